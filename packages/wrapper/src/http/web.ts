// What the adapters on the Fetch API have in common.
import { LIMITS, systemEnvironment, within } from '@ptn/core'
import { carriedOver, type Reply } from './reply.ts'
import type { Incoming } from './tracker.ts'
import type { Tracking } from './tracking.ts'

/** A body that is not whole by then is a stream, and is not waited for. */
const WHOLE_BODY_MS = 50

export function incomingOf({ method, url, headers }: Request): Incoming {
  const { pathname, search } = new URL(url)
  return { method, target: pathname + search, header: (name) => headers.get(name) ?? undefined }
}

export function toResponse({ status, headers, body }: Reply): Response {
  return new Response(body, { status, headers })
}

/** Runs the handler, and returns its response once the entries are on disk. */
export async function guard<Context extends unknown[]>(
  request: Request,
  tracking: Tracking<Context>,
  handle: () => Response | Promise<Response>,
  headersSoFar: Iterable<[string, string]> = [],
): Promise<Response> {
  const earlier = carriedOver(headersSoFar)
  const answer = (reply: Reply): Response => toResponse({ ...reply, headers: { ...earlier, ...reply.headers } })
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
  const { substitute, headers } = await tracking.release(response.status, () => wholeBody(response.clone()))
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

async function wholeBody({ body }: Response): Promise<string | undefined> {
  const reader = body?.getReader()
  if (!reader) return undefined
  const read = async (): Promise<string | undefined> => {
    const pieces: Uint8Array[] = []
    for (let length = 0; length <= LIMITS.messageBytes; ) {
      const { done, value } = await reader.read()
      if (done) return Buffer.concat(pieces).toString()
      pieces.push(value)
      length += value.length
    }
    return undefined
  }
  try {
    return await within(
      systemEnvironment,
      WHOLE_BODY_MS,
      read().catch(() => undefined),
      () => undefined,
    )
  } finally {
    reader.cancel().catch(() => {})
  }
}
