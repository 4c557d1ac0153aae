// An organization as the root of delegations: it keeps a list of its agents, and it alone can dismiss one.
import { StatusLogs, unconfirmedConsent } from '@ptn/client/consent'
import {
  type Authority,
  authorityUnder,
  cuts,
  type Delegation,
  delegate,
  dismissal,
  dismissalsOf,
  type Held,
  type Instrument,
  isFault,
  type Mandate,
  ownMandate,
  peekInstrument,
  Records,
  recordsOf,
  signInstrument,
} from '@ptn/consent'
import { hasCode, PtnError, type Signed } from '@ptn/core'
import type { Notice } from '../desk/notices.ts'
import type { DeskParts } from '../desk/parts.ts'
import { FLUSH_TIMEOUT_MS } from '../desk/parts.ts'
import type { AgentRecord, AssociationRecord } from './api.ts'
import { postStatus, signatoryOf } from './parts.ts'
import type { Recipient } from './recipient.ts'
import type { Register } from './register.ts'
import { openBundle, type Registrar } from './registrar.ts'

export interface AgentsParts {
  parts: DeskParts
  register: Register
  registrar: Registrar
  recipient: Recipient
}

export class Agents {
  readonly #parts: DeskParts
  readonly #others: AgentsParts
  readonly #self: string

  constructor(others: AgentsParts) {
    this.#parts = others.parts
    this.#others = others
    this.#self = others.parts.folder.settings.organization
  }

  async mandate(): Promise<Mandate> {
    return ownMandate(await signatoryOf(this.#parts))
  }

  /** Returns what the agent adds to its file. */
  async authorise(grant: Omit<Delegation, 'type' | 'root' | 'under'>): Promise<Instrument<Delegation>> {
    const [delegation] = delegate(await this.mandate(), grant)
    await this.#others.register.add({ type: 'delegation', signed: delegation.signed })
    return delegation
  }

  /** For an agent: passes a chain, and any revocation that it has signed, on to the chain's root. */
  async report(root: string, instruments: Signed[]): Promise<void> {
    if (root === this.#self) return this.takeIn(instruments)
    await this.#parts.post.send(root, 'notices', { type: 'agents', instruments } satisfies Notice)
  }

  /** An agent's revocation is a wish. It is granted if the agent holds the delegation, or a live one above it. */
  async takeIn(bundle: readonly Signed[]): Promise<void> {
    const instruments = await openBundle(this.#parts, bundle)
    const wishes = instruments.filter((each) => each.type === 'revocation')
    const known = recordsOf([...instruments, ...(wishes.length > 0 ? await this.#delegations() : [])])
    // Any member can send this, so only the chains that it names, and that lead here, are looked up.
    const named = [...instruments.map(({ id }) => id), ...wishes.map(({ target }) => target)]
    const records = await this.#withStatus(named.flatMap((id) => this.#authorityOf(known, id)?.chain ?? []))
    const isLive = (authority: Authority): boolean =>
      dismissalsOf(records, authority).length === 0 && (authority.chain[0]?.expires ?? '') > new Date().toISOString()
    for (const { id, signed } of instruments) {
      const authority = this.#authorityOf(records, id)
      if (authority && isLive(authority)) await this.#others.register.add({ type: 'delegation', signed })
    }
    for (const { target, key } of wishes) {
      const chain = this.#authorityOf(records, target)?.chain ?? []
      const isEntitled = chain.some(
        ({ holder }, n) => holder.key === key && isLive({ root: this.#self, chain: chain.slice(n) }),
      )
      if (!isEntitled) throw new PtnError('refused', 'An agent can end only a delegation of its own, or one below it.')
      // Whoever has seen the wish can send it again.
      if (dismissalsOf(records, { root: this.#self, chain }).length === 0) await this.dismiss(target)
    }
  }

  async list(): Promise<AgentRecord[]> {
    const records = await this.#withStatus(await this.#delegations())
    const now = new Date().toISOString()
    return records.all('delegation').flatMap(({ id, holder, powers, under = null, expires }): AgentRecord[] => {
      const authority = this.#authorityOf(records, id)
      if (!authority) return []
      const status = dismissalsOf(records, authority).length > 0 ? 'revoked' : expires <= now ? 'expired' : 'active'
      return [{ id, ...holder, powers, under, expires, status }]
    })
  }

  async associations(): Promise<AssociationRecord[]> {
    await this.#parts.logbook.flush(FLUSH_TIMEOUT_MS)
    const lines = await this.#others.register.read('association')
    return [...new Map(lines.map(({ type: _, ...record }) => [record.id, record])).values()]
  }

  /** Ends a delegation and all below it. What was done under them so far stands, unless it is to be `undone`. */
  async dismiss(id: string, { undo }: { undo?: boolean | undefined } = {}): Promise<{ kept: number; undone: number }> {
    const { logbook, post } = this.#parts
    const associations = (await this.associations()).filter(({ agents }) => agents.some((agent) => agent.id === id))
    const consents = (await this.#others.recipient.mail()).told.filter(({ under }) => under.includes(id))
    const acts = [...associations, ...consents].map((act) => act.id)
    if (acts.length === 0 && !(await this.#delegations()).some((delegation) => delegation.id === id))
      throw new PtnError('not-found', 'This organization knows no delegation of that id.')
    const signatory = await signatoryOf(this.#parts)
    const bodies = dismissal(id, undo ? [] : acts, (body) => logbook.fits(signInstrument(signatory, body).signed))
    const revocations = bodies.map((body) => signInstrument(signatory, body))
    // A running provider settles it again: this process may die, and an act may be on its way just now.
    await post.send(this.#self, 'notices', {
      type: 'dismissed',
      id,
      parts: revocations.map((each) => each.id),
    } satisfies Notice)
    await Promise.all(revocations.map((revocation) => postStatus(this.#parts, revocation)))
    await logbook.flush(FLUSH_TIMEOUT_MS)
    await this.settle(id)
    return { kept: undo ? 0 : acts.length, undone: undo ? acts.length : 0 }
  }

  /** Shuts out the guardians, and gives up the consents, that a dismissal has not kept. Returns the dismissal's ids. */
  async settle(id: string): Promise<string[]> {
    const { registrar, recipient } = this.#others
    const { confirmed, filed } = await new StatusLogs(this.#parts.connection).read([id])
    if (!confirmed) throw unconfirmedConsent()
    const dismissals = new Records(filed)
      .all('revocation', id)
      .filter(({ organization }) => organization === this.#self)
    const isCut = (act: { id: string }): boolean => dismissals.some((revocation) => cuts(revocation, act.id))
    for (const association of await this.associations())
      if (association.agents.some((agent) => agent.id === id) && isCut(association))
        if (!(await registrar.settle(association.subject)).isConfirmed) throw unconfirmedConsent()
    for (const told of (await recipient.mail()).told) {
      if (!told.under.includes(id) || !isCut(told)) continue
      // Any member can send such mail, about a consent that does not exist.
      const standing = await recipient.standingOf(told.home, told.id).then((found) => found.standing, passNotFound)
      if (standing && !standing.ending && standing.terms.to.every((to) => to === this.#self))
        await recipient.revoke(told.home, told.id, undefined)
    }
    return dismissals.map((revocation) => revocation.id)
  }

  #authorityOf(records: Records, id: string): Authority | undefined {
    const delegation: Held<'delegation'> | undefined = records.find('delegation', id)
    const authority = delegation && authorityUnder(records, delegation)
    return authority && !isFault(authority) && authority.root === this.#self ? authority : undefined
  }

  async #delegations(): Promise<Instrument[]> {
    const { network } = this.#parts.folder.settings
    await this.#parts.logbook.flush(FLUSH_TIMEOUT_MS)
    return (await this.#others.register.read('delegation')).map(({ signed }) => peekInstrument(signed, network))
  }

  async #withStatus(instruments: readonly Instrument[]): Promise<Records> {
    const delegations = instruments.filter(({ type }) => type === 'delegation')
    const { confirmed, filed } = await new StatusLogs(this.#parts.connection).read(delegations.map(({ id }) => id))
    if (!confirmed) throw unconfirmedConsent()
    return new Records([...filed, ...delegations.map((instrument) => ({ instrument, filedAt: instrument.time }))])
  }
}

function passNotFound(error: unknown): undefined {
  if (hasCode(error, 'not-found')) return undefined
  throw error
}
