// What the Audit button needs from the app: its own scripts, the signed-in subject's access, and a way to write.
// Also the pages for wallets and field agents.

import { readFile } from 'node:fs/promises'
import { type ErrorCode, expected, PtnError, parse, restrictionSchema } from '@ptn/core'
import * as v from 'valibot'
import { parseSubject } from '../access.ts'
import { recordWish, takeBundle } from '../consent/posts.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Provider } from '../provider.ts'
import { pageReply } from './pages.ts'
import type { Reply } from './reply.ts'

type SubjectId = string | number | null | undefined

const BUTTON = new URL('../../../ui/dist/button.js', import.meta.url)
/** What the button imports from beside itself, each named after its content. */
const MODULE = /^\/ptn-[a-z-]+-[A-Z0-9]{8}\.js$/
/** They are small, and an old copy would ask for modules that an upgrade has removed. */
const ENTRY_SCRIPTS = ['/button.js', '/wallet-page.js', '/agent-page.js']
const PAGES = new Map([
  ['/wallet', 'Wallet'],
  ['/agent', 'Field agent'],
])
const COMMON = { 'x-content-type-options': 'nosniff' }
const PRIVATE = {
  ...COMMON,
  'content-type': 'application/json',
  'cache-control': 'no-store',
  'cross-origin-resource-policy': 'same-origin',
}

const FOR_ANY_PAGE = { 'access-control-allow-origin': '*', 'cross-origin-resource-policy': 'cross-origin' }

const MAX_BODY_BYTES = 128 * 1024
/** So that the audit that follows a post shows it, as a rule. */
const ACKNOWLEDGE_MS = 3000
const STATUS_BY_CODE: Partial<Record<ErrorCode, number>> = {
  'invalid-input': 400,
  malformed: 400,
  'unsupported-version': 400,
  'not-a-member': 400,
  'bad-signature': 403,
  refused: 403,
  'not-found': 404,
  'too-large': 413,
  'rate-limited': 429,
}

const wishSchema = v.object({ resource: v.optional(v.string()), restriction: v.nullable(restrictionSchema) })

const POSTS = new Map<string, (provider: FolderProvider, subject: string, body: unknown) => Promise<object>>([
  ['/messages', (provider, subject, body) => provider.subjects.relay(subject, body)],
  [
    '/restrictions',
    (provider, subject, body) =>
      provider.restrict({ ...parse(wishSchema, body, 'The request', 'invalid-input'), subject }),
  ],
  ['/claim', (provider, subject, body) => provider.subjects.claim(subject, body, provider.auditAccess(subject))],
  ['/consents', (provider, subject, body) => recordWish(provider, subject, body)],
])

export interface AuditRequest {
  method: string
  /** Below the point where the route is mounted. */
  path: string
  header(name: string): string | undefined
  /** As text, if the framework has read it already. The button posts text/plain, which none of them parses further. */
  body(): string | AsyncIterable<Uint8Array> | null
  /** From the app's own session. Nothing else in the request can choose the subject. */
  subject(): SubjectId | Promise<SubjectId>
}

function json(status: number, value: object, headers: Record<string, string> = {}): Reply {
  return { status, headers: { ...PRIVATE, ...headers }, body: JSON.stringify(value) }
}

function script(body: string, caching: string): Reply {
  const headers = { ...COMMON, 'content-type': 'text/javascript; charset=utf-8', 'cache-control': caching }
  return { status: 200, headers, body }
}

/** Returns nothing for a request that is not for this route. */
export async function answerAuditRequest(provider: Provider, request: AuditRequest): Promise<Reply | undefined> {
  const { method, path } = request
  const reads = method === 'GET' || method === 'HEAD'
  const title = reads && PAGES.get(path)
  if (title) return pageReply(title, `.${path}-page.js`, (provider as FolderProvider).desk)
  if (reads && ENTRY_SCRIPTS.includes(path))
    return script(await readFile(new URL(`.${path}`, BUTTON), 'utf8'), 'no-cache')
  if (reads && MODULE.test(path)) {
    const text = await readFile(new URL(`.${path}`, BUTTON), 'utf8').catch(() => undefined)
    return text === undefined ? undefined : script(text, 'max-age=31536000, immutable')
  }
  if (method === 'POST' && path === '/instruments') {
    // No session counts here, so any page may ask: a guardian's wallet is on another site.
    const reply = await answerPost(provider as FolderProvider, async (own) =>
      takeBundle(own, await readBody(request.body())),
    )
    return { ...reply, headers: { ...reply.headers, ...FOR_ANY_PAGE } }
  }
  const post = method === 'POST' ? POSTS.get(path) : undefined
  if (!post && !(reads && path === '/access')) return undefined
  // The app's own CORS settings may be generous, and must not extend to this. A form cannot send a header of its own.
  const isForeign =
    (request.header('sec-fetch-site') ?? 'same-origin') !== 'same-origin' || (post && !request.header('ptn-audit'))
  if (isForeign) return json(403, { message: 'Only pages of this site may ask.' })
  const subject = await request.subject()
  if (subject === undefined || subject === null || subject === '')
    return json(401, { message: 'Sign in to see who used your data.' })
  if (!post) return json(200, provider.auditAccess(subject))
  return answerPost(provider as FolderProvider, async (own) =>
    post(own, parseSubject(subject), await readBody(request.body())),
  )
}

async function answerPost(
  provider: FolderProvider,
  act: (provider: FolderProvider) => Promise<object>,
): Promise<Reply> {
  try {
    const result = await act(provider)
    const acknowledged = await provider.flush({ timeoutMs: ACKNOWLEDGE_MS }).then(
      () => true,
      () => false,
    )
    return json(200, { ...result, acknowledged })
  } catch (error) {
    const { code, message, retryAfterMs } = expected(error)
    const status = STATUS_BY_CODE[code]
    if (status)
      return json(
        status,
        { code, message },
        retryAfterMs ? { 'retry-after': String(Math.ceil(retryAfterMs / 1000)) } : {},
      )
    // These name the provider's folders and gateways.
    provider.report(expected(error))
    return json(503, { code, message: 'That could not be done just now. Try again later.' })
  }
}

async function readBody(body: ReturnType<AuditRequest['body']>): Promise<unknown> {
  const pieces: Uint8Array[] = []
  let length = 0
  try {
    for await (const piece of typeof body === 'string' ? [Buffer.from(body)] : (body ?? [])) {
      length += piece.length
      if (length > MAX_BODY_BYTES) break
      pieces.push(piece)
    }
    if (length <= MAX_BODY_BYTES) return JSON.parse(Buffer.concat(pieces).toString())
  } catch {
    throw new PtnError('invalid-input', 'The request is not JSON.')
  }
  throw new PtnError('too-large', `The request is over the limit of ${MAX_BODY_BYTES} bytes.`)
}

/** For a framework that does not say where a handler is mounted. */
export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf('/'))
}
