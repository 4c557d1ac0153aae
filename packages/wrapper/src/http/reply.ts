/** A response that the wrapper makes itself. */
export interface Reply {
  status: number
  headers: Record<string, string>
  body: string
}

export interface Release {
  /** What to send in place of a response that must not leave. */
  substitute?: Reply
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
