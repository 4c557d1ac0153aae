// What a subject or a guardian signs with their wallet, and how it reaches the subject's provider.
import {
  type Association,
  accept,
  type Body,
  type Choice,
  type ConsentView,
  consentsFor,
  type Instrument,
  type Invitation,
  type Notice,
  type NoticeView,
  peekInstrument,
  personOf,
  signInstrument,
} from '@ptn/consent'
import { type AuditAccess, ERROR_CODES, fromHex, PtnError, type Signed } from '@ptn/core'
import { openGrant } from './claim.ts'

export interface Bundle {
  subject: string
  instruments: Signed[]
}

export interface Taken {
  /** Whether the network has it, and not only the provider's disk. */
  acknowledged: boolean
  /** For a new guardian: their card, sealed. */
  grant?: string | undefined
}

/** Takes a bundle to the subject's provider. */
export type HandIn = (bundle: Bundle) => Promise<Taken>

const TIMEOUT_MS = 30_000

/** Through a provider's audit route, from any page and with no session: the signatures are all that counts. */
export function handInAt(route: string): HandIn {
  return async (bundle) => {
    const url = new URL('instruments', route.replace(/\/?$/, '/'))
    const init = { method: 'POST', body: JSON.stringify(bundle), signal: AbortSignal.timeout(TIMEOUT_MS) }
    const response = await fetch(url, { ...init, credentials: 'omit', redirect: 'error' }).catch((cause) =>
      Promise.reject(new PtnError('unreachable', `${url.origin} could not be reached. Try again later.`, { cause })),
    )
    const reply = Object(await response.json().catch(() => ({})))
    if (response.ok && typeof reply.acknowledged === 'boolean') return reply
    const code = ERROR_CODES.find((known) => known === reply.code)
    throw new PtnError(
      code ?? 'unreachable',
      code ? String(reply.message) : `${url.href} is no audit route: HTTP ${response.status}.`,
    )
  }
}

/** Whether the card has a key that its provider knows as a person's. */
export function canSign({ subject, ward, card }: AuditAccess): boolean {
  return subject !== undefined && (ward !== undefined || (card.keys?.length ?? 0) > 0)
}

export class WalletSigner {
  readonly #card: AuditAccess
  readonly #subject: string
  readonly #handIn: HandIn

  constructor(card: AuditAccess, handIn?: HandIn) {
    const way = handIn ?? (card.route === undefined ? undefined : handInAt(card.route))
    if (!canSign(card) || !way)
      throw new PtnError('invalid-input', 'This card cannot sign. Make a wallet at its provider.')
    this.#card = card
    this.#subject = card.subject as string
    this.#handIn = way
  }

  /** `earlier` are the consents in the card's last audit. */
  agree(
    notice: NoticeView,
    choices: readonly Choice[],
    earlier: readonly ConsentView[],
  ): Promise<Taken & { ids: string[] }> {
    const time = new Date().toISOString()
    return this.sign(
      consentsFor({ home: this.#card.home, subject: this.#subject, notice, choices, earlier, time }),
      time,
    )
  }

  /** Withdraws consents, declines notices, lifts refusals, or gives up this guardian's own association. */
  revoke(ids: readonly string[], { forget }: { forget?: boolean | undefined } = {}): Promise<Taken> {
    return this.sign(ids.map((target) => ({ type: 'revocation', target, forget })))
  }

  async sign(bodies: readonly Body[], time: string = new Date().toISOString()): Promise<Taken & { ids: string[] }> {
    const { network, card, ward } = this.#card
    const person = personOf(network, fromHex((ward === undefined && card.keys?.at(-1)) || card.seed))
    const signed = bodies.map((body) => signInstrument(person, body, { time }))
    const receipt = await this.#handIn({ subject: this.#subject, instruments: signed.map((each) => each.signed) })
    return { ...receipt, ids: signed.map(({ id }) => id) }
  }
}

/** Unverified: the provider checks them when they are handed in, and the guardian's audit does afterwards. */
export function contentsOf({ instruments, network }: Invitation): {
  association: Instrument<Association> | undefined
  notice: Instrument<Notice> | undefined
  all: Instrument[]
} {
  const all = instruments.map((signed) => peekInstrument(signed, network))
  return {
    association: all.find((each) => each.type === 'association'),
    notice: all.find((each) => each.type === 'notice'),
    all,
  }
}

/**
 * Makes a guardian's keys on this device. The function that it returns hands them in, together with the consents that
 * were chosen, and resolves to the guardian's card. After a failure, call that again: the keys stay the same.
 */
export async function prepareGuardian(
  invitation: Invitation,
): Promise<(choices: readonly Choice[], handIn: HandIn) => Promise<AuditAccess>> {
  const { association, notice } = contentsOf(invitation)
  if (!association || !invitation.seed) throw new PtnError('invalid-input', 'The invitation makes nobody a guardian.')
  const { home, subject } = association
  const { seed, acceptance } = await accept(invitation, association)
  const person = personOf(invitation.network, fromHex(seed))
  const signedFor = new Map<string, Signed[]>()
  return async (choices, handIn) => {
    const [time, name] = [new Date().toISOString(), JSON.stringify(choices)]
    const bodies =
      notice && choices.length > 0 ? consentsFor({ home, subject, notice, choices, earlier: [], time }) : []
    // The same ones again, in case the first attempt did arrive.
    const consents = signedFor.get(name) ?? bodies.map((body) => signInstrument(person, body, { time }).signed)
    signedFor.set(name, consents)
    const { grant } = await handIn({
      subject,
      instruments: [...invitation.instruments, acceptance.signed, ...consents],
    })
    const access = await openGrant(grant ?? '', fromHex(seed))
    return { ...access, card: { seed, salt: access.card.salt } }
  }
}
