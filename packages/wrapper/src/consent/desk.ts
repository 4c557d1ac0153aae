// `provider.consent`, and beyond that what the middleware, the audit route and the command need.
import { type ConsentProof, contentsOf, linkTo, unconfirmedConsent } from '@ptn/client/consent'
import {
  admit,
  ask,
  type Body,
  type ConsentOverview,
  choicesSchema,
  consentsFor,
  type Decision,
  type Dossier,
  fieldsSchema,
  type Instrument,
  invite,
  overviewOf,
  type Scope,
  signInstrument,
} from '@ptn/consent'
import { type AuditAccess, type Membership, PtnError, parse, type Signed } from '@ptn/core'
import * as v from 'valibot'
import { type Access, parseSubject, type Use } from '../access.ts'
import type { Authorship } from '../authorship.ts'
import type { Notice } from '../desk/notices.ts'
import { type DeskParts, FLUSH_TIMEOUT_MS, viewOf } from '../desk/parts.ts'
import { Agents } from './agents.ts'
import type { AgentRecord, AssociationRecord, ConsentQuery, Consents, Duty, GivenNotice, Recording } from './api.ts'
import { Dossiers } from './dossiers.ts'
import { Gate, type Wanted } from './gate.ts'
import { memberId, parseEnd, parseId, parseTime, toNotice, toScope, toTerms } from './given.ts'
import { signatoryOf } from './parts.ts'
import { Recipient } from './recipient.ts'
import { Register } from './register.ts'
import { Registrar } from './registrar.ts'

interface Host {
  auditAccess(subject: string): AuditAccess
  check(access: Access): Use
  authorship: Pick<Authorship, 'disguised'>
}

type Given<Name extends keyof Consents> = Parameters<Consents[Name]>[0]

export class ConsentDesk implements Consents {
  readonly dossiers: Dossiers
  readonly registrar: Registrar
  readonly gate: Gate
  readonly agents: Agents
  readonly #recipient: Recipient
  readonly #parts: DeskParts
  readonly #host: Host
  readonly #self: string

  constructor(parts: DeskParts, host: Host) {
    const register = new Register(parts)
    this.dossiers = new Dossiers(parts)
    this.registrar = new Registrar(parts, this.dossiers, register, (subject) => host.auditAccess(subject))
    this.gate = new Gate(parts, this.dossiers, this.registrar, (agent) => host.authorship.disguised(agent))
    this.#recipient = new Recipient(parts, this.dossiers)
    this.agents = new Agents({ parts, register, registrar: this.registrar, recipient: this.#recipient })
    this.#parts = parts
    this.#host = host
    this.#self = parts.folder.settings.organization
  }

  async grant({ subject, method, source, replaces, ...given }: Given<'grant'>): Promise<{ id: string }> {
    const wish = this.#wishOf({ subject, method, source })
    const consent = await this.#sign({
      type: 'consent',
      ...wish,
      terms: this.#withPseudonyms(toTerms(given, await this.members())),
      replaces,
    })
    await this.registrar.file(wish.subject, () => [consent], { isBlind: !replaces })
    return { id: consent.id }
  }

  async refuse({ subject, method, source, ...given }: Given<'refuse'>): Promise<{ id: string }> {
    const wish = this.#wishOf({ subject, method, source })
    const scope = this.#withPseudonyms(toScope(given, await this.members()))
    const refusal = await this.#sign({ type: 'refusal', ...wish, scope })
    await this.registrar.file(wish.subject, () => [refusal], { isBlind: true })
    return { id: refusal.id }
  }

  async ask({ subject: given, provider, notice }: Given<'ask'>): Promise<{ id: string }> {
    const [subject, members] = [parseSubject(given), await this.members()]
    const home = memberId(provider ?? this.#self, members)
    const instruments = ask(await this.agents.mandate(), { ...this.#noticeOf(notice, members), home, subject })
    if (home === this.#self) await this.registrar.file(subject, () => instruments, { isBlind: true })
    else
      await this.handIn(
        home,
        subject,
        instruments.map(({ signed }) => signed),
      )
    return { id: (instruments[0] as Instrument).id }
  }

  /** To the subject's provider: at once if that is this one, and otherwise by mail. */
  async handIn(home: string, subject: string, instruments: Signed[]): Promise<{ grant?: string }> {
    if (home === this.#self) return this.registrar.takeIn(subject, instruments)
    await this.#parts.post.send(home, 'notices', { type: 'bundle', subject, instruments } satisfies Notice)
    return {}
  }

  async agree({ notice: id, choices: given = [], ...recording }: Given<'agree'>): Promise<{ ids: string[] }> {
    const wish = this.#wishOf(recording)
    const choices = parse(choicesSchema, given, 'The choices', 'invalid-input')
    const signatory = await signatoryOf(this.#parts)
    let signed: Instrument[] = []
    await this.registrar.file(wish.subject, (dossier) => {
      const time = new Date().toISOString()
      const { notices, consents: earlier } = overviewOf(dossier, time)
      const notice = notices.find((each) => each.id === id)
      if (!notice) throw new PtnError('not-found', 'No notice of that id is before this subject.')
      signed = consentsFor({ ...wish, notice, choices, earlier, time }).map((consent) =>
        signInstrument(signatory, { ...consent, ...wish }, { time }),
      )
      return signed
    })
    return { ids: signed.map((consent) => consent.id) }
  }

  async revoke({ id: given, subject, provider, by = 'subject', forget }: Given<'revoke'>): Promise<void> {
    const id = parseId(given)
    parse(v.picklist(['subject', 'guardian', 'controller']), by, '`by`', 'invalid-input')
    if (subject === undefined) {
      const home = memberId(provider ?? this.#self, await this.members())
      if (home === this.#self) throw new PtnError('invalid-input', "Name the subject, or else the subject's provider.")
      return this.#recipient.revoke(home, id, forget)
    }
    const targetsIn = ({ consents }: Dossier): string[] => [
      id,
      ...[...consents.values()].flatMap((standing) => (standing.consent?.notice === id ? [standing.id] : [])),
    ]
    await this.registrar.file(parseSubject(subject), (dossier) =>
      Promise.all(targetsIn(dossier).map((target) => this.#sign({ type: 'revocation', target, for: by, forget }))),
    )
  }

  async check({ at, ...query }: Given<'check'>): Promise<Decision> {
    const [use, wanted] = await this.#questionOf(query)
    if (at !== undefined) use.event.time = parseTime(at, '`at`')
    return this.gate.check(use, {
      ...wanted,
      isHistorical: at !== undefined && Date.parse(use.event.time) < Date.now(),
    })
  }

  async permit(query: ConsentQuery): Promise<Decision> {
    const { giveBack: _, ...decision } = await this.gate.permit(...(await this.#questionOf(query)))
    return decision
  }

  async of(subject: string | number): Promise<ConsentOverview> {
    const { dossier, isConfirmed } = await this.registrar.settle(parseSubject(subject))
    if (!isConfirmed) throw unconfirmedConsent()
    return overviewOf(dossier, new Date().toISOString())
  }

  async proof({ id, provider = this.#self }: Given<'proof'>): Promise<ConsentProof> {
    const home = memberId(provider, await this.members())
    await this.#parts.logbook.flush(FLUSH_TIMEOUT_MS)
    const { dossier } = await this.#recipient.standingOf(home, parseId(id))
    const { signed } = dossier.records.all('proof', id).find(({ organization }) => organization === home) as Instrument
    const { network, gateways } = this.#parts.folder.settings
    return { format: 1, type: 'consent-proof', network, gateways: [...gateways], proof: signed }
  }

  received(): ReturnType<Consents['received']> {
    return this.#recipient.received()
  }

  duties(): Promise<Duty[]> {
    return this.#recipient.duties()
  }

  async deleted({ id }: Given<'deleted'>): Promise<void> {
    return this.#recipient.deleted(parseId(id))
  }

  async authorise({ key, name, expires, ...grant }: Given<'authorise'>): ReturnType<Consents['authorise']> {
    const holder = { key, name }
    const { id, signed } = await this.agents.authorise({ ...grant, holder, expires: parseEnd(expires) })
    return { id, delegations: [signed] }
  }

  async dismiss({ id, undo }: Given<'dismiss'>): ReturnType<Consents['dismiss']> {
    return this.agents.dismiss(parseId(id), { undo })
  }

  delegations(): Promise<AgentRecord[]> {
    return this.agents.list()
  }

  guardians(): Promise<AssociationRecord[]> {
    return this.agents.associations()
  }

  async invite({ route, notice, guardian, ward, ...given }: Given<'invite'>): ReturnType<Consents['invite']> {
    const [subject, expires] = [parseSubject(given.subject), parseEnd(given.expires)]
    const [mandate, members] = [await this.agents.mandate(), await this.members()]
    const asked = notice && ask(mandate, { ...this.#noticeOf(notice, members), home: this.#self, subject })
    const { gateways } = this.#parts.folder.settings
    // A notice that could not be filed fails here, and not on the guardian's device.
    const trial = { subject, instruments: asked ?? [], now: new Date().toISOString(), isOwn: true }
    admit({ home: this.#self, members, filed: [], claims: [] }, trial)
    const invitation = invite(mandate, { subject, guardian, ward, expires }, { gateways, asked })
    const link = await linkTo(route, invitation)
    const association = contentsOf(invitation).association as Instrument
    await this.registrar.file(subject, () => [association], { isBlind: true })
    return { id: association.id, link }
  }

  async members(): Promise<Membership> {
    this.#parts.logbook.expectOpen()
    return (await viewOf(this.#parts)).members
  }

  async #sign<Kind extends Body>(body: Kind): Promise<Instrument<Kind>> {
    return signInstrument(await signatoryOf(this.#parts), body)
  }

  /** An audit holds a scope against the ids that entries show, which for this provider's staff may be pseudonyms. */
  #withPseudonyms<Terms extends Scope>(terms: Terms): Terms {
    const { agents } = terms
    if (!Array.isArray(agents)) return terms
    const shown = agents.map((id) => this.#host.authorship.disguised({ id }).id)
    return { ...terms, agents: [...new Set([...agents, ...shown])] }
  }

  #noticeOf(given: GivenNotice, members: Membership): ReturnType<typeof toNotice> {
    const notice = toNotice(given, members)
    return { ...notice, offers: notice.offers.map((offer) => ({ ...offer, terms: this.#withPseudonyms(offer.terms) })) }
  }

  #wishOf({
    subject,
    method = 'paper',
    source,
  }: Recording): Omit<Recording, 'subject'> & { home: string; subject: string } {
    return { home: this.#self, subject: parseSubject(subject), method, source }
  }

  /** The use as the middleware would log it. */
  async #questionOf({ to = this.#self, fields: given, dataset, ...query }: ConsentQuery): Promise<[Use, Wanted]> {
    const { agent = { id: 'anyone' }, resource = 'urn:ptn:any', action } = query
    const [name, id] = (await this.members()).namesOf(to)
    const use = this.#host.check({ ...query, agent, resource })
    if (id !== this.#self) {
      Object.assign(use.event, { action: action ?? 'transfer', recipient: name })
      use.event.agent.organization = id
    }
    return [use, { fields: parse(v.optional(fieldsSchema), given, 'The list of fields', 'invalid-input'), dataset }]
  }
}
