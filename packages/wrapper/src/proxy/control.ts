// The local endpoint: POST /log for an app that logs by hand, and GET /status.
import { createServer, type IncomingMessage, type Server } from 'node:http'
import { LIMITS, PtnError } from '@ptn/core'
import type { Access } from '../access.ts'
import type { Provider } from '../provider.ts'
import { parseJson, readBody } from './body.ts'
import { Refusal } from './refusal.ts'
import type { Tally } from './tally.ts'

const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i
/** A browser or a proxy adds one of these, and a page cannot prevent it. */
const SECOND_HAND = ['origin', 'sec-fetch-site', 'forwarded', 'x-forwarded-for']
const STATUS_BY_CODE: Record<string, number> = { 'invalid-input': 400, 'too-large': 413 }

export function controlServer(provider: Provider, tally: Tally): Server {
  async function answer(request: IncomingMessage): Promise<[status: number, body: unknown]> {
    const { method, url, headers } = request
    // The host is checked because a page can point its own name at this machine.
    if (!LOCAL_HOST.test(headers.host ?? '') || SECOND_HAND.some((name) => name in headers)) {
      throw new Refusal(403, 'Only programs on this machine may call this endpoint, and only directly.')
    }
    if (method === 'GET' && url === '/status') return [200, { ...tally.counters, outbox: await provider.status() }]
    if (method !== 'POST' || url !== '/log') throw new Refusal(404, 'There are only POST /log and GET /status.')
    if (!/^application\/json\s*(;|$)/i.test(headers['content-type'] ?? '')) {
      throw new Refusal(415, 'Send the access as application/json.')
    }
    const { text } = await readBody(request, LIMITS.bodyBytes)
    return [201, await provider.log(parseJson(text) as Access)]
  }

  return createServer(async (request, response) => {
    const [status, body] = await answer(request).catch(explain)
    request.resume()
    response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' })
    response.end(`${JSON.stringify(body)}\n`)
  })
}

function explain(error: unknown): [status: number, body: unknown] {
  if (error instanceof Refusal) return [error.status, { error: error.message }]
  if (error instanceof PtnError) return [STATUS_BY_CODE[error.code] ?? 503, { error: error.message }]
  return [500, { error: 'The access was not logged.' }]
}
