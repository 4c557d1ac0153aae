// Whether a use may happen, by consents that the network has confirmed within their TTL.
import { unconfirmedConsent } from '@ptn/client/consent'
import {
  type Decision,
  decide,
  type Instrument,
  isCounted,
  type Note,
  type Question,
  rivalsAt,
  signInstrument,
} from '@ptn/consent'
import {
  type AccessEvent,
  type Agent,
  expected,
  getOrCreate,
  isSubjectsOwn,
  type RestrictionChange,
  sleep,
  systemEnvironment,
} from '@ptn/core'
import { TurnsByKey } from '@ptn/host'
import type { Use } from '../access.ts'
import type { DeskParts } from '../desk/parts.ts'
import { FLUSH_TIMEOUT_MS } from '../desk/parts.ts'
import type { Dossiers, Snapshot, Whose } from './dossiers.ts'
import { postStatus, signatoryOf } from './parts.ts'
import type { Registrar } from './registrar.ts'

export type Wanted = Pick<Question, 'fields' | 'dataset' | 'isHistorical' | 'among'>

export interface Permit extends Decision {
  /** For a use that did not happen after all: frees its turn under a counted consent. Never rejects. */
  giveBack(): Promise<void>
}

/** A "no" is taken from memory for this long, so that a caller who keeps asking does not load the network. */
const DENIAL_MS = 1000
const RIVAL_WAITS_MS = [50, 200, 400, 800]
const FOR_USE = { isForUse: true }
const nothing = async (): Promise<void> => {}

export class Gate {
  readonly #parts: DeskParts
  readonly #dossiers: Dossiers
  readonly #registrar: Registrar
  readonly #disguised: (agent: Agent) => Agent
  readonly #refreshing = new Map<string, Promise<Snapshot & { isConfirmed: boolean }>>()
  readonly #counting = new TurnsByKey()

  constructor(parts: DeskParts, dossiers: Dossiers, registrar: Registrar, disguised: (agent: Agent) => Agent) {
    this.#parts = parts
    this.#dossiers = dossiers
    this.#registrar = registrar
    this.#disguised = disguised
  }

  /** Rejects with `unconfirmed` rather than go by what may be outdated. A revocation that is known needs no network. */
  async check(use: Use, wanted: Wanted): Promise<Decision> {
    const whose = whoseOf(use)
    const askedAtMs = performance.now()
    let snapshot = await this.#dossiers.local(whose)
    // A read that was under way may have begun too long ago, so there can be a second.
    for (let isConfirmed = true, reads = 0; ; reads++) {
      const decision = this.decideBy(snapshot, use, wanted)
      const ttlsMs = decision.consent?.ids.map(
        (id) => 1000 * (snapshot.dossier.consents.get(id)?.terms.ttlSeconds ?? 0),
      )
      if (askedAtMs - snapshot.confirmedAtMs <= Math.min(...(ttlsMs ?? [DENIAL_MS]))) return decision
      if (!isConfirmed && decision.breaches[0]?.clause === 'ended') return decision
      if (!isConfirmed || reads > 2) throw unconfirmedConsent()
      ;({ isConfirmed, ...snapshot } = await this.#refresh(whose))
    }
  }

  async permit(use: Use, wanted: Wanted): Promise<Permit> {
    const decision = await this.check(use, wanted)
    const { consents } = (await this.#dossiers.local(whoseOf(use))).dossier
    const counted = decision.consent?.ids.find((id) => isCounted(consents.get(id)?.terms ?? { to: [], ttlSeconds: 0 }))
    // Only the subject's provider counts: a use of a copy collects nothing.
    if (!counted || use.origin) return { ...decision, giveBack: nothing }
    return this.#counting.take(counted, () => this.#count(use, wanted, counted))
  }

  /**
   * Writes a ticket, and then reads the others. Of two servers that do so at once, at least one finds the other's,
   * since any two quorums share a replica, and stands back.
   */
  async #count(use: Use, wanted: Wanted, target: string): Promise<Permit> {
    const { subject } = use.event
    const time = new Date().toISOString()
    const inTurn = { ...use, event: { ...use.event, time } }
    const decision = this.decideBy(await this.#dossiers.local(subject), inTurn, wanted)
    if (!decision.consent?.ids.includes(target))
      return decision.permitted ? Promise.reject(unconfirmedConsent()) : { ...decision, giveBack: nothing }
    const signatory = await signatoryOf(this.#parts)
    const ticket = signInstrument(signatory, { type: 'ticket', target }, { time })
    const giveBack = async (): Promise<void> => {
      const instrument = signInstrument(signatory, { type: 'return', target, ticket: ticket.id })
      this.#dossiers.learn(subject, { instrument, filedAt: instrument.time })
      await postStatus(this.#parts, instrument).catch(expected)
    }
    try {
      await postStatus(this.#parts, ticket)
      await this.#parts.logbook.flush(FLUSH_TIMEOUT_MS)
      if (await this.#hasTurn(subject, ticket))
        return { ...decision, consent: { ...decision.consent, ticket: ticket.id }, giveBack }
    } catch (error) {
      await giveBack()
      throw error
    }
    await giveBack()
    const outcome = this.decideBy(await this.#dossiers.local(subject), inTurn, wanted)
    // The rival has stood back too, or another consent will do.
    if (outcome.permitted) throw unconfirmedConsent()
    return { ...outcome, giveBack: nothing }
  }

  /** The earliest ticket waits a little for the others to be returned, or two that meet would both get nothing. */
  async #hasTurn(subject: string, { id, target, time }: Instrument<Note<'ticket'>>): Promise<boolean> {
    for (const waitMs of [...RIVAL_WAITS_MS, undefined]) {
      const { dossier, isConfirmed } = await this.#dossiers.refresh(subject, FOR_USE)
      const standing = dossier.consents.get(target)
      if (!isConfirmed || !standing?.tickets.some((ticket) => ticket.id === id)) throw unconfirmedConsent()
      const [first, second] = rivalsAt(standing, time)
      if (first?.id !== id || (standing.ending?.reason ?? 'used') !== 'used') break
      if (!second) return true
      if (waitMs) await sleep(systemEnvironment, waitMs)
    }
    return false
  }

  /** Confirms nothing. */
  decideBy(
    { dossier, changes }: Pick<Snapshot, 'dossier' | 'changes'>,
    { event, origin }: Use,
    wanted: Wanted,
  ): Decision {
    const wishes = origin?.wishes.map(
      (restriction, n): RestrictionChange => ({
        type: 'restriction',
        time: '',
        resource: n ? origin.resource : null,
        restriction,
      }),
    )
    const writer = this.#parts.folder.settings.organization
    const decideOn = (judged: AccessEvent): Decision =>
      decide(dossier, { ...wanted, event: judged, writer, changes: wishes ?? changes })
    const decision = decideOn(event)
    const agent = isSubjectsOwn(event) ? event.agent : this.#disguised(event.agent)
    // The audit will see only the pseudonym. A refusal holds under either name.
    return agent === event.agent || decision.breaches[0]?.setBy === 'refusal' ? decision : decideOn({ ...event, agent })
  }

  #refresh(whose: Whose): Promise<Snapshot & { isConfirmed: boolean }> {
    const name = JSON.stringify(whose)
    return getOrCreate(this.#refreshing, name, () =>
      (typeof whose === 'string' ? this.#registrar.settle(whose, FOR_USE) : this.#dossiers.refresh(whose)).finally(() =>
        this.#refreshing.delete(name),
      ),
    )
  }
}

function whoseOf({ event, origin }: Use): Whose {
  return origin ? { home: origin.card.home, ids: origin.consents ?? [] } : event.subject
}
