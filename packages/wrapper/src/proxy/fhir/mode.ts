import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http'
import { outcomeOf } from '../../http/meanings.ts'
import { copyHeaders, listIn } from '../headers.ts'
import { isPreflight, passPreflight } from '../preflight.ts'
import { Refusal } from '../refusal.ts'
import type { Mode, Relay } from '../relay.ts'
import { segmentsOf } from '../target.ts'
import { type Outgoing, UpstreamFailure } from '../upstream.ts'
import { type Answer, Attribution } from './attribute.ts'
import { type Call, changes } from './call.ts'
import { FHIR_JSON, operationOutcome } from './formats.ts'
import { stringIn } from './json.ts'
import { spellBase } from './references.ts'
import { readRequest } from './request.ts'
import { isImpersonal } from './resource-types.ts'
import { exchange, lookUpAs, type Reply } from './server.ts'

/** `origins` are where the server is reached through the proxy. */
export function fhirMode(parts: Relay, origins: () => string[]): Mode {
  const { track, upstream, callers, tally } = parts
  const base = segmentsOf(upstream.url.pathname)

  function homesOf(call: Call, headers: IncomingHttpHeaders): string[] {
    const known = [upstream.url.origin, ...origins(), ...originsIn(headers)].flatMap((url) => URL.parse(url) ?? [])
    return known.map(({ origin, pathname }) =>
      spellBase(origin + (pathname === '/' ? `/${call.base.join('/')}` : pathname)),
    )
  }

  function refuse(response: ServerResponse, error: unknown): void {
    const refusal = tally.failure(error)
    response.writeHead(refusal.status, { 'content-type': FHIR_JSON, 'cache-control': 'no-store' })
    response.end(JSON.stringify(operationOutcome(refusal)))
  }

  async function relay(
    request: IncomingMessage,
    response: ServerResponse,
    call: Call,
    outgoing: Outgoing,
  ): Promise<void> {
    const attribution = new Attribution(
      homesOf(call, outgoing.headers),
      lookUpAs(outgoing.headers, upstream, call.base),
    )
    const settle = async (answer: Answer): Promise<void> => {
      await attribution.settle(call, answer)
      for (const entry of attribution.findings.entries) track.mark(request, entry)
      for (const { gap, type, count } of attribution.findings.gaps) tally.unattributed(gap, type, count)
    }

    await attribution.prepare(call)
    const reply = await exchange(upstream, outgoing).catch(async (error: unknown) => {
      if (error instanceof UpstreamFailure)
        await settle({ status: error.status, outcome: error.outcome(changes(call)) })
      throw error
    })
    callers.takeAgent(request, reply.message)

    const { status, message } = reply
    const content = releasable(reply)
    const location = message.headers.location ?? stringIn(message.headers['content-location'])
    if (content instanceof Refusal) {
      // Withholding the answer undoes a read, but not a change.
      await settle({ status, location, outcome: status < 400 && !changes(call) ? 'failed' : outcomeOf(status) })
      if (message.headers['www-authenticate'])
        response.setHeader('www-authenticate', message.headers['www-authenticate'])
      throw content
    }
    await settle({ status, location, outcome: outcomeOf(status), body: content.resource })
    copyHeaders(message.headers, response)
    // A cache may reuse whatever has a Last-Modified, as FHIR's reads do. This makes it ask, and so be logged.
    response.setHeader(
      'cache-control',
      [...new Set([...listIn(message.headers['cache-control']), 'no-cache'])].join(', '),
    )
    response.writeHead(status).end(content.body.bytes)
  }

  return {
    async serve(request, response, target) {
      const { call, outgoing } = await readRequest(request, target, callers.headersForUpstream(request), base)
      if (isPreflight(request)) return passPreflight(parts, request, response, outgoing.path.replace(/\?.*/s, ''))
      if (isDiscovery(call, outgoing)) {
        const { message, status, content } = await exchange(upstream, outgoing)
        if (content instanceof Refusal) throw content
        if (content.resource && !isImpersonal(content.resource.resourceType))
          throw new Refusal(502, "The server's answer was withheld. It is not a SMART configuration.")
        copyHeaders(message.headers, response)
        response.writeHead(status).end(content.body.bytes)
        return
      }
      await track({}, () => relay(request, response, call, outgoing).catch((error) => refuse(response, error)))(
        request,
        response,
      )
    },
    refuse,
  }
}

/** A server may spell its own address as the request does. A caller's Host must not make its patients look foreign. */
function originsIn(headers: IncomingHttpHeaders): string[] {
  const forwarded = [...String(headers.forwarded).matchAll(/host="?([^";,]+)/gi)].map(([, host]) => host)
  const hosts = [headers.host, listIn(headers['x-forwarded-host'])[0], forwarded[0]].filter(Boolean)
  const ports = ['', ...listIn(headers['x-forwarded-port']).map((port) => `:${port}`)].slice(0, 2)
  return hosts.flatMap((host) => ports.flatMap((port) => [`http://${host}${port}`, `https://${host}${port}`]))
}

/** SMART's configuration is the one answer that is JSON and no resource. */
function isDiscovery({ base, path }: Call, { method }: Outgoing): boolean {
  return method === 'GET' && path.length === 0 && base.slice(-2).join('/') === '.well-known/smart-configuration'
}

function releasable({ status, content }: Reply): Reply['content'] {
  if (content instanceof UpstreamFailure) return content
  if (!(content instanceof Refusal) && (content.resource || content.body.text === '')) return content
  // An error page keeps its status, which the caller may act on.
  const reason = content instanceof Refusal ? content.message : 'The body is not a FHIR resource.'
  return new Refusal(status >= 400 ? status : 502, `The server's answer was withheld. ${reason}`)
}
