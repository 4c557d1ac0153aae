// A call over HTTP. HTTPA's signature names the caller, and covers the body through a digest in the URL. Both bodies are
// sealed to the organizations' keys in the charter, and the reply repeats a secret that only the callee could read.
import type { RequestListener } from 'node:http'
import { join } from 'node:path'
import { HEADER } from '@ptn/client/httpa'
import {
  type Agent,
  deriveRecipient,
  ERROR_CODES,
  hexOf,
  LIMITS,
  openMail,
  PtnError,
  parse,
  type Recipient,
  type Schema,
  sealMail,
  sha256,
  systemEnvironment,
  toHex,
} from '@ptn/core'
import { readKey } from '@ptn/host'
import * as v from 'valibot'
import type { FolderProvider } from '../folder-provider.ts'
import { MEMBER_HEADER } from '../transfer/messages.ts'
import { CALLS, type Call, type ReplyOf, type RequestOf } from './calls.ts'

export interface Caller {
  organization: string
  agent: Agent
}

export type Handlers = { [Name in Call]: (request: RequestOf<Name>, caller: Caller) => Promise<ReplyOf<Name>> }

export interface Callee {
  organization: string
  url: string
  timeoutMs: number
}

const PATH = /^\/v1\/exchange\/(\w+)\?digest=([0-9a-f]{64})$/
const MAX_CALLS_AT_ONCE = 16
const envelopeSchema = v.object({
  nonce: hexOf(16),
  value: v.optional(v.unknown()),
  error: v.optional(v.object({ code: v.picklist(ERROR_CODES), message: v.pipe(v.string(), v.maxLength(20_000)) })),
})
type Envelope = v.InferOutput<typeof envelopeSchema>

export class Wire {
  readonly #provider: FolderProvider
  readonly #recipient: Recipient
  /** By organization. */
  readonly #underway = new Map<string, number>()

  private constructor(provider: FolderProvider, recipient: Recipient) {
    this.#provider = provider
    this.#recipient = recipient
  }

  static async open(provider: FolderProvider): Promise<Wire> {
    const key = await readKey(join(provider.desk.folder.path, 'encryption.key'), 'encryption')
    return new Wire(provider, await deriveRecipient(key))
  }

  /** Rejects with `unreachable` if no answer of the callee's own comes, and otherwise with its refusal. */
  async call<Name extends Call>(
    { organization, url, timeoutMs }: Callee,
    name: Name,
    request: RequestOf<Name>,
    agent: Agent,
    stop?: AbortSignal,
  ): Promise<ReplyOf<Name>> {
    const nonce = toHex(systemEnvironment.randomBytes(16))
    const body = await this.#seal(organization, { nonce, value: request })
    const giveUp = new AbortController()
    const abort = (): void => giveUp.abort()
    const cancel = systemEnvironment.setTimer(stop?.aborted ? 0 : timeoutMs, abort)
    stop?.addEventListener('abort', abort)
    let reply: Envelope
    try {
      const target = `${url}/v1/exchange/${name}?digest=${toHex(sha256(body))}`
      const init = { from: organization, agent, method: 'POST', body: Buffer.from(body), signal: giveUp.signal }
      const { response } = await this.#provider.envoy.fetch(target, agent, init)
      const bytes = await readAll(response.body ?? [])
      if (!response.ok)
        throw new PtnError('refused', `It answered ${response.status}: ${bytes.toString('utf8', 0, 200)}`)
      reply = await openMail(this.#recipient, envelopeSchema, bytes)
      if (reply.nonce !== nonce) throw new PtnError('bad-signature', 'The answer is not its own.')
    } catch (cause) {
      const [who] = (await this.#provider.consent.members()).namesOf(organization)
      const why = cause instanceof PtnError ? cause.message : 'Is "ptn exchange serve" running there?'
      throw new PtnError('unreachable', `The exchange server of ${who} cannot be reached. ${why}`, { cause })
    } finally {
      cancel()
      stop?.removeEventListener('abort', abort)
    }
    if (reply.error) throw new PtnError(reply.error.code, reply.error.message)
    return parse(CALLS[name].reply as Schema<ReplyOf<Name>>, reply.value, 'The answer')
  }

  listener(handlers: Handlers): RequestListener {
    return async (request, response) => {
      const refuse = (status: number, message: string): void =>
        void response.writeHead(status, { 'content-type': 'text/plain', connection: 'close' }).end(message)
      const { method = '', url: target = '', headers } = request
      const [, name = '', digest = ''] = PATH.exec(target) ?? []
      if (method !== 'POST' || !Object.hasOwn(CALLS, name)) return refuse(404, 'There is no such call.')
      try {
        const covered = { method, target, intentions: headers[HEADER.intentions]?.toString() }
        const caller = await this.#provider.envoy.recognise(String(headers[MEMBER_HEADER] ?? ''), covered)
        response.end(
          await this.#counted(caller, async () =>
            this.#answer(handlers, name as Call, caller, digest, await readAll(request)),
          ),
        )
      } catch (error) {
        if (!(error instanceof PtnError))
          return refuse(500, this.#unexpected(error, request.destroyed && !request.complete).message)
        refuse(
          { unauthenticated: 401, 'too-large': 413, 'rate-limited': 429 }[error.code as string] ?? 400,
          error.message,
        )
      }
    }
  }

  async #counted<T>({ organization }: Caller, work: () => Promise<T>): Promise<T> {
    const count = (): number => this.#underway.get(organization) ?? 0
    if (count() >= MAX_CALLS_AT_ONCE) throw new PtnError('rate-limited', 'Too many calls at once. Try again.')
    this.#underway.set(organization, count() + 1)
    return work().finally(() => this.#underway.set(organization, count() - 1))
  }

  async #answer(handlers: Handlers, name: Call, caller: Caller, digest: string, body: Buffer): Promise<Uint8Array> {
    if (toHex(sha256(body)) !== digest)
      throw new PtnError('unauthenticated', 'The body is not the one that was signed.')
    const { nonce, value } = await openMail(this.#recipient, envelopeSchema, body)
    const handle = handlers[name] as (request: unknown, caller: Caller) => Promise<unknown>
    try {
      const request = parse<unknown>(CALLS[name].request, value, 'The request', 'invalid-input')
      return await this.#seal(caller.organization, { nonce, value: await handle(request, caller) })
    } catch (error) {
      const { code, message } = error instanceof PtnError ? error : this.#unexpected(error)
      return this.#seal(caller.organization, { nonce, error: { code, message } })
    }
  }

  #unexpected(cause: unknown, isCallersDoing: boolean = false): PtnError {
    const problem = new PtnError('internal', 'The exchange server failed on a call.', { cause })
    if (!isCallersDoing) this.#provider.report(problem)
    return problem
  }

  async #seal(organization: string, envelope: Envelope): Promise<Uint8Array> {
    const members = await this.#provider.consent.members()
    return sealMail(members.organization(organization), envelope, systemEnvironment.randomBytes(32))
  }
}

async function readAll(body: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<Buffer> {
  const pieces: Uint8Array[] = []
  let length = 0
  for await (const piece of body) {
    length += piece.length
    if (length > LIMITS.messageBytes) throw new PtnError('too-large', 'A body may have 16 MiB at most.')
    pieces.push(piece)
  }
  return Buffer.concat(pieces)
}
