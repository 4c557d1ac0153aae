// The FHIR server, as one caller sees it.
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'
import { type Body, readBody } from '../body.ts'
import { withoutHeaders } from '../headers.ts'
import { Refusal } from '../refusal.ts'
import { type Outgoing, type Upstream, UpstreamFailure } from '../upstream.ts'
import type { LookUp } from './attribute.ts'
import { FHIR_JSON, resourceOf } from './formats.ts'
import type { Resource } from './json.ts'

export const MAX_BODY_BYTES: number = 32 * 1024 * 1024

export interface Reply {
  message: IncomingMessage
  status: number
  /** Why not, if the body cannot be inspected. */
  content: { body: Body; resource: Resource | undefined } | Refusal
}

/** Rejects only if no answer began. */
export async function exchange(upstream: Upstream, outgoing: Outgoing): Promise<Reply> {
  const message = await upstream.send(outgoing)
  const status = message.statusCode ?? 502
  try {
    const body = await readBody(message, MAX_BODY_BYTES)
    return { message, status, content: { body, resource: resourceOf(body, message.headers) } }
  } catch (error) {
    message.destroy()
    return { message, status, content: error instanceof Refusal ? error : new UpstreamFailure(502, true) }
  }
}

export function lookUpAs(headers: IncomingHttpHeaders, upstream: Upstream, base: readonly string[]): LookUp {
  const plain = {
    ...withoutHeaders(headers, (name) => /^(content-|if-|prefer$|digest$|x-cascade$)/.test(name)),
    accept: FHIR_JSON,
  }
  // A transaction must not wait out the timeout once for each of its entries.
  let silent = false
  return async (segments, query) => {
    if (silent) return undefined
    const path = `/${[...base, ...segments].join('/')}${query?.size ? `?${query}` : ''}`
    const reply = await exchange(upstream, { method: 'GET', path, headers: plain }).catch(() => undefined)
    silent ||= reply === undefined
    return reply?.status === 200 && !(reply.content instanceof Refusal) ? reply.content.resource : undefined
  }
}
