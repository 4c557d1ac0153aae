// A subject's device: it needs a wallet, and no account.
import { consentsFor, idSchema, personOf } from '@ptn/consent'
import {
  type About,
  aboutSchema,
  endorse,
  inputOfRequest,
  inputOfStatement,
  makeStatement,
  optInOffer,
  parseData,
  SubjectSecrets,
  subjectSigner,
  type Upload,
  type WalletRequest,
} from '@ptn/consent/research'
import { type AuditAccess, fromHex, PtnError, type Schema, systemEnvironment, toHex } from '@ptn/core'
import * as v from 'valibot'
import { claimCard } from '../consent/claim.ts'
import { handInAt, WalletSigner } from '../consent/signer.ts'
import { addressOf, answerTo } from './http.ts'
import { withRegistry } from './inspect.ts'

const TIMEOUT_MS = 30_000

function call<T>(address: URL, path: string, schema: Schema<T>, body?: object): Promise<T> {
  const url = new URL(path, address)
  const post = body && { method: 'POST', body: JSON.stringify(body) }
  return answerTo(url, fetch(url, { ...post, redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) }), schema)
}

export function aboutPlatform(url: string | URL): Promise<About> {
  return call(addressOf(url), 'about', aboutSchema)
}

/** A card under an id that the platform makes up. Keep it before going on: nobody can replace it. */
export async function newCardAt(url: string | URL): Promise<AuditAccess> {
  const address = addressOf(url)
  const { network } = await aboutPlatform(address)
  const card = await claimCard(network, (keys) => call(address, 'cards', v.object({ grant: v.string() }), keys))
  return { ...card, route: address.href }
}

/** Whether it is the subject's own card at this platform, and has a key that was made on their device. */
export function isOwnCardAt({ network, platform }: About, access: AuditAccess): boolean {
  const { home, subject, ward, card } = access
  return access.network === network && home === platform && !ward && subject !== undefined && !!card.keys?.length
}

export class Participant {
  readonly #card: AuditAccess
  readonly #about: About
  readonly #address: URL
  readonly #subject: string
  readonly #walletSeed: Uint8Array

  constructor(card: AuditAccess, about: About, url: string | URL) {
    if (!isOwnCardAt(about, card))
      throw new PtnError('invalid-input', 'That is not a card of your own from this platform.')
    this.#card = card
    this.#about = about
    this.#address = addressOf(url)
    this.#subject = card.subject as string
    this.#walletSeed = fromHex(card.card.keys?.at(-1) as string)
  }

  /** The terms are made here, so that the platform cannot have others signed. */
  async optIn(): Promise<void> {
    const { notice: id } = await this.#send('invitations', {}, v.object({ notice: v.nullable(idSchema) }))
    if (id === null) return
    const [home, time] = [this.#about.platform, new Date().toISOString()]
    const notice = { id, offers: [optInOffer(home)] }
    const consents = consentsFor({ home, subject: this.#subject, notice, choices: [{ offer: 0 }], earlier: [], time })
    await new WalletSigner(this.#card, handInAt(this.#address.href)).sign(consents, time)
  }

  /** Replaces the subject's data, and signs its hashes for each centre with a key for that centre alone. */
  async upload(given: unknown): Promise<{ version: number }> {
    const { network, platform, centres } = this.#about
    const fields = this.#about.fields.map(({ name }) => name)
    const data = parseData(given, fields)
    const secrets = new SubjectSecrets(fromHex(this.#card.card.seed))
    const [newest] = await withRegistry(this.#card, (logs) => logs.versionsOf(secrets))
    const version = { version: (newest?.version ?? 0) + 1, nonce: toHex(systemEnvironment.randomBytes(16)) }
    const endorsements: Upload['endorsements'] = [platform, ...centres.map(({ id }) => id)].map((centre) => {
      const statement = makeStatement(secrets, version, centre, { fields, data })
      const input = inputOfStatement({ network, platform, centre }, statement)
      return [centre, endorse(subjectSigner(this.#walletSeed, centre), input)]
    })
    return this.#send('uploads', { ...version, data, endorsements } satisfies Upload, v.object({ version: v.number() }))
  }

  #send<T>(path: string, content: object, schema: Schema<T>): Promise<T> {
    const request = { subject: this.#subject, text: JSON.stringify(content) }
    const { signer } = personOf(this.#about.network, this.#walletSeed)
    const signed = endorse(signer, inputOfRequest(this.#about, path, request))
    return call(this.#address, path, schema, { format: 1, ...request, ...signed } satisfies WalletRequest)
  }
}
