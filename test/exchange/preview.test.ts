import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { parseConstraint, withConstraint } from '../../packages/consent/src/exchange/index.ts'
import { readPlainTable } from '../../packages/interop/src/read/index.ts'
import { ptnHere } from '../support/in-process.ts'
import { csv, file } from './support.ts'

const preview = (rows, constraints, ...flags) =>
  ptnHere(['exchange', 'preview', rows, '--table', 'VISIT', '--constraints', constraints, ...flags])

function wishOf(...lines) {
  const tables = { T: ['a', 'b', 'dose, (mg)'], U: ['x'] }
  const tableCalled = (name) => ({ name: name.toUpperCase(), columns: tables[name.toUpperCase()] })
  return lines.reduce((wish, line) => withConstraint(wish, parseConstraint(line), tableCalled, 'subject'), undefined)
}

const read = (path) =>
  readPlainTable(path, { subjectColumn: 'subject' }, async ({ columns, rows }) => {
    const all = [columns]
    for await (const { cells } of rows()) all.push(cells)
    return all
  }).catch(({ message }) => message)

test('constraints, as people spell them', () => {
  assert.equal(wishOf(' t ( A ; b, ) ', 'T(“dose, (mg)”)'), [['a', 'b'], ['dose, (mg)']])
  assert.equal(wishOf('T(subject,a)&U(x)'), [['a', 'U.x']])
  assert.equal([wishOf('T: No Restriction'), wishOf('T(a)', 'T:no restriction')], [[], [['a']]])
  for (const lines of [['T: share nothing'], ['T: share nothing', 'T(a)'], ['T(a)', 'T(subject)']])
    assert.is(wishOf(...lines), null)
  for (const text of ['T()', 'T( )', 'U(x) & T()'])
    assert.throws(() => wishOf(text), /"T: no restriction" or "T: share nothing"/)
  for (const text of ['', 'T', 'T(a', 'T(a) U(x)', 'T(a) &', 'T(a) b', 'T: all'])
    assert.throws(() => wishOf(text), /A constraint is written/)
  assert.throws(() => wishOf('T(z)'), /T has no column "z"/)
})

test('constraints that no consent has room for are refused as the file is read', () => {
  // Each takes 15 bytes.
  assert.is(wishOf(...Array(1999).fill('T("dose, (mg)")')).length, 1999)
  assert.throws(() => wishOf(...Array(2000).fill('T("dose, (mg)")')), /may take 30000 bytes/)
})

test('a table is read however it was saved, and refused where a value may have slipped', async () => {
  const excel = Buffer.from('\ufeffExport of today\r\n\r\nSubject;note;\r\n Zoë ;"a;\r\nb";\r\n', 'utf16le')
  assert.equal(await read(file(excel)), [
    ['Subject', 'note'],
    ['Zoë', 'a;\nb'],
  ])
  assert.match(await read(file('subject,a,b', 'ada,Main St, 4,x')), "Line 2 has a value under no column's name")
  assert.match(await read(file('subject,a,b', 'ada,x')), 'Line 2 has 2 of 3 cells')
  assert.match(await read(file('subject,a', 'ada,"x')), 'Line 2 has a quote')
  assert.match(await read(file('subject,a', ',x')), 'Line 2 names no subject')
  assert.match(await read(file('subject,a,A')), 'two columns "A"')
  assert.match(await read(file('id,a')), '--subject-column')
})

test('the preview withholds later columns, and counts those who are left out', async () => {
  const rows = file(
    'ward,id,age,note',
    'east,ada,-3,=1+1',
    'west,bo,40,"a, b"',
    'west,cy,50,c',
    'east,di,60,d',
    'east,ed,70,e',
  )
  const constraints = file(
    'subject,constraint',
    'ada,VISIT: no restriction',
    'bo,VISIT(age,ward)',
    'cy,VISIT: share nothing',
    'di,BILL(sum) & VISIT(age)',
    'ed,VISIT: no restriction',
    'ed,BILL(sum) & VISIT(age)',
  )
  const { code, stdout, stderr } = await preview(rows, constraints, '--subject-column', 'id')
  assert.is(stdout, csv('ward,id,age,note', "east,ada,-3,'=1+1", 'west,bo,***,"a, b"', 'east,ed,***,e'))
  assert.equal([code, stderr], [0, 'Left out for want of consent: 2 rows.\n'])
})

test('a fault is named with its file and line, and no row is printed', async () => {
  const constraints = file('subject,constraint', 'ada,VISIT(age)', 'bo,VISIT()')
  const { code, stdout, stderr } = await preview(file('subject,age', 'ada,1'), constraints)
  assert.equal([code, stdout], [1, ''])
  assert.match(stderr, `${constraints}: Line 3: VISIT() can mean two things.`)
})

test.run()
