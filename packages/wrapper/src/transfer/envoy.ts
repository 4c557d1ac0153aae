// A provider's dealings with other members: fetching from them, and recognising them when they fetch.
import type { Connection } from '@ptn/client'
import { HEADER, handshake } from '@ptn/client/httpa'
import {
  type Agent,
  deriveRecipient,
  expected,
  hasCode,
  type Membership,
  PtnError,
  RecentMap,
  toHex,
  within,
} from '@ptn/core'
import type { Keyring } from '../keyring.ts'
import type { TransferInit, Transferred } from '../provider.ts'
import {
  type Covered,
  MEMBER_HEADER,
  type MemberRequest,
  openParcel,
  openRequest,
  PARCEL_HEADER,
  sealParcel,
  signRequest,
} from './messages.ts'
import { encodeOrigin, type Origin } from './origin.ts'

export type Member = MemberRequest & { name: string }

const FRESH_MS = 5 * 60_000
const REMEMBERED_REQUESTS = 100_000
const SYNC_EVERY_MS = 60_000
/** The network never blocks care for longer than this, and only for a member or key that is news. */
const SYNC_WAIT_MS = 1000

export class Envoy {
  readonly #self: string
  readonly #connection: Connection
  readonly #keyring: Keyring
  readonly #nonces = new RecentMap<string, true>(REMEMBERED_REQUESTS)
  #syncing: Promise<unknown> = Promise.resolve()
  #syncedAtMs = -Infinity

  constructor(self: string, connection: Connection, keyring: Keyring) {
    this.#self = self
    this.#connection = connection
    this.#keyring = keyring
  }

  async fetch(url: string | URL, agent: Agent, init: TransferInit): Promise<Transferred> {
    const { environment } = this.#connection
    const from = await this.#withMembers(async ({ charter }) => {
      const member = charter.organizations.find(({ id, name }) => init.from === id || init.from === name)
      if (member) return member.id
      throw new PtnError('not-a-member', "The option `from` must be a member's id or name in the charter.")
    })
    const writer = await this.#keyring.writerIn(this.#connection.view, environment.now())
    const recipient = await deriveRecipient(environment.randomBytes(32))
    // The signature is for this URL alone, and the reason for this server alone.
    const response = await handshake(url, { ...init, redirect: 'manual' }, (request) => {
      const { pathname, search } = new URL(request.url)
      const covered = {
        method: request.method,
        target: pathname + search,
        intentions: request.headers.get(HEADER.intentions) ?? undefined,
      }
      const signed = {
        agent,
        timeMs: environment.now(),
        nonce: toHex(environment.randomBytes(16)),
        replyKey: recipient.publicKey,
      }
      request.headers.set(MEMBER_HEADER, signRequest(writer, from, covered, signed))
      return fetch(request)
    })
    const parcel = response.headers.get(PARCEL_HEADER)
    try {
      const origins =
        parcel === null ? [] : await this.#withMembers((members) => openParcel(parcel, from, recipient, members))
      return {
        response,
        copies: origins.map((origin) => ({
          subject: origin.subject,
          resource: origin.resource,
          origin: encodeOrigin(origin),
        })),
      }
    } catch (error) {
      await response.body?.cancel()
      throw error
    }
  }

  /** Rejects with `unauthenticated` unless a member signed this very request, just now, and for the first time. */
  async recognise(field: string, covered: Covered): Promise<Member> {
    try {
      return await this.#withMembers(async (members) => {
        const request = await openRequest(field, this.#self, covered, members)
        if (Math.abs(this.#connection.environment.now() - request.timeMs) > FRESH_MS) {
          throw new PtnError('bad-signature', 'It is more than five minutes old. Check both clocks.')
        }
        if (this.#nonces.get(request.nonce)) throw new PtnError('bad-signature', 'It was used before.')
        this.#nonces.set(request.nonce, true)
        return { ...request, name: members.organization(request.organization).name }
      })
    } catch (error) {
      throw new PtnError('unauthenticated', `The member's signature was not accepted. ${expected(error).message}`)
    }
  }

  async parcelFor({ replyKey }: Member, origins: readonly Origin[]): Promise<string> {
    return sealParcel(
      await this.#keyring.writerIn(this.#connection.view, this.#connection.environment.now()),
      replyKey,
      origins,
    )
  }

  /** Keeps the charter fresh in the background, for revocations. Waits for it only if `use` misses a member. */
  async #withMembers<T>(use: (members: Membership) => Promise<T>): Promise<T> {
    const connection = this.#connection
    const attempt = async (): Promise<T> => {
      if (connection.view) return use(connection.view.members)
      throw new PtnError('not-a-member', 'This provider has not got the charter yet.')
    }
    this.#sync(SYNC_EVERY_MS)
    try {
      return await attempt()
    } catch (error) {
      if (!hasCode(error, 'not-a-member')) throw error
      await within(connection.environment, SYNC_WAIT_MS, this.#sync(SYNC_WAIT_MS), () => {})
      return attempt()
    }
  }

  #sync(unlessWithinMs: number): Promise<unknown> {
    if (performance.now() - this.#syncedAtMs > unlessWithinMs) {
      this.#syncedAtMs = performance.now()
      this.#syncing = this.#connection.syncView().catch(expected)
    }
    return this.#syncing
  }
}
