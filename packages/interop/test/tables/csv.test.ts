import { parse } from 'csv-parse/sync'
import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { Splitter } from '../../src/read/table/splitter.ts'
import { read } from './support.ts'

const T = '2024-03-01T09:15:00Z'
const ROWS = [
  ['time', 'subject', 'resource', 'agent', 'role', 'action', 'purpose', 'note'],
  [T, '007', '/labs/1', 'dr.lee', 'doctor', 'read', 'TREAT', 'one, two; "three"\nfour'],
  ['2024-03-02T10:00:00+01:00', '0042', '', 'kim', '', 'update', 'dk-17', ''],
]
const EVENTS = [
  {
    time: '2024-03-01T09:15:00.000Z',
    about: [{ subject: '007', resource: '/labs/1' }],
    agent: { id: 'dr.lee', role: 'doctor' },
    action: 'read',
    outcome: 'success',
    purpose: 'TREAT',
    note: 'one, two; "three"\nfour',
  },
  {
    time: '2024-03-02T09:00:00.000Z',
    about: [{ subject: '0042', resource: '0042' }],
    agent: { id: 'kim' },
    action: 'update',
    outcome: 'success',
    purpose: 'dk-17',
  },
]

const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`
const minimal = (cell) => (/["\n]/.test(cell) ? quoted(cell) : cell)
const csv = (rows, separator = ',', write = minimal) =>
  rows.map((row) => `${row.map(write).join(separator)}\n`).join('')
const lines = (...each) => `${each.join('\n')}\n`

function assertSkipped({ skipped }, ...patterns) {
  assert.is(skipped.length, patterns.length, skipped.join('\n'))
  for (const [n, pattern] of patterns.entries()) assert.match(skipped[n], pattern)
}

for (const [name, text] of Object.entries({
  'a clean file': csv(ROWS),
  semicolons: csv(ROWS, ';'),
  tabs: csv(ROWS, '\t'),
  bars: csv(ROWS, '|'),
  'a stated separator': `sep=^\n${csv(ROWS, '^')}`,
  CRLF: csv(ROWS).replaceAll('\n', '\r\n'),
  CR: csv(ROWS).replaceAll('\n', '\r'),
  'no last line end': csv(ROWS).trimEnd(),
  'quotes and padding everywhere': csv(ROWS, ' , ', quoted),
  'empty rows and columns': `\n,,,\n${csv(ROWS.flatMap((row) => [['', ...row, '', ''], [' ']]))}`,
  'a title': `"Audit, March; all wards\nUser:;admin;Date:;2024-04-01;Patient:;all\n\n${csv(ROWS, ';')}`,
  'a title that looks like markup': `<Confidential> report\n${csv(ROWS)}`,
  'other letter cases': csv(ROWS)
    .replace(/^.*|read/g, (part) => part.toUpperCase())
    .replace('TREAT', 'Treat'),
  'ids as formulas': csv(ROWS).replace('007', '="007"').replace('0042', '"=""0042"""'),
  'empty last cells left out': csv(ROWS).replace('dk-17,', 'dk-17'),
  'joined exports': `${csv(ROWS.slice(0, 2))}\ufeff${csv([ROWS[0].toReversed(), ROWS[2].toReversed()], ',', quoted)}`,
  synonyms: csv(
    ROWS.with(0, ['Time Stamp', 'MRN', 'URL', 'User_ID', 'Job title', 'Operation', 'PurposeOfUse', 'Comments']),
  ),
}))
  test(`${name}: the same events`, async () => {
    const { events, skipped, refusal } = await read(text)
    assert.equal({ events, skipped, refusal }, { events: EVENTS, skipped: [], refusal: '' })
  })

test('the further columns of an export are kept, and its guard against formulas is undone', async () => {
  const { events, notices } = await read(
    lines(
      'time,subject,agent,note,agent_name,label,outcome,reason,break_glass,recipient,source,verdict,id',
      `${T},'-7,'@kim,''=1+1,'t Hart,'\tLab,refused,"'\rWhy",true,'+41,10.0.0.1,allowed,e1`,
    ),
  )
  assert.equal(events, [
    {
      time: '2024-03-01T09:15:00.000Z',
      about: [{ subject: '-7', resource: '-7', label: '\tLab' }],
      agent: { id: '@kim', name: "'t Hart" },
      action: 'use',
      outcome: 'refused',
      breakGlass: true,
      reason: '\rWhy',
      source: '10.0.0.1',
      recipient: '+41',
      id: 'e1',
      note: "'=1+1",
    },
  ])
  assert.match(notices.join(), 'not read: "verdict"')
})

test("other systems' words are understood, or else kept in the note", async () => {
  const rows = ['View,Denied,', 'C,OK,', 'e,,', 'EXPORT,error,', 'Sign,8,late'].map((rest) => `${T},1,,${rest}`)
  const { events } = await read(lines('time,subject,agent,action,outcome,note', ...rows))
  assert.equal(
    events.map(({ agent, action, outcome, note = '' }) => [agent.id, action, outcome, note].join(' ').trim()),
    [
      'unknown read refused',
      'unknown create success',
      'unknown use success',
      'unknown transfer failed',
      'unknown use unknown late (action: Sign) (outcome: 8)',
    ],
  )
})

test('a column of names, or one of two, is never taken for the subject', async () => {
  for (const [header, row, refusal] of [
    ['Patient Name,Ward', 'Jane Doe,4', /line 1.*no column for subject.*--map subject=COLUMN/],
    ['Patient,Ward', '"Doe, Jane (12)",4', /"Patient" seems to hold names.*--map subject=/],
    ['Patient ID,MRN', '1,2', /"Patient ID" and "MRN" for subject.*--map subject=/],
  ]) {
    const result = await read(lines(`time,user,${header}`, `${T},kim,${row}`))
    assert.match(result.refusal, refusal)
    assert.not.match(result.refusal, 'Jane')
    assert.equal(result.groups, [])
  }
  assert.equal((await read(lines('time,user,Patient', `${T},kim,P-1`))).subjects, ['P-1'])
  assert.equal((await read(lines('time,user,Patient,MRN', `${T},kim,Jane Doe,02`))).subjects, ['02'])
})

test('--map names columns, and leaves them out', async () => {
  const text = lines('Zeit;Fall-Nr.;MRN;Benutzer;Note', `${T};01;02;kim;private`)
  const map = { time: 'zeit', subject: 'Fall-Nr.', agent: 'BENUTZER', note: '' }
  const { events } = await read(text, { map, mapSubject: [['', 'Patient/']] })
  assert.equal([events[0].about[0].subject, events[0].agent, events[0].note], ['Patient/01', { id: 'kim' }, undefined])
  assert.match((await read(text, { map: { ...map, role: 'Rolle' } })).refusal, 'no column "Rolle"')
  assert.match((await read(text, { map: { who: 'Benutzer' } })).refusal, '"who" is none of the fields')
  assert.match((await read(lines(`${T},1,kim`))).refusal, /is a header.*--map/)
})

test('an id that a spreadsheet has changed is skipped', async () => {
  const changed = ['1.23E+11', '"1,23457E+11"', '1E+15', '42.0', '"1,234"', '#REF!', '2024-01-02', '3-Mar']
  const kept = ['12E345', '1.2.840', '2024-0001', '#17']
  const result = await read(lines('time,subject,agent', ...[...changed, ...kept].map((id) => `${T},${id},kim`)))
  assert.equal(result.subjects, kept)
  assertSkipped(result, ...changed.map(() => /, failure: A spreadsheet has turned the subject/))
})

test('every row that is no event is listed with its line', async () => {
  const result = await read(
    lines(
      `${T},0,kim,`,
      'time,subject,agent,note',
      `${T},1,kim,"two\nlines"`,
      `${T},,kim,`,
      `${T},NULL,kim,`,
      `${T},Doe, Jane,kim,x`,
      `${T},12`,
      `${T};3;kim;`,
      'yesterday,4,kim,',
      '45352.4,5,kim,',
      `${T},6,kim,"urgent" he said`,
      'Total,9,,',
      'Confidential',
    ),
  )
  assert.equal(result.places, ['line 3', 'line 12'])
  assert.is(result.events[1].note, '"urgent" he said')
  assertSkipped(
    result,
    /^line 1, failure.*above the header/,
    /^line 5, no failure.*no subject/,
    /^line 6, no failure.*no subject/,
    /^line 7, failure.*5 cells and the header 4/,
    /^line 8, failure.*only 2 of 4/,
    /^line 9, failure.*another separator/,
    /^line 10, failure.*not in a known form/,
    /^line 11, failure.*count of days/,
    /^line 13, no failure.*a total/,
    /^line 14, no failure.*a remark/,
  )
  assertSkipped(await read(`time,agent,subject,note\n${T},kim,00`), /^line 2, failure.*cut off/)
})

test('an event that starts like a footer is an event, and a header alone is pointed out', async () => {
  const header = 'action,time,subject,agent'
  const result = await read(lines(header, `Printed,${T},1,`, 'Printed,never,2,kim', `Printed,${T}`))
  assert.equal(result.subjects, ['1'])
  assertSkipped(result, /^line 3, failure/, /^line 4, no failure/)
  assert.match((await read(header)).notices.join(), 'no row below the header')
})

test('a broken quote swallows nothing', async () => {
  const file = (...notes) => lines('time,subject,agent,note', ...notes.map((note, n) => `${T},${n},kim,${note}`))
  for (const last of ['plain', '"quoted, properly"', '""']) {
    const result = await read(file('', '"open', '', last))
    assert.equal(result.subjects, ['0', '2', '3'], last)
    assertSkipped(result, /^line 3, failure: A quote is opened/)
  }
  assertSkipped(await read(file('"open', '', 'size 5"', '')), /^line 2, failure.*lines 2 to 4/)
  assert.is((await read(file('"open', ...Array(1100).fill('x'.repeat(1000))))).events.length, 1100)
})

test('what is no table any more ends the reading, after the rows before it', async () => {
  for (const [rest, refusal] of [
    ['x'.repeat(1_100_000), /^Line 3 has over a million characters/],
    ['a",b,"\n'.repeat(5000), /too many with a broken quote/],
  ]) {
    const result = await read(lines('time,subject,agent', `${T},1,kim`) + rest)
    assert.equal(result.subjects, ['1'])
    assert.match(result.refusal, refusal)
  }
})

const timed = (...times) => lines('time,subject,agent', ...times.map((time) => `${time},1,kim`))

test('the order of day and month is proven by any row of the file, or asked for before the first', async () => {
  const proven = await read(timed(...Array(12_000).fill('01/02/2024 10:00Z'), '01/13/2024 10:00Z'))
  assert.is(proven.events[0].time, '2024-01-02T10:00:00.000Z')
  assert.match(proven.notices.join(), /as mdy.*line 12002/)
  assert.ok(Math.max(...proven.groups) <= 1024)

  const open = await read(timed(T, '01/01/2024 10:00', '01/02/2024 10:00', '31/31/2024 10:00'))
  assert.match(open.refusal, /01\/02\/2024 10:00 \(line 4\).*--date-order.*\(line 3\) has no zone.*--time-zone/)
  assert.equal(open.groups, [])

  const mixed = timed('13/01/2024 10:00Z', '01/13/2024 10:00Z')
  assert.match((await read(mixed)).refusal, /line 2.*line 3.*different orders/)
  assertSkipped(await read(mixed, { dateOrder: 'dmy' }), /^line 3, failure.*does not exist as dmy/)
})

test('a local time that is not one instant is skipped alone', async () => {
  const result = await read(timed('2024-03-31 02:30', '2024-10-27 02:30', '2024-10-27'), { timeZone: 'Europe/Zurich' })
  assertSkipped(result, /^line 2, failure.*forward/, /^line 3, failure.*--repeated-hour/)
  assert.is(result.events[0].time, '2024-10-26T22:00:00.000Z')
  assert.match(result.notices.join(), 'start of that day')
})

test('a time may be spread over columns, and its zone be in the header', async () => {
  for (const [header, cells] of [
    ['Date,Time,Time zone', '1 Mar 2024,10:15 AM,Europe/Zurich'],
    ['Access Date,Access Time (UTC)', '2024-03-01 00:00:00,091500'],
    ['date,timestamp_utc', '2024-03-09,2024-03-01 09:15'],
    ['Date', T],
  ]) {
    const { events } = await read(lines(`${header},mrn,user`, `${cells},1,kim`), { timeZone: 'Asia/Tokyo' })
    assert.is(events[0]?.time, '2024-03-01T09:15:00.000Z', header)
  }
})

function split(text, size) {
  const splitter = new Splitter(',')
  const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? []
  return [...pieces.flatMap((piece) => [...splitter.split(piece, false)]), ...splitter.split('', true)]
}
const awkward = (maxLength) => fc.string({ unit: fc.constantFrom('a', ',', '"', ' ', '\n', '\r'), maxLength })

test('valid CSV is split as csv-parse splits it', () => {
  const rows = fc.array(fc.array(awkward(6), { maxLength: 4 }).map((cells) => [...cells, 'z']))
  fc.assert(
    fc.property(rows, fc.integer({ min: 1, max: 20 }), (table, size) => {
      const text = csv(table, ',', (cell) => (/[",\r\n]/.test(cell) ? quoted(cell) : cell))
      const cells = split(text, size).map((row) => row.cells)
      assert.equal(cells, parse(text, { relax_column_count: true }))
    }),
  )
})

test('any text gives the same rows, in whatever pieces it arrives', () => {
  fc.assert(
    fc.property(awkward(40), fc.integer({ min: 1, max: 5 }), (text, size) => {
      assert.equal(split(text, size), [...new Splitter(',').split(text, true)])
    }),
    { numRuns: 2000 },
  )
})

test.run()
