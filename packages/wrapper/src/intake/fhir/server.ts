// The FHIR port: who may call which route.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { hasCode } from '@ptn/core'
import { type Listening, Underway } from '@ptn/host'
import { Refusal } from '../../proxy/refusal.ts'
import { parseTarget, segmentsOf } from '../../proxy/target.ts'
import type { Right } from '../callers-file.ts'
import { addressOf } from '../doorkeeper.ts'
import type { IntakeParts } from '../parts.ts'
import { openPort, type Port } from '../port.ts'
import { type Answer, type Call, refusalAnswer, send, wantedFormat } from './answer.ts'
import { capabilities } from './capabilities.ts'
import { takeBundle, takeEvent } from './feed.ts'
import { searcher } from './search.ts'

type Route = [right: Right | undefined, serve: (call: Call) => Answer | Promise<Answer>]

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i

export async function listenForFhir(parts: IntakeParts, port: Port, publicUrl: string | undefined): Promise<Listening> {
  const { doorkeeper, tally, limits } = parts
  const search = searcher(parts)
  const startedAt = new Date()
  const routes = new Map<string, Record<string, Route>>([
    ['', { POST: ['send', (call) => takeBundle(parts, call)] }],
    ['AuditEvent', { POST: ['send', (call) => takeEvent(parts, call)], GET: ['search', search] }],
    ['AuditEvent/_search', { POST: ['search', search], GET: ['search', search] }],
    ['metadata', { GET: [undefined, ({ base }) => capabilities(base, startedAt)] }],
  ])

  function baseOf({ headers: { host = '' } }: IncomingMessage): string {
    return publicUrl?.replace(/\/+$/, '') ?? (HOST.test(host) ? `${port.secure ? 'https' : 'http'}://${host}` : url)
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const source = addressOf(request.socket)
    const who = doorkeeper.identify(request.socket, request.headers.authorization)
    const query = new URLSearchParams(/\?(.*)/.exec(request.url ?? '')?.[1])
    let answer: Answer
    try {
      if ('stranger' in who) throw new Refusal(401, 'Show a client certificate or a bearer token that is listed here.')
      const methods = routes.get(segmentsOf(parseTarget(request.url ?? '').path).join('/'))
      if (!methods) throw new Refusal(404, 'There are only /AuditEvent, /metadata, and / for a Bundle.')
      const [right, route] = methods[request.method ?? ''] ?? []
      if (!route) {
        response.setHeader('allow', Object.keys(methods).join(', '))
        throw new Refusal(405, `This path takes only ${Object.keys(methods).join(' and ')}.`)
      }
      if (right && !who.caller.may.includes(right)) throw new Refusal(403, `This caller may not ${right}.`)
      answer = await route({ ...who, request, query, source, base: baseOf(request) })
    } catch (error) {
      const refusal = refusalFor(error, request)
      // The cause of a failed disk may name a path, which is for the operator alone.
      const reason = hasCode(error, 'disk-failed') ? (error as Error).message : refusal.message
      if ('stranger' in who) tally.count('strangers', source, `${who.stranger}.`)
      else tally.count('refused', who.caller.name, reason)
      answer = refusalAnswer(refusal)
    }
    send(response, answer, wantedFormat(request.headers, query))
    request.resume()
  }

  const timeouts = {
    headersTimeout: limits.greetingMs,
    requestTimeout: limits.requestMs,
    connectionsCheckingInterval: 1000,
  }
  const server = port.secure ? createTlsServer({ ...port.secure, ...timeouts }) : createServer(timeouts)
  const requests = new Underway()
  server.on('request', (request, response) => requests.add(serve(request, response).catch(() => response.destroy())))
  server.setTimeout(2 * limits.requestMs)
  const { url, close } = await openPort(parts, server, port, server.closeIdleConnections.bind(server))
  return {
    url,
    async close() {
      await close()
      await requests.settled()
    },
  }
}

function refusalFor(error: unknown, request: IncomingMessage): Refusal {
  if (error instanceof Refusal) return error
  if (hasCode(error, 'disk-failed')) return new Refusal(503, 'The disk cannot be written. It is safe to try again.')
  if (request.readableAborted) return new Refusal(400, 'The request was broken off.')
  // Any other error's message might quote the data.
  return new Refusal(500, 'The intake could not handle the request.')
}
