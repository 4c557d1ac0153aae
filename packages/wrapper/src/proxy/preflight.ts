// A CORS preflight is no access, and has no entry. Anyone can dress a request as one, and an app may answer it as it
// would any other, so only what CORS needs passes, in either direction.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { withoutHeaders } from './headers.ts'
import type { Relay } from './relay.ts'

const ASKED = /^(host|origin|access-control-request-.*|forwarded|x-forwarded-(for|host|port|proto))$/
const ANSWERED = /^(access-control-.*|vary|allow)$/

export function isPreflight({ method, headers }: IncomingMessage): boolean {
  return method === 'OPTIONS' && 'origin' in headers && 'access-control-request-method' in headers
}

/** `path` is without the query, which may hold a token or name another method. */
export async function passPreflight(
  { upstream, callers }: Relay,
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
): Promise<void> {
  const headers = withoutHeaders(callers.headersForUpstream(request), (name) => !ASKED.test(name))
  const answer = (await upstream.send({ method: 'OPTIONS', path, headers })).resume()
  const cors = withoutHeaders(answer.headers, (name) => !ANSWERED.test(name))
  response.writeHead(answer.statusCode ?? 502, cors).end()
}
