import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { hashOfRow, tagOf } from '../../packages/consent/src/exchange/index.ts'
import { postShared } from '../../packages/wrapper/src/consent/parts.ts'
import { invitationsTo } from '../../packages/wrapper/src/exchange/follower.ts'
import { define } from '../../packages/wrapper/src/exchange/index.ts'
import { logSecret, subjectKey } from '../../packages/wrapper/src/exchange/secrets.ts'
import { Store } from '../../packages/wrapper/src/exchange/store.ts'
import { until } from '../support/wait.ts'
import { AGENT, OUTSIDER, startExchange } from './rig.ts'
import { ORG1, ORG2, ORG3, OWNERS } from './support.ts'

const rig = await startExchange()
const owners = rig.providers[OWNERS]
test.after(() => rig.stop())

const keyOf = (subject) => subjectKey(owners.desk.folder, subject)
const tagFor = (subject) => tagOf({ subject, key: keyOf(subject) })
const refusal = (running) =>
  running.then(
    () => assert.unreachable('it was not refused'),
    (error) => `${error.code}: ${error.message}`,
  )

function isOnDisk(id, text) {
  const folder = join(rig.folderOf(id), 'exchange', 'copy')
  // Closing a descriptor of the lock would release it.
  return readdirSync(folder).some(
    (name) => /\.(log|ldb)$/.test(name) && readFileSync(join(folder, name)).includes(text),
  )
}

async function tamper(id, subject, change) {
  await rig.halt(id)
  const store = await Store.open(rig.folderOf(id))
  const [record] = await store.read(OWNERS, [tagFor(subject)])
  change(record.rows[0].row)
  await store.write(OWNERS, new Map([[tagFor(subject), record]]))
  await store.close()
}

test('updates, other collections, other publishers and purges never add up', async () => {
  await rig.constrain('ada', 'P', [['age', 'allergy']])
  await rig.publish(ORG2, 'P', 'C', [{ subject: 'ada', age: '25' }])
  await rig.publish(ORG3, 'P', 'C', [{ subject: 'ada', allergy: 'nut', age: '26', hospital: 'royal' }])
  assert.equal(await rig.rowOf(ORG2, 'P', 'C', 'ada'), ['26', 'royal', null])
  await rig.own(ORG2, 'purge', { table: 'P', collection: 'C' })
  assert.is(await rig.rowOf(ORG3, 'P', 'C', 'ada'), undefined)
  // One member of A has had the age, through C.
  await rig.publish(ORG1, 'P', 'A', [{ subject: 'ada', allergy: 'nut', hospital: 'royal' }])
  assert.equal(await rig.rowOf(ORG3, 'P', 'A', 'ada'), [null, 'royal', null])
})

test('a constraint spans a join', async () => {
  await rig.constrain('bo', 'D', [])
  await rig.constrain('bo', 'P', [['age', 'D.medicine']])
  await rig.publish(ORG2, 'P', 'C', [{ subject: 'bo', age: '40' }])
  await rig.publish(ORG2, 'D', 'C', [{ subject: 'bo', medicine: 'insulin', factor: '1' }])
  assert.equal(
    [await rig.rowOf(ORG3, 'P', 'C', 'bo'), await rig.rowOf(ORG3, 'D', 'C', 'bo')],
    [
      ['40', null, null],
      [null, '1'],
    ],
  )
})

test('a stricter constraint, and then a withdrawal, removes what was published, from the disk too', async () => {
  await rig.constrain('cy', 'P', [])
  await rig.publish(ORG2, 'P', 'C', [{ subject: 'cy', hospital: 'saint-elsewhere', allergy: 'strawberries' }])
  assert.ok(isOnDisk(ORG3, 'strawberries'))
  await rig.constrain('cy', 'P', [['allergy']])
  await until('no holder has the allergy', () => [ORG2, ORG3].every((id) => !isOnDisk(id, 'strawberries')))
  assert.equal(await rig.rowOf(ORG3, 'P', 'C', 'cy'), [null, 'saint-elsewhere', null])

  const { id } = (await owners.consent.of('cy')).consents.find(({ status }) => status === 'active')
  await owners.consent.revoke({ subject: 'cy', id })
  await owners.flush()
  assert.is(await rig.rowOf(ORG3, 'P', 'C', 'cy'), undefined)
  await until('no holder has the hospital', () => [ORG2, ORG3].every((each) => !isOnDisk(each, 'saint-elsewhere')))
  const notes = await until('both have recorded both', async () => {
    const { entries } = await owners.audit({ subject: 'cy' })
    const deletes = entries.filter(({ action }) => action === 'delete')
    const { deletions } = (await owners.consent.of('cy')).consents.find((each) => each.id === id)
    return deletes.length >= 4 && deletions.length === 2 && deletes.map(({ note }) => note).sort()
  })
  assert.equal(notes, [
    'Corner Pharmacy removed from its copy: allergy.',
    'Corner Pharmacy removed from its copy: hospital.',
    'Mutual Insurance removed from its copy: allergy.',
    'Mutual Insurance removed from its copy: hospital.',
  ])
  assert.not((await owners.audit({ subject: 'cy' })).entries.some(({ verdict }) => verdict === 'violation'))
})

test('a consent can be replaced by one that does not fit an entry beside it, and then withdrawn', async () => {
  const fields = ['age', 'allergy', ...Array.from({ length: 160 }, (_, n) => `${n}`.padEnd(200, 'x'))]
  await rig.constrain('large', 'P', [], { fields })
  await rig.constrain('large', 'P', [['allergy']], { fields })
  await rig.publish(ORG2, 'P', 'C', [{ subject: 'large', age: '71', allergy: 'kiwi' }])
  assert.equal(await rig.rowOf(ORG3, 'P', 'C', 'large'), ['71', null, null])
  await rig.constrain('large', 'P', null)
  assert.is(await rig.rowOf(ORG3, 'P', 'C', 'large'), undefined)
})

test('restrictions and refusals win, before a release and after it', async () => {
  for (const subject of ['di', 'ed', 'flo']) await rig.constrain(subject, 'D', [])
  await owners.restrict({ subject: 'di', restriction: { purposes: ['TREAT'] } })
  await owners.restrict({ subject: 'ed', resource: 'urn:ptn:exchange:D#medicine', restriction: { organizations: [] } })
  const rows = ['di', 'ed', 'flo'].map((subject) => ({ subject, medicine: 'm', factor: 'f' }))
  const research = { purpose: 'HRESCH' }
  assert.equal(await rig.publish(ORG1, 'D', 'A', rows, research), { published: 2, withheld: 1, leftOut: 1, behind: [] })
  assert.is((await rig.own(ORG3, 'query', { table: 'D', collection: 'A', purpose: 'HMARKT' })).otherPurpose, 2)
  assert.equal(await rig.rowOf(ORG3, 'D', 'A', 'flo', research), ['m', 'f'])
  await owners.consent.refuse({ subject: 'flo', to: ORG3 })
  await until('the row is gone', async () => !(await rig.rowOf(ORG1, 'D', 'A', 'flo', research)))
  assert.equal(await rig.rowOf(ORG3, 'D', 'A', 'ed', research), [null, 'f'])
})

test('a publisher that skips the filter is refused, even if it is the serialiser', async () => {
  await rig.constrain('gil', 'P', [['age', 'allergy']])
  const cells = ['age', 'allergy'].map((column) => ({ column, value: 'secret', salt: '0'.repeat(32) }))
  const row = { subject: 'gil', key: keyOf('gil'), cells }
  const [place, hash] = [{ table: 'P', collection: 'C' }, hashOfRow(row)]
  const request = { ...place, waitMs: 1000, rows: [{ subject: 'gil', columns: ['age', 'allergy'], hash }] }
  assert.match(
    await refusal(rig.call(ORG2, OWNERS, 'release', request)),
    "refused: The release goes against a subject's wishes",
  )

  const release = {
    format: 1,
    type: 'release',
    ...place,
    sequence: 1000,
    time: new Date().toISOString(),
    publisher: ORG2,
    agent: AGENT,
    rows: [[tagFor('gil'), '5', hash]],
  }
  const [publishers, serialisers] = [await rig.logsOf(ORG2), await rig.logsOf(OWNERS)]
  const [own, serialised] = [await publishers.record(release), await serialisers.record(release)]
  await serialisers.record({ format: 1, type: 'endorsement', release: serialised })
  await Promise.all([rig.providers[ORG2].flush(), owners.flush()])
  const { ledger } = publishers
  await until('the others have objected', () =>
    publishers.refresh(() => ledger.statusOf(ledger.releases.get(serialised)) === 'refused'),
  )
  assert.not(ledger.releases.has(own))
  assert.is(await rig.rowOf(ORG3, 'P', 'C', 'gil'), undefined)
})

test('others get nothing', async () => {
  const { ledger } = await rig.logsOf(ORG1)
  const { id, rows } = [...ledger.releases.values()].find(
    ({ table, collection }) => table === 'D' && collection === 'C',
  )
  const request = { serialiser: OWNERS, release: id, tags: rows.map(({ tag }) => tag) }
  assert.is((await rig.call(ORG2, ORG3, 'rows', request))[0].subject, 'bo')
  assert.match(
    await refusal(rig.call(ORG1, ORG3, 'rows', request)),
    'Star Hospital is in no collection with that release',
  )
  assert.match(await refusal(rig.call(OUTSIDER, ORG3, 'rows', request)), 'not both in that exchange')
  assert.match(
    await refusal(rig.call(ORG2, ORG3, 'query', { table: 'D', collection: 'A' })),
    "this organization's own staff",
  )
  assert.match(
    await refusal(rig.call(ORG1, OWNERS, 'plan', { table: 'P', collection: 'C', columns: [], subjects: ['bo'] })),
    'no member of collection C',
  )
  const unsigned = await fetch(`${rig.urlOf(ORG3)}/v1/exchange/rows?digest=${'0'.repeat(64)}`, { method: 'POST' })
  assert.is(unsigned.status, 401)
  assert.not(isOnDisk(OWNERS, '"subject"'))
})

test('participants learn nothing of a pseudonymous consent', async () => {
  await rig.constrain('jo', 'D', [], { pseudonymous: true })
  assert.is((await rig.publish(ORG2, 'D', 'C', [{ subject: 'jo', medicine: 'm' }])).leftOut, 1)
  assert.is((await rig.logsOf(ORG1)).ledger.subject(tagFor('jo')), undefined)
})

test('an altered copy is detected: it is neither shown nor passed on, and is mended from a sound one', async () => {
  await rig.constrain('hal', 'D', [])
  await rig.publish(ORG2, 'D', 'C', [{ subject: 'hal', medicine: 'aspirin' }])
  await tamper(ORG3, 'hal', (row) => Object.assign(row.cells[0], { value: 'arsenic' }))
  await rig.halt(ORG2)
  await rig.start(ORG3)
  const { rows, missing } = await rig.own(ORG3, 'query', { table: 'D', collection: 'C' })
  assert.equal([rows.map(([subject]) => subject), missing], [['bo'], 1])
  assert.ok(rig.problems.some(({ message }) => message.includes("do not match the network's hashes")))
  await rig.start(ORG2)
  assert.equal(await rig.rowOf(ORG3, 'D', 'C', 'hal'), ['aspirin', null])
})

test('a long table comes back whole, page by page', async () => {
  const subjects = Array.from({ length: 14 }, (_, n) => `long-${n}`)
  await Promise.all(subjects.map((subject) => rig.constrain(subject, 'P', [])))
  await rig.publish(
    ORG1,
    'P',
    'A',
    subjects.map((subject) => ({ subject, hospital: subject.padEnd(99_000) })),
  )
  const first = await rig.own(ORG3, 'query', { table: 'P', collection: 'A' })
  const second = await rig.own(ORG3, 'query', { table: 'P', collection: 'A', cursor: first.cursor })
  assert.equal([typeof first.cursor, second.cursor], ['string', undefined])
  const rows = [...first.rows, ...second.rows].filter(([subject]) => subject !== 'ada')
  assert.equal(rows.map(([, , hospital]) => hospital.trimEnd()).sort(), subjects.toSorted())
})

test('a release waits for its endorsers, and takes effect when they are back', async () => {
  // Another exchange on the same servers, which needs this one endorser.
  const other = rig.providers[ORG1]
  const definitions = {
    policy: { endorsers: [ORG2], threshold: 1 },
    tables: [{ name: 'D', columns: ['dose'] }],
    collections: [{ name: 'A', members: [ORG1, ORG3] }],
  }
  await define(other, definitions, 60_000)
  await other.consent.grant({ subject: 'ivy', dataset: 'D', to: [ORG1, ORG3] })
  await rig.halt(ORG2)
  const [rows, serialiser] = [[{ subject: 'ivy', dose: '2' }], ORG1]
  assert.match(await refusal(rig.publish(ORG1, 'D', 'A', rows)), 'each have a table D. Choose one with --serialiser.')
  assert.match(
    await refusal(rig.publish(ORG1, 'D', 'A', rows, { serialiser, waitMs: 1 })),
    'unconfirmed: The release has 0 of the 1',
  )
  assert.is(await rig.rowOf(ORG3, 'D', 'A', 'ivy', { serialiser }), undefined)
  await rig.start(ORG2)
  assert.equal(await until('it has come', () => rig.rowOf(ORG3, 'D', 'A', 'ivy', { serialiser })), ['2'])
})

test("a publisher's own row leaves its disk if the subject withdraws while the release waits", async () => {
  const { consent } = rig.providers[ORG1]
  const { id } = await consent.grant({ subject: 'kit', dataset: 'D', to: [ORG1, ORG3] })
  await rig.halt(ORG2)
  await refusal(
    rig.publish(ORG3, 'D', 'A', [{ subject: 'kit', dose: 'a-thimbleful' }], { serialiser: ORG1, waitMs: 1 }),
  )
  assert.ok(isOnDisk(ORG3, 'a-thimbleful'))
  await consent.revoke({ subject: 'kit', id })
  await rig.providers[ORG1].flush()
  await rig.start(ORG2)
  await until('it is gone', () => !isOnDisk(ORG3, 'a-thimbleful'))
})

test("a serialiser's entry of a newer format stops that exchange, and no other", async () => {
  const postNewer = async (writer, serialiser) => {
    const { desk } = rig.providers[writer]
    await postShared(desk, logSecret((await invitationsTo(desk)).get(serialiser), 'definitions'), { format: 2 })
    await rig.providers[writer].flush()
  }
  await Promise.all([postNewer(ORG1, ORG1), postNewer(ORG2, OWNERS)])
  for (const _ of ['first', 'again'])
    assert.match(await refusal(rig.rowOf(ORG3, 'D', 'A', 'ivy', { serialiser: ORG1 })), /^unsupported-version: /)
  assert.equal(await rig.rowOf(ORG3, 'D', 'C', 'hal', { serialiser: OWNERS }), ['aspirin', null])
})

test('a row that was published for no stated purpose is not read for one that its subject has refused', async () => {
  await rig.constrain('lee', 'P', [])
  await owners.consent.refuse({ subject: 'lee', purposes: ['HMARKT'] })
  await rig.publish(ORG2, 'P', 'C', [{ subject: 'lee', age: '30' }])
  assert.is(await rig.rowOf(ORG3, 'P', 'C', 'lee', { purpose: 'HMARKT' }), undefined)
})

test("a definition never changes, and only the serialiser's count", async () => {
  const table = { name: 'p', columns: ['age'] }
  assert.match(
    await refusal(define(owners, { tables: [table], collections: [] }, 60_000)),
    'The table p is defined otherwise',
  )
  const logs = await rig.logsOf(ORG1)
  await logs.define({ format: 1, type: 'collection', name: 'C', members: [ORG1] })
  await rig.providers[ORG1].flush()
  await logs.refresh()
  assert.equal(logs.ledger.catalogue.collection('C').members, [ORG2, ORG3])
})

test.run()
