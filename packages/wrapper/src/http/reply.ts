import type { OutgoingHttpHeaders, ServerResponse } from 'node:http'

/** A response that the wrapper makes itself. */
export interface Reply {
  status: number
  headers: Record<string, string>
  body: string
}

/** By names in lower case. */
export type HeaderValues = Record<string, string | string[]>

export interface Substitute extends Omit<Reply, 'headers'> {
  headers: HeaderValues
}

/** The whole body, if the handler has sent it at once. */
export type Body = () => string | undefined | Promise<string | undefined>

/** The handler's response, while none of it has left. */
export interface Draft {
  headers(): HeaderValues
  /** Waits for the body, which a substitute must then replace. Undefined if it is longer. Rejects if it breaks off. */
  gather(maxBytes: number, signal: AbortSignal): Promise<Buffer | undefined>
}

export interface Release {
  /** What to send in place of a response that must not leave. */
  substitute?: Substitute
  /** What to add to one that may. */
  headers: Record<string, string>
}

export function textReply(status: number, sentence: string, headers: Record<string, string> = {}): Reply {
  const plain = {
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  }
  return { status, headers: { ...plain, ...headers }, body: `${sentence}\n` }
}

/** Of the headers that were set before the handler, such as CORS's, those that also suit a reply of ours. */
export function carriedOver<Value>(headers: Iterable<[string, Value]>): Record<string, Value> {
  return Object.fromEntries([...headers].filter(([name]) => !/^(content-(?!security)|etag|transfer-)/.test(name)))
}

/** Leaves a response with these headers alone: the handler's may say as much as its body does. */
export function startOver(response: ServerResponse, headers: OutgoingHttpHeaders): void {
  for (const name of response.getHeaderNames()) response.removeHeader(name)
  for (const [name, value] of Object.entries(headers)) if (value !== undefined) response.setHeader(name, value)
  response.statusMessage = ''
}
