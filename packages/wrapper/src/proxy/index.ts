// A reverse proxy that logs the accesses to an app written in any language.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { type Listening, listen } from '@ptn/host'
import { tracker } from '../adapters/http.ts'
import type { Provider } from '../provider.ts'
import { Callers } from './callers.ts'
import { controlServer } from './control.ts'
import { fhirMode } from './fhir/mode.ts'
import { Refusal } from './refusal.ts'
import type { Routes } from './routes/file.ts'
import { routesMode } from './routes/mode.ts'
import { type Counters, Tally } from './tally.ts'
import { parseTarget } from './target.ts'
import { Upstream } from './upstream.ts'

export { type Routes, readRoutes } from './routes/file.ts'

export interface ProxyOptions {
  upstream: URL
  tracking: Routes | 'fhir'
  host: string
  port: number
  /** For the local endpoint, which is off without it. */
  localPort?: number | undefined
  agentHeader?: string | undefined
  /** Addresses and ranges whose word on the caller is taken. This machine by default. */
  trustedProxies?: readonly string[] | undefined
  /** Further base URLs under which resources refer to the FHIR server. */
  fhirBases?: readonly string[] | undefined
  /** How long the upstream may be silent. */
  upstreamTimeoutMs: number
  /** Takes a line for the operator. It never holds anything about a subject. */
  report(line: string): void
}

export interface RunningProxy {
  url: string
  localUrl: string | undefined
  counters: Readonly<Counters>
  /** Lets the requests under way finish for a few seconds, and fails the rest. */
  close(): Promise<void>
}

const LOOPBACK = ['127.0.0.0/8', '::1']

export async function startProxy(provider: Provider, options: ProxyOptions): Promise<RunningProxy> {
  const { tracking, localPort, fhirBases = [] } = options
  const callers = new Callers(options.trustedProxies ?? LOOPBACK, options.agentHeader)
  const upstream = new Upstream(options.upstream, options.upstreamTimeoutMs)
  const tally = new Tally(options.report)
  const track = tracker(provider, {
    agent: (request) => callers.agentOf(request),
    source: (request) => callers.sourceOf(request),
  })
  const relay = { track, upstream, callers, tally }
  const mode = tracking === 'fhir' ? fhirMode(relay, () => [front.url, ...fhirBases]) : routesMode(relay, tracking)

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    tally.counters.requests++
    try {
      // Any other upgrade is an offer, and is ignored: Java's clients make one of HTTP/2 or TLS unasked.
      if (/websocket/i.test(request.headers.upgrade ?? ''))
        throw new Refusal(501, 'The proxy cannot track a WebSocket.')
      await mode.serve(request, response, parseTarget(request.url ?? ''))
    } catch (error) {
      if (response.headersSent) response.destroy()
      else mode.refuse(response, error)
    }
    request.resume()
  }

  const underWay = new Set<Promise<void>>()
  const server = createServer((request, response) => {
    const serving = serve(request, response).finally(() => underWay.delete(serving))
    underWay.add(serving)
  })
  const front: Listening = await listen(server, options.host, options.port)
  let local: Listening | undefined
  try {
    if (localPort !== undefined) local = await listen(controlServer(provider, tally), '127.0.0.1', localPort)
  } catch (error) {
    await front.close()
    throw error
  }

  return {
    url: front.url,
    localUrl: local?.url,
    counters: tally.counters,
    async close() {
      await front.close()
      // A request that is cut off here still gets its entry.
      upstream.close()
      await Promise.all(underWay)
      // Last, since the app may log by hand while it finishes a request.
      await local?.close()
    },
  }
}
