// Asking a platform, from a centre or from a subject's device.
import { RESEARCH_LIMITS } from '@ptn/consent/research'
import { concat, ERROR_CODES, PtnError, parse, type Schema } from '@ptn/core'

export function addressOf(platform: string | URL): URL {
  const url = URL.canParse(String(platform)) ? new URL(platform) : undefined
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname)
    return new URL(url.href.replace(/\/?$/, '/'))
  throw new PtnError(
    'invalid-input',
    "The platform's address must be an http or https URL without a password or query.",
  )
}

/** Undefined for what is not JSON. */
export async function readJson(pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<unknown> {
  const kept: Uint8Array[] = []
  let length = 0
  for await (const piece of pieces) {
    length += piece.length
    if (length > RESEARCH_LIMITS.bodyBytes)
      throw new PtnError('too-large', `The message is over the limit of ${RESEARCH_LIMITS.bodyBytes} bytes.`)
    kept.push(piece)
  }
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(concat(...kept)))
  } catch {
    return undefined
  }
}

/** Safari cannot iterate over a stream. */
export async function* piecesOf({ body }: Response): AsyncIterable<Uint8Array> {
  const reader = body?.getReader()
  try {
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) yield next.value
  } finally {
    await reader?.cancel().catch(() => {})
  }
}

export async function answerTo<T>(url: URL, asking: Promise<Response>, schema: Schema<T>): Promise<T> {
  const unreachable = (cause: unknown): never => {
    if (cause instanceof PtnError) throw cause
    throw new PtnError('unreachable', `${url.origin} could not be reached. Try again later.`, { cause })
  }
  const response = await asking.catch(unreachable)
  const reply = Object(await readJson(piecesOf(response)).catch(unreachable))
  if (response.ok && reply.format !== undefined) return parse(schema, reply, "The platform's answer")
  const code = ERROR_CODES.find((known) => known === reply.code)
  if (code) throw new PtnError(code, String(reply.message).slice(0, 1000))
  throw new PtnError('unreachable', `${new URL('.', url)} is no research platform: HTTP ${response.status}.`)
}
