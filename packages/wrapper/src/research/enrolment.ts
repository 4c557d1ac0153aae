// Joining the registry: a card for someone without an account, and the consent with which anyone opts in.
import { maySignAt } from '@ptn/consent'
import {
  inputOfRequest,
  isEndorsed,
  optInOf,
  optInOffer,
  REGISTRY_DATASET,
  walletRequestSchema,
} from '@ptn/consent/research'
import { PtnError, parse, systemEnvironment, toHex } from '@ptn/core'
import { TurnsByKey } from '@ptn/host'
import { parseSubject } from '../access.ts'
import { unconfirmedCard } from '../desk/card-news.ts'
import type { Platform } from './api.ts'
import { audienceOf, type PlatformParts, selfOf } from './parts.ts'
import { HourlyQuota } from './quota.ts'

const TITLE = 'Research registry'
const TEXT =
  'Research centres can ask for people from this registry, who are drawn at random. If you are drawn, you decide ' +
  'whether that centre gets any of your data, and it knows you only by a pseudonym. If you withdraw this consent, you ' +
  'are drawn no more, and centres can no longer read your data.'

export class Enrolment {
  readonly #parts: PlatformParts
  readonly #everyone: HourlyQuota
  readonly #byAddress: HourlyQuota
  readonly #turns = new TurnsByKey()

  constructor(parts: PlatformParts) {
    this.#parts = parts
    this.#everyone = new HourlyQuota(parts.limits.enrolmentsPerHour, 'new wallets')
    this.#byAddress = new HourlyQuota(parts.limits.enrolmentsPerAddressPerHour, 'new wallets from one address')
  }

  /** Nothing in the request chooses the id, so it cannot claim anyone's card. */
  newCard(keys: unknown, address: string): Promise<{ grant: string }> {
    const { provider } = this.#parts
    // The address first, or one that is refused would use up everyone's.
    this.#byAddress.take(address)
    this.#everyone.take()
    const subject = `participant-${toHex(systemEnvironment.randomBytes(16))}`
    return provider.subjects.claim(subject, keys, provider.auditAccess(subject))
  }

  /** Rejects unless the subject's present wallet has signed it for this path. */
  async open(path: string, body: unknown): Promise<{ subject: string; content: unknown }> {
    const request = parse(walletRequestSchema, body, 'The request', 'invalid-input')
    const { subject, key, text } = request
    const stranger = new PtnError('unauthenticated', "The request is not signed with the subject's wallet.")
    if (!(await isEndorsed(request, inputOfRequest(audienceOf(this.#parts, ''), path, request)))) throw stranger
    const { dossier, isConfirmed } = await this.#parts.provider.consent.dossiers.refresh(subject)
    if (!isConfirmed) throw unconfirmedCard()
    const person = dossier.people.withKey(key)
    if (person?.party !== 'subject' || !maySignAt(person, new Date().toISOString())) throw stranger
    try {
      return { subject, content: JSON.parse(text) }
    } catch {
      throw new PtnError('invalid-input', "The request's text is not JSON.")
    }
  }

  /** The notice to agree to, or null for one who has opted in. */
  invite(subject: string): Promise<string | null> {
    return this.#turns.take(subject, async () => {
      const { notice, consent } = await this.#standingOf(subject)
      return consent ? null : notice()
    })
  }

  async record({ subject: given, method, source }: Parameters<Platform['enrol']>[0]): Promise<{ id: string }> {
    const subject = parseSubject(given)
    return this.#turns.take(subject, async () => {
      const { notice, consent } = await this.#standingOf(subject)
      if (consent) return { id: consent }
      const answer = { subject, method, source, notice: await notice(), choices: [{ offer: 0 }] }
      return { id: (await this.#parts.provider.consent.agree(answer)).ids[0] as string }
    })
  }

  async #standingOf(subject: string): Promise<{ consent: string | undefined; notice(): Promise<string> }> {
    const [{ consent: desk }, self] = [this.#parts.provider, selfOf(this.#parts)]
    const overview = await desk.of(subject)
    const earlier = overview.notices.find(
      ({ isOpen, askedBy, offers }) => isOpen && askedBy === self && offers[0]?.terms.dataset === REGISTRY_DATASET,
    )
    const notice = { title: TITLE, text: TEXT, language: 'en', offers: [optInOffer(self)] }
    return {
      consent: optInOf(overview, self)?.id,
      notice: async () => (earlier ?? (await desk.ask({ subject, notice }))).id,
    }
  }
}
