// One subject's dossier, written by hand or by chance. Times are hours after a fixed start.
import { createSigner, judgeUse, Membership, toHex } from '@ptn/core'
import { Chance } from '../../../test/support/chance.ts'
import { Dossier, decide, keyOf, signInstrument } from '../src/index.ts'

const network = 'test'
export const at = (hours) => new Date(Date.UTC(2030, 0, 1) + hours * 3_600_000).toISOString()

const signatoryOf = (byte, organization?) => ({
  network,
  signer: createSigner(new Uint8Array(32).fill(byte)),
  organization,
})
const countries = { home: 'DE', user: 'FR', other: 'US', authority: undefined }
export const [home, user, other, authority] = Object.keys(countries).map((id, n) => signatoryOf(n + 1, id))
export const people = Array.from({ length: 40 }, (_, n) => signatoryOf(n + 10))
export const members = new Membership(network, {
  organizations: [home, user, other, authority].map((member) => ({
    id: member.organization,
    name: `The ${member.organization}`,
    country: countries[member.organization],
    signingKeys: [{ key: keyOf(member), from: at(-100), until: null }],
  })),
  nodes: [],
})

export const about = { home: 'home', subject: 'ada' }
export const terms = (more = {}) => ({ to: ['user'], ttlSeconds: 0, ...more })

export const useAt = (hour, more = {}) => ({
  type: 'access',
  time: at(hour),
  subject: 'ada',
  resource: '/record',
  agent: { id: 'rita' },
  recipient: 'user',
  action: 'transfer',
  outcome: 'success',
  ...more,
})

export class History {
  filed = []
  claims = []
  chance
  #unused = [...people]

  constructor(seed = 0) {
    this.chance = new Chance(seed)
  }

  person = () => this.#unused.pop()

  sign = (signatory, body, hour) =>
    signInstrument(signatory, body, { time: at(hour), nonce: toHex(this.chance.bytes(16)) })

  file(signatory, body, hour, dated = hour) {
    const instrument = this.sign(signatory, body, dated)
    this.filed.push({ instrument, filedAt: at(hour) })
    return instrument
  }

  claim(hour, person = this.person()) {
    const keys = Array(this.claims.length + 1).fill('key')
    this.claims.push({ type: 'claim', time: at(hour), keys, signer: keyOf(person) })
    return person
  }

  /** `above` is an organization, or an agent that this returned. */
  agent(above, grant = {}, hour = 0, dated = hour) {
    const person = this.person()
    const body = {
      type: 'delegation',
      root: above.root ?? above.organization,
      under: above.under,
      holder: { key: keyOf(person), name: 'An agent' },
      powers: ['associate', 'collect', 'delegate'],
      expires: at(1000),
      ...grant,
    }
    return { ...person, root: body.root, under: this.file(above, body, hour, dated).id }
  }

  guardian(by = home, hour = 0, { dated = hour, expires = at(1000) } = {}) {
    const [invited, person] = [this.person(), this.person()]
    const body = { ...about, under: by.under, guardian: 'A guardian', invitation: keyOf(invited), expires }
    const association = this.file(by, { type: 'association', ...body }, hour, dated).id
    const keys = { signer: keyOf(person), reader: toHex(this.chance.bytes(32)) }
    this.file(invited, { type: 'acceptance', association, ...keys }, hour, dated)
    return { ...person, association }
  }

  wish(by, body, hour, dated = hour) {
    return this.file(by, { ...about, method: by.organization && 'paper', ...body }, hour, dated).id
  }

  consent = (by, more = {}, hour = 0, dated = hour) =>
    this.wish(by, { type: 'consent', terms: terms(), ...more }, hour, dated)

  /** A notice by `asker`, and the consent that answers it. */
  collect(asker, by, given, hour, dated = hour) {
    const offers = [{ label: 'An offer', terms: given }]
    const notice = this.file(asker, { type: 'notice', ...about, under: asker.under, title: 'A', offers }, hour, dated)
    return this.consent(by, { terms: given, notice: notice.id, offer: 0 }, hour, dated)
  }

  revoke = (by, target, hour, more = {}, dated = hour) =>
    this.file(by, { type: 'revocation', target, ...more }, hour, dated)

  get sources() {
    return { home: 'home', members, filed: this.filed, claims: this.claims }
  }

  get dossier() {
    return new Dossier(this.sources)
  }
}

export const decideOn = (dossier, event, more = {}) => decide(dossier, { event, writer: 'home', changes: [], ...more })

/** The clauses that an audit finds broken. */
export const brokenBy = (dossier, event, writer = 'home') =>
  judgeUse(event, writer, { members, changes: [], dossier }).breaches.map(({ clause }) => clause)

/** Runs a property on each seed. It calls `reached` with the states that it met, and each `wanted` one must occur. */
export function forSeeds(count, wanted, property) {
  const seen = new Map(wanted.map((state) => [state, 0]))
  for (let seed = 0; seed < count; seed++) {
    try {
      property(new History(seed), (state) => seen.set(state, Number(seen.get(state) ?? 0) + 1))
    } catch (error) {
      error.message = `Seed ${seed}: ${error.message}`
      throw error
    }
  }
  const rare = wanted.filter((state) => Number(seen.get(state)) < 3)
  if (rare.length > 0) throw new Error(`The generator hardly reaches: ${rare.join(', ')}`)
}
