// What the adapters on the Fetch API have in common.
import { LIMITS, systemEnvironment, within } from '@ptn/core'
import { carriedOver, type Draft, type HeaderValues, type Substitute } from './reply.ts'
import type { Incoming } from './tracker.ts'
import type { Tracking } from './tracking.ts'

/** A body that is not whole by then is a stream, and is not waited for. */
const WHOLE_BODY_MS = 50

export function incomingOf({ method, url, headers }: Request): Incoming {
  const { pathname, search } = new URL(url)
  const drop = (name: string): void => {
    try {
      headers.delete(name)
    } catch {
      // A platform may have made them immutable.
    }
  }
  return { method, target: pathname + search, header: (name) => headers.get(name) ?? undefined, drop }
}

export function toResponse({ status, headers, body }: Substitute): Response {
  const lines = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  )
  return new Response(body || null, { status, headers: new Headers(lines) })
}

/** Runs the handler, and returns its response once the entries are on disk. */
export async function guard<Context extends unknown[]>(
  request: Request,
  tracking: Tracking<Context>,
  handle: () => Response | Promise<Response>,
  headersSoFar: Iterable<[string, string]> = [],
): Promise<Response> {
  const earlier = carriedOver(headersSoFar)
  const answer = (reply: Substitute): Response => toResponse({ ...reply, headers: { ...earlier, ...reply.headers } })
  if (request.signal.aborted) tracking.abandon()
  else request.signal.addEventListener('abort', () => tracking.abandon(), { once: true })
  const refusal = await tracking.admit()
  let response: Response
  try {
    response = refusal ? answer(refusal) : await handle()
    if (!response) throw new TypeError('A tracked handler must return a Response.')
  } catch (error) {
    const { substitute } = await tracking.release(500)
    if (substitute) return answer(substitute)
    throw error
  }
  const body = (): Promise<string | undefined> => wholeBody(response.clone())
  const { substitute, headers } = await tracking.release(response.status, body, new WebDraft(response))
  if (substitute) {
    response.body?.cancel().catch(() => {})
    return answer(substitute)
  }
  const waitForLateMarks = new TransformStream({
    async transform(chunk, controller) {
      while (tracking.owed) await tracking.owed
      controller.enqueue(chunk)
    },
  })
  const released = new Response(response.body?.pipeThrough(waitForLateMarks), response)
  for (const [name, value] of Object.entries(headers)) released.headers.set(name, value)
  return released
}

class WebDraft implements Draft {
  readonly #response: Response

  constructor(response: Response) {
    this.#response = response
  }

  headers(): HeaderValues {
    const { headers } = this.#response
    return {
      ...Object.fromEntries(headers),
      ...(headers.has('set-cookie') && { 'set-cookie': headers.getSetCookie() }),
    }
  }

  async gather(maxBytes: number, signal: AbortSignal): Promise<Buffer | undefined> {
    const reader = this.#response.body?.getReader()
    const cancel = (): void => void reader?.cancel().catch(() => {})
    signal.addEventListener('abort', cancel)
    try {
      signal.throwIfAborted()
      const bytes = reader ? await readUpTo(reader, maxBytes) : Buffer.alloc(0)
      signal.throwIfAborted()
      return bytes
    } finally {
      cancel()
    }
  }
}

async function readUpTo(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  maxBytes: number,
): Promise<Buffer | undefined> {
  const pieces: Uint8Array[] = []
  for (let length = 0; length <= maxBytes; ) {
    const { done, value } = await reader.read()
    if (done) return Buffer.concat(pieces)
    pieces.push(value)
    length += value.length
  }
  return undefined
}

async function wholeBody({ body }: Response): Promise<string | undefined> {
  const reader = body?.getReader()
  if (!reader) return undefined
  const reading = readUpTo(reader, LIMITS.messageBytes).then(
    (bytes) => bytes?.toString(),
    () => undefined,
  )
  try {
    return await within(systemEnvironment, WHOLE_BODY_MS, reading, () => undefined)
  } finally {
    reader.cancel().catch(() => {})
  }
}
