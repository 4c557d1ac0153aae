import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'
import { readBody } from '../body.ts'
import { methodOverrides, withoutHeaders } from '../headers.ts'
import { Refusal } from '../refusal.ts'
import { segmentsOf, type Target } from '../target.ts'
import type { Outgoing } from '../upstream.ts'
import { type Call, parseCall } from './call.ts'
import { isForm, negotiate, resourceOf } from './formats.ts'
import { objectsIn, type Resource, resourceIn } from './json.ts'
import { MAX_BODY_BYTES } from './server.ts'

const MAX_FORM_BYTES = 256 * 1024
const MAX_BUNDLE_ENTRIES = 50_000
const MAX_BUNDLE_DEPTH = 8

/** Reads a request, and makes the one to send. The path is spelled afresh, so the server can read it in one way only. */
export async function readRequest(
  request: IncomingMessage,
  { path, search }: Target,
  headers: IncomingHttpHeaders,
  base: readonly string[],
): Promise<{ call: Call; outgoing: Outgoing }> {
  if (methodOverrides(request, search).length > 0) throw new Refusal(400, 'Use the method itself, and no override.')
  // The answer to a HEAD would not say whose resource it describes. Node leaves the body out of our own.
  const method = request.method === 'HEAD' ? 'GET' : (request.method ?? 'GET')
  const given = segmentsOf(path)
  const segments = base.every((segment, at) => given[at] === segment) ? given.slice(base.length) : given

  const body = await readBody(request, isForm(headers) ? MAX_FORM_BYTES : MAX_BODY_BYTES)
  const form = isForm(headers) ? [...new URLSearchParams(body.text)] : undefined
  const query = new URLSearchParams([...new URLSearchParams(search), ...(form ?? [])])
  const resource = form ? undefined : resourceOf(body, headers)
  checkBundleSize(resource)
  const call = parseCall(method, segments, query, resource)
  if (form && (query.has('_method') || (call.kind !== 'search' && call.kind !== 'operation'))) {
    throw new Refusal(415, 'A form can hold only the parameters of a search or an operation.')
  }

  const whole = withoutHeaders(headers, (name) => name === 'range' || name === 'if-range')
  const length = body.bytes.length > 0 && { 'content-length': String(body.bytes.length) }
  return {
    call: {
      ...call,
      base: [...base, ...call.base],
      ifNoneExist: 'if-none-exist' in headers,
      cascades: call.cascades || 'x-cascade' in headers,
    },
    outgoing: {
      method,
      path: `/${[...base, ...segments].join('/')}${search}`,
      headers: { ...whole, ...negotiate(headers, call), ...length },
      body: body.bytes,
    },
  }
}

/** Each entry may become a call, and the server has not yet said whether it serves this caller at all. */
function checkBundleSize(resource: Resource | undefined): void {
  let level = [resource]
  for (let depth = 0, count = 0; level.length > 0; depth++) {
    const entries = level.flatMap((each) => (each?.resourceType === 'Bundle' ? objectsIn(each.entry) : []))
    count += entries.length
    if (count > MAX_BUNDLE_ENTRIES || depth > MAX_BUNDLE_DEPTH)
      throw new Refusal(413, `A Bundle may have ${MAX_BUNDLE_ENTRIES} entries in all, ${MAX_BUNDLE_DEPTH} deep.`)
    level = entries.map((entry) => resourceIn(entry.resource))
  }
}
