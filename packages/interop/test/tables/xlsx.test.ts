import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { read, zip } from './support.ts'

const UTC = { timeZone: 'UTC' }
const KINDS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
const FORMATS = ['000000', '&quot;MRN-&quot;00\\-000', '[$-409]d/m/yy\\ h:mm;@', '#,##0.00', '0;[Red]0']
const [ZEROS, PATTERN, DATE_TIME, MONEY, RED, DATE, CLOCK] = [1, 2, 3, 4, 5, 6, 7]

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`
const row = (...cells) => `<row>${cells.map((cell) => (cell.startsWith('<') ? cell : text(cell))).join('')}</row>`
const HEADER = row('time', 'subject', 'agent', 'note')
const T = '2024-03-01T09:15:00Z'

function workbook(sheets, { strings = '', settings = '' } = {}) {
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="${KINDS}/${kind}" Target="${target}"/>`
  const names = Object.keys(sheets)
  const styles = [0, ...FORMATS.map((_, n) => 164 + n), 14, 21].map((id) => `<xf numFmtId="${id}"/>`)
  return zip({
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<x:workbook>${settings}${names.map((name, n) => `<x:sheet name="${name}" r:id="s${n}"/>`).join('')}</x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, n) => link(`s${n}`, 'worksheet', `/xl/${n}.xml`)).join('')}
      ${link('t', 'sharedStrings', 'texts.xml')}${link('f', 'styles', 'styles.xml')}</Relationships>`,
    'xl/texts.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${FORMATS.map((code, n) => `<numFmt numFmtId="${164 + n}" formatCode="${code}"/>`).join('')}</numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, n) => [`xl/${n}.xml`, `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`]),
    ),
  })
}

test('an id is read as the sheet shows it, unless digits are lost', async () => {
  const ids = [
    number(7, ZEROS),
    number(1234567, ZEROS),
    number(1042, PATTERN),
    number('1.23456789012E+11'),
    number(1234, MONEY),
    number(12, RED),
    '<c t="str"><f>"007"</f><v>007</v></c>',
    number('1.2345678901234501E+17', ZEROS),
    number(45352, DATE),
    '<c t="e"><v>#REF!</v></c>',
    '<c><f>A1</f><v></v></c>',
  ]
  const { subjects, skipped } = await read(workbook({ Log: HEADER + ids.map((id) => row(T, id, 'kim')).join('') }))
  assert.equal(subjects, ['000007', '1234567', 'MRN-01-042', '123456789012', '1234', '12', '007'])
  assert.match(skipped.join('\n'), /^row 9, failure.*rounded.*\nrow 10.*a date.*\nrow 11.*error.*\nrow 12.*formula/)
})

test('dates count from 1900 or 1904, and have no zone', async () => {
  const one = (cell) => HEADER + row(cell, '1', 'kim')
  const two =
    row('Date', 'Time', 'MRN', 'User') + row(number(45352, DATE), number(0.385416666666667, CLOCK), '1', 'kim')
  for (const file of [
    workbook({ Log: one(number(45352.385416666664, DATE_TIME)) }),
    workbook({ Log: one(number(45352.385416666664, DATE)) }),
    workbook({ Log: one(number(43890.385416666664, DATE_TIME)) }, { settings: '<x:workbookPr date1904="1"/>' }),
    workbook({ Log: one('<c t="d"><v>2024-03-01T09:15:00</v></c>') }),
    workbook({ Log: two }),
  ]) {
    assert.is((await read(file, UTC)).events[0]?.time, '2024-03-01T09:15:00.000Z')
    assert.match((await read(file)).refusal, /\(row 2\) has no zone.*--time-zone/)
  }
})

test('texts may be shared, rich or escaped, and a table may start anywhere', async () => {
  const strings = '<si><t/></si><si><r><t>Dr </t></r>\n<r><rPr><b/></rPr><t>Lee</t></r><rPh><t>リー</t></rPh></si>'
  const at = (place, cell) => cell.replace('<c', `<c r="${place}"`)
  const Log = [
    row('Audit report'),
    row(at('Z3', text('time')), 'role', 'subject', 'agent', 'note').replace('<row', '<row r="3"'),
    row(at('Z9', text(T)), at('AB9', text('007')), '<c t="s"><v>1</v></c>', 'a_x000D_\n&amp; _x005F_x0041_', 'aside'),
  ].join('')
  const { events, subjects, places } = await read(workbook({ Log }, { strings }))
  assert.equal(
    [subjects, places, events[0].agent, events[0].note],
    [['007'], ['row 4'], { id: 'Dr Lee' }, 'a\n& _x0041_'],
  )
})

test('every sheet that holds a log is read, and the others are named', async () => {
  const sheets = { Cover: row('Notes'), Jan: HEADER + row(T, '1', 'kim'), Blank: '', Feb: HEADER + row(T, '2', 'kim') }
  const all = await read(workbook(sheets))
  assert.equal(all.places, ['sheet "Jan", row 2', 'sheet "Feb", row 2'])
  assert.match(all.notices.join('\n'), /"Jan", "Feb" are all read.*\n.*not read.*: "Cover"\./)
  assert.equal((await read(workbook(sheets), { sheet: 'feb' })).subjects, ['2'])
  assert.match((await read(workbook(sheets), { sheet: 'Mar' })).refusal, 'one of "Cover", "Jan", "Blank", "Feb"')
  assert.match(
    (await read(workbook({ ...sheets, Jan: row('time', 'user'), Feb: '' }))).refusal,
    /"Jan".*--map subject=/,
  )

  const late = await read(workbook({ ...sheets, Mar: HEADER + row('2024-03-01 09:15', '3', 'kim') }))
  assert.match(late.refusal, /sheet "Mar".*--time-zone/)
  assert.equal(late.groups, [])
})

test('damage and excess end the reading, after the rows before them', async () => {
  for (const [rest, refusal] of [
    ['<row><c></row>', /damaged/],
    [row('<c t="s"><v>5</v></c>'), /lacks a text of row 3/],
    [row('&outside;'), /damaged/],
    [row('x'.repeat(1_100_000)), /million characters/],
    [row('<c r="ZZZZZZ3"/>'), /columns/],
    ['<a>'.repeat(100), /nested/],
  ]) {
    const result = await read(workbook({ Log: HEADER + row(T, '1', 'kim') + rest }))
    assert.equal(result.subjects, ['1'])
    assert.match(result.refusal, refusal)
  }
})

test('a sheet is held to the checksum and the size that the zip file states', async () => {
  for (const [offset, value, refusal] of [
    [16, 0, /damaged/],
    [24, 2 ** 30, /over 500 times/],
  ]) {
    const file = workbook({ Log: HEADER })
    file.writeUInt32LE(value, file.lastIndexOf('PK\x01\x02') + offset)
    assert.match((await read(file)).refusal, refusal)
  }
})

test.run()
