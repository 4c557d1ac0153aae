// The rules that every participant judges by, on ledgers that are built by hand.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  allowedColumns,
  columnsIn,
  filterColumns,
  hashOfRow,
  holdingsOf,
  isAdmissible,
  isGenuine,
  Ledger,
  maskOf,
  narrowed,
  tagOf,
} from '../../packages/consent/src/exchange/index.ts'
import { Membership } from '../../packages/core/src/index.ts'
import { Chance } from '../support/chance.ts'

const TABLES = { T: ['a', 'b', 'c', 'd'], U: ['x', 'y'], V: ['U', 'z'] }
const COLLECTIONS = { A: ['one', 'three'], B: ['one', 'two'], C: ['two', 'three'], D: ['four'] }
const ORGANIZATIONS = ['one', 'two', 'three', 'four']
const TAG = '0'.repeat(32)
const tableCalled = (name) => ({ name, columns: TABLES[name] })

/** One subject's part in an exchange. */
class World {
  ledger = new Ledger('home', new Membership('', { organizations: [], nodes: [] }))
  consents = {}
  #ticks = 0

  constructor() {
    const define = (definition) => this.ledger.catalogue.add('home', definition)
    define({ type: 'policy', endorsers: ORGANIZATIONS, threshold: 2 })
    for (const name of Object.keys(TABLES)) define({ type: 'table', ...tableCalled(name) })
    for (const [name, members] of Object.entries(COLLECTIONS)) define({ type: 'collection', name, members })
  }

  tick = () => new Date(1000 * ++this.#ticks).toISOString()
  #share = (...consents) => this.ledger.addStandings('home', { tag: TAG, subject: '', consents })

  consent(dataset, apart, terms = {}) {
    const [time, older] = [this.tick(), this.consents[dataset]]
    this.consents[dataset] = { id: time, givenAt: time, terms: { to: ORGANIZATIONS, dataset, apart, ...terms } }
    this.#share(this.consents[dataset], ...(older ? [{ ...older, endedAt: time, isReplaced: true }] : []))
  }

  withdraw(dataset) {
    if (this.consents[dataset]) this.#share({ ...this.consents[dataset], endedAt: this.tick() })
    delete this.consents[dataset]
  }

  plan(table, collection, columns) {
    return allowedColumns(
      this.ledger,
      this.ledger.subject(TAG),
      { table, to: COLLECTIONS[collection], time: this.tick() },
      columns,
    )
  }

  propose(table, collection, columns) {
    const time = this.tick()
    const rows = [[TAG, maskOf(tableCalled(table), columns), time]]
    const publisher = COLLECTIONS[collection][0]
    this.ledger.add('home', time, { type: 'release', table, collection, sequence: this.#ticks, time, publisher, rows })
    return this.ledger.releases.get(time)
  }

  endorse({ id }, endorsers = ['one', 'two']) {
    for (const endorser of endorsers) this.ledger.add(endorser, '', { type: 'endorsement', release: id })
  }

  publish(table, collection, columns) {
    const kept = this.plan(table, collection, columns)
    if (kept) this.endorse(this.propose(table, collection, kept))
    return kept
  }

  purge(table, collection, writer = COLLECTIONS[collection][0]) {
    this.ledger.add(writer, '', { type: 'purge', table, collection, through: this.ledger.newest?.id })
  }

  held(holder) {
    const holdings = holdingsOf(this.ledger, this.ledger.subject(TAG), holder, this.tick())
    return holdings.flatMap(({ release, live }) => live.map((column) => `${release.table}.${column}`)).sort()
  }
}

/** Plays a random history, and returns the first forbidden combination that an organization has ever been sent. */
function leakIn(seed, release) {
  const [chance, world] = [new Chance(seed), new World()]
  const some = (items) => chance.shuffled(items).slice(0, chance.between(1, Math.min(3, items.length)))
  const sets = Array.from({ length: chance.between(1, 3) }, () => [
    chance.pick(TABLES.T),
    ...some([...TABLES.T, 'U.x', 'U.y']),
  ])
  const forbidden = sets.map((set) => set.map((column) => (column.includes('.') ? column : `T.${column}`)))
  const agree = (table) => world.consent(table, table === 'T' ? sets : undefined)
  const sent = Object.fromEntries(ORGANIZATIONS.map((organization) => [organization, new Set()]))
  for (const table of ['U', 'T']) agree(table)
  for (let step = 0; step < 25; step++) {
    const [table, collection] = [chance.pick(['T', 'T', 'U']), chance.pick(Object.keys(COLLECTIONS))]
    if (chance.happens(0.1)) world.purge(table, collection)
    else if (chance.happens(0.11)) world.withdraw(table)
    else if (chance.happens(0.2)) agree(table)
    else release(world, { table, collection, columns: some(TABLES[table]), sets, chance })
    for (const each of world.ledger.releases.values()) {
      if (world.ledger.statusOf(each) !== 'endorsed') continue
      for (const column of columnsIn(tableCalled(each.table), each.rows[0].mask))
        for (const member of COLLECTIONS[each.collection]) sent[member].add(`${each.table}.${column}`)
    }
    const leak = forbidden.find((set) => Object.values(sent).some((had) => set.every((column) => had.has(column))))
    if (leak) return { leak }
  }
  return { sent: Object.values(sent).reduce((sum, had) => sum + had.size, 0) }
}

const playAll = (release) => Array.from({ length: 300 }, (_, seed) => ({ seed, ...leakIn(seed, release) }))

function assertSafeAndUseful(outcomes) {
  assert.equal(
    outcomes.filter(({ leak }) => leak),
    [],
  )
  assert.ok(outcomes.filter(({ sent }) => sent >= 4).length > outcomes.length / 2, 'hardly anything was released')
}

test('no sequence of publications reveals a forbidden combination', () =>
  assertSafeAndUseful(playAll((world, { table, collection, columns }) => world.publish(table, collection, columns))))

test('nor does any that a cheating serialiser proposes, in whatever order the endorsers get to them', () =>
  assertSafeAndUseful(
    playAll((world, { table, collection, columns, chance }) => {
      const { ledger } = world
      world.endorse(world.propose(table, collection, columns), ['four', 'home', 'stranger'])
      for (const release of chance.shuffled([...ledger.releases.values()]))
        if (chance.happens(0.7) && isAdmissible(ledger, release, world.tick())) world.endorse(release, ['one'])
    }),
  ))

test('the same histories do leak through a filter that forgets earlier releases', () => {
  const outcomes = playAll((world, { table, collection, columns, sets }) =>
    world.endorse(world.propose(table, collection, table === 'T' ? filterColumns(columns, sets) : columns)),
  )
  assert.ok(outcomes.filter(({ leak }) => leak).length > outcomes.length / 2)
})

test('what had to be removed does not come back with a new consent', () => {
  const world = new World()
  world.consent('T')
  world.publish('T', 'A', ['a', 'b', 'c'])
  world.consent('T', [['a', 'b']])
  assert.equal(world.held('one'), ['T.c'])
  world.consent('T')
  assert.equal(world.held('one'), ['T.c'])
  world.withdraw('T')
  world.consent('T')
  assert.equal(world.held('one'), [])
  world.publish('T', 'A', ['a'])
  assert.equal([world.held('one'), world.held('two')], [['T.a'], []])
})

test('a looser constraint leaves what was published, and expiry or a narrower audience removes it', () => {
  const world = new World()
  world.consent('T', [['a', 'b']])
  world.publish('T', 'A', ['a', 'b'])
  world.consent('T')
  world.publish('T', 'A', ['b'])
  world.consent('T', undefined, { to: ['one'], expires: new Date(60_000).toISOString() })
  assert.equal([world.held('one'), world.held('three')], [['T.a', 'T.b'], []])
  while (world.tick() < world.consents.T.terms.expires);
  assert.equal(world.held('one'), [])
})

test('a consent covers a release only for all of a collection, and only on terms that a copy can keep', () => {
  const planUnder = (terms) => {
    const world = new World()
    world.consent('T', undefined, terms)
    return world.plan('T', 'A', ['b', 'a'])
  }
  assert.equal([planUnder({}), planUnder({ fields: ['a', 'c'] })], [['b', 'a'], ['a']])
  const unusable = {
    to: ['one'],
    purposes: ['TREAT'],
    roles: ['nurse'],
    agents: ['dee'],
    singleUse: true,
    everySeconds: 1,
    noShare: true,
    pseudonymous: true,
    countries: ['CH'],
    actions: ['update'],
  }
  for (const [name, value] of Object.entries(unusable)) assert.is(planUnder({ [name]: value }), undefined, name)
})

test('a joined table that has no rows of the subject is taken to be known', () => {
  const world = new World()
  world.consent('T', [
    ['a', 'U.x'],
    ['b', 'INSURANCE.disease'],
  ])
  assert.equal(world.plan('T', 'A', ['a', 'b', 'c']), ['c'])
  world.consent('U')
  assert.equal(world.plan('T', 'A', ['a', 'b', 'c']), ['a', 'c'])
})

test("a join of the subject's id alone withholds the row from whoever has the other table's columns", () => {
  const world = new World()
  world.consent('T', [['U.x']])
  assert.is(world.plan('T', 'A', ['a']), undefined)
  world.consent('U')
  world.consent('T')
  world.publish('U', 'D', ['x'])
  world.publish('T', 'D', ['a'])
  world.consent('T', [['U.x'], ['unknown']])
  assert.equal([world.held('four'), world.plan('T', 'D', ['a'])], [[], undefined])
  assert.equal([world.publish('T', 'A', ['a']), world.publish('U', 'A', ['x', 'y'])], [['a'], ['y']])
})

test('a join holds though a column has the name of the joined table', () => {
  const world = new World()
  world.consent('U')
  world.consent('V', [['z', 'U.x']])
  assert.equal([world.publish('U', 'A', ['x']), world.plan('V', 'A', ['z', 'U'])], [['x'], ['U']])
})

test("only a collection's members purge it, and rival definitions cancel each other", () => {
  const world = new World()
  world.consent('T')
  world.publish('T', 'A', ['a'])
  world.purge('T', 'A', 'two')
  assert.equal(world.held('one'), ['T.a'])
  world.ledger.catalogue.add('home', { type: 'collection', name: 'a', members: ['two'] })
  assert.equal([world.held('one'), world.held('two')], [[], []])
  assert.throws(() => world.ledger.catalogue.called('collection', 'A'), /rival definitions/)
})

test('a row verifies without some of its values, and with no other value, subject or column', () => {
  const cell = (column, value) => ({ column, value, salt: column.repeat(32) })
  const row = { subject: 'ada', key: '1'.repeat(32), cells: [cell('a', '25'), cell('b', 'nut')] }
  const endorsed = { tag: tagOf(row), hash: hashOfRow(row), columns: ['a', 'b'] }
  assert.ok(isGenuine(narrowed(row, ['a']), endorsed))
  assert.not.match(JSON.stringify(narrowed(row, ['a'])), /nut|bbbbbbbb/)
  const wider = { ...row, cells: [...row.cells, cell('c', 'more')] }
  assert.not(isGenuine(wider, { ...endorsed, hash: hashOfRow(wider) }))
  assert.not(isGenuine({ ...row, subject: 'bo' }, { ...endorsed, hash: hashOfRow({ ...row, subject: 'bo' }) }))
  for (const changed of [cell('b', 'none'), { ...cell('b', 'nut'), salt: '0'.repeat(32) }])
    assert.not(isGenuine({ ...row, cells: [row.cells[0], changed] }, endorsed))
})

test.run()
