import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'
import { readBody } from '../body.ts'
import { overriddenMethod, withoutHeaders } from '../headers.ts'
import { Refusal } from '../refusal.ts'
import { segmentsOf, type Target } from '../target.ts'
import type { Outgoing } from '../upstream.ts'
import { type Call, parseCall } from './call.ts'
import { isForm, negotiate, resourceOf } from './formats.ts'
import { MAX_BODY_BYTES } from './server.ts'

/** Reads a request, and makes the one to send. The path is spelled afresh, so the server can read it in one way only. */
export async function readRequest(
  request: IncomingMessage,
  { path, search }: Target,
  headers: IncomingHttpHeaders,
  base: readonly string[],
): Promise<{ call: Call; outgoing: Outgoing }> {
  if (overriddenMethod(request, search)) throw new Refusal(400, 'Use the method itself, and no override.')
  // The answer to a HEAD would not say whose resource it describes. Node leaves the body out of our own.
  const method = request.method === 'HEAD' ? 'GET' : (request.method ?? 'GET')
  const given = segmentsOf(path)
  const segments = base.every((segment, at) => given[at] === segment) ? given.slice(base.length) : given

  const body = await readBody(request, MAX_BODY_BYTES)
  const form = isForm(headers) ? [...new URLSearchParams(body.text)] : undefined
  const query = new URLSearchParams([...new URLSearchParams(search), ...(form ?? [])])
  const call = parseCall(method, segments, query, form ? undefined : resourceOf(body, headers))
  if (form && (query.has('_method') || (call.kind !== 'search' && call.kind !== 'operation'))) {
    throw new Refusal(415, 'A form can hold only the parameters of a search or an operation.')
  }

  const whole = withoutHeaders(headers, (name) => name === 'range' || name === 'if-range')
  const length = body.bytes.length > 0 && { 'content-length': String(body.bytes.length) }
  return {
    call: { ...call, base: [...base, ...call.base], ifNoneExist: 'if-none-exist' in headers },
    outgoing: {
      method,
      path: `/${[...base, ...segments].join('/')}${search}`,
      headers: { ...whole, ...negotiate(headers, query), ...length },
      body: body.bytes,
    },
  }
}
