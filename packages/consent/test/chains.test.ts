// Chains of delegations against an oracle that knows rights only as sets, and shares no code with the model.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { dismissal } from '../src/index.ts'
import { at, forSeeds, History, home, other, terms, user } from './fixtures.ts'

const MEANS = {
  purposes: { TREAT: ['care', 'urgent'], ETREAT: ['urgent'], HRESCH: ['research'] },
  fields: { address: ['city', 'street'], 'address.city': ['city'], addressee: ['addressee'], age: ['age'] },
}
const POWERS = ['associate', 'collect', 'delegate']

function rightsOf(grant) {
  const named = Object.entries(MEANS).flatMap(
    ([kind, means]) => grant[kind]?.flatMap((name) => means[name]) ?? [...Object.values(means).flat(), `other ${kind}`],
  )
  return [...named, ...grant.powers, ...Array.from({ length: grant.hours }, (_, hour) => `hour ${hour}`)]
}

const isPartOf = (some, all) => some.every((right) => all.includes(right))

/** Why the act should count for nothing, if so. */
function oracle(links, act) {
  let held = null
  for (const link of [...links, act]) {
    if (link.isForged) return 'forged'
    if (link.root !== act.root) return 'root'
    if (held && link !== act && !held.includes('delegate')) return 'no power to delegate'
    if (held && !isPartOf(rightsOf(link), held)) return link === act ? 'act beyond' : 'widened'
    held = rightsOf(link)
  }
  return undefined
}

/** Mostly the same or less, so that long chains hold, and now and then anything. */
function vary({ happens, shuffled, between }, above) {
  const some = (names) => shuffled(names).slice(0, between(1, names.length))
  const list = (kind) => {
    if (happens(0.15)) return happens(0.3) ? undefined : some(Object.keys(MEANS[kind]))
    return above[kind] && happens(0.3) ? some(above[kind]) : above[kind]
  }
  return {
    purposes: list('purposes'),
    fields: list('fields'),
    powers: happens(0.15) ? some(POWERS) : happens(0.1) ? POWERS : above.powers,
    hours: Math.max(1, above.hours + (happens(0.08) ? 1 : -between(0, 1))),
    root: happens(0.03) ? 'other' : above.root,
    isForged: happens(0.03),
  }
}

function chainOf(history, root) {
  const { chance } = history
  const links = []
  let agent = root
  let above = { powers: POWERS, hours: 9, root: root.organization }
  if (chance.happens(0.7)) above = { ...above, purposes: ['TREAT'], fields: ['address', 'age'] }
  for (let n = chance.between(1, 4); n > 0; n--) {
    above = vary(chance, above)
    const { hours, isForged, ...grant } = above
    agent = history.agent(isForged ? impostor(agent) : agent, { ...grant, expires: at(hours) })
    links.push(above)
  }
  return { links, agent }
}

const impostor = ({ under, root }) => ({ ...other, organization: under ? undefined : 'authority', under, root })
const OUTCOMES = [
  'forged',
  'root',
  'no power to delegate',
  'widened',
  'act beyond',
  'holds at depth 1',
  'holds at depth 4',
]

test('a consent is collected exactly when every link of the chain reaches it', () => {
  forSeeds(700, OUTCOMES, (history, reached) => {
    const { links, agent } = chainOf(history, user)
    const hour = history.chance.between(0, 7)
    const act = { ...vary(history.chance, links.at(-1)), powers: ['collect'], hours: hour + 1, root: 'user' }
    const given = terms({ purposes: act.purposes, fields: act.fields })
    const id = history.collect(act.isForged ? impostor(agent) : agent, home, given, hour)
    const fault = oracle(links, act)
    assert.is(history.dossier.consents.has(id), !fault, fault)
    reached(fault ?? `holds at depth ${links.length}`)
  })
})

test("a guardian is associated exactly when every link reaches that, from the subject's provider", () => {
  forSeeds(400, OUTCOMES, (history, reached) => {
    const { links, agent } = chainOf(history, history.chance.happens(0.9) ? home : user)
    const hour = history.chance.between(0, 7)
    history.guardian(agent, hour)
    const fault = oracle(links, { purposes: [], fields: [], powers: ['associate'], hours: hour + 1, root: 'home' })
    assert.is(history.dossier.people.guardians.length, fault ? 0 : 1, fault)
    reached(fault ?? `holds at depth ${links.length}`)
  })
})

test('a chain has eight links at most', () => {
  const history = new History()
  let agent = home
  for (let depth = 1; depth <= 9; depth++) {
    agent = history.agent(agent)
    history.guardian(agent, depth)
  }
  assert.equal([history.dossier.people.guardians.length, history.dossier.faults.size], [8, 1])
})

test('a dismissal of more acts than one revocation holds keeps them all, and no other', () => {
  const history = new History()
  const agent = history.agent(home)
  const guardians = Array.from({ length: 16 }, (_, n) => history.guardian(agent, n).association)
  const elsewhere = Array.from({ length: 1500 }, (_, n) => n.toString(16).padStart(64, '0'))
  const bodies = dismissal(agent.under, [...guardians.slice(0, 8), ...elsewhere])
  for (const body of bodies) history.file(home, body, 20)
  const standing = history.dossier.people.guardians.filter(({ revokedAt }) => !revokedAt)
  assert.equal([bodies.length, standing.map(({ association }) => association.id)], [16, guardians.slice(0, 8)])
})

test.run()
