// What the adapters on node:http have in common.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import { holdResponse } from './hold.ts'
import { carriedOver, type Reply } from './reply.ts'
import type { Incoming } from './tracker.ts'
import type { Tracking } from './tracking.ts'

export function incomingOf(request: IncomingMessage & { originalUrl?: string }): Incoming {
  const header = (name: string): string | undefined => request.headers[name]?.toString()
  const drop = (name: string): void => void delete request.headers[name]
  return { method: request.method ?? 'GET', target: request.originalUrl ?? request.url ?? '/', header, drop }
}

/** Without the query, and without the origin that a request to a proxy starts with. */
export function pathOf(target: string): string {
  return target.replace(/^https?:\/\/[^/]*/i, '').replace(/[?#].*/s, '')
}

export function send(response: ServerResponse, { status, headers, body }: Reply): void {
  response.writeHead(status, headers).end(body)
}

/** Holds the response from now on. Resolves to a reply that must be sent in place of running the handler. */
export function guard<Context extends unknown[]>(
  response: ServerResponse,
  tracking: Tracking<Context>,
  headersSoFar: OutgoingHttpHeaders = response.getHeaders(),
): Promise<Reply | undefined> {
  holdResponse(response, tracking, carriedOver(Object.entries(headersSoFar)))
  if (response.destroyed) tracking.abandon()
  else response.once('close', () => tracking.abandon())
  return tracking.admit()
}

/** What a body parser has left, or else the stream. Ending that early must not take the socket with it. */
export function bodyOf(request: IncomingMessage, parsed?: unknown): string | AsyncIterable<Uint8Array> {
  if (typeof parsed === 'string' || Buffer.isBuffer(parsed)) return String(parsed)
  return request.readableEnded ? JSON.stringify(parsed ?? null) : request.iterator({ destroyOnReturn: false })
}
