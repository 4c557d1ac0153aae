import {
  type ErrorCode,
  GATEWAY_ROUTES,
  type GatewayRoute,
  LIMITS,
  MEDIA_TYPE,
  PtnError,
  systemEnvironment,
  toRefusal,
} from '@ptn/core'
import express, {
  type ErrorRequestHandler,
  type Express,
  type Request,
  type RequestHandler,
  type Response,
} from 'express'
import type { Logger } from '../logger.ts'
import { RateLimiter } from '../rate-limiter.ts'
import type { NodeSettings } from '../settings.ts'
import type { NodeStatus } from '../status.ts'
import { auditPage } from './audit-page.ts'
import { readBody } from './body.ts'
import { ByteBudget, ReadQueue } from './budgets.ts'
import { createMetrics } from './metrics.ts'
import { STATUS_PAGE_POLICY, statusPage } from './status-page.ts'

export interface GatewayParts {
  settings: NodeSettings
  logger: Logger
  handle(route: GatewayRoute, body: Uint8Array): Promise<Uint8Array>
  status(): NodeStatus
}

const STATUS_BY_CODE: Partial<Record<ErrorCode, number>> = {
  'bad-signature': 403,
  'not-a-member': 403,
  'not-found': 404,
  'wrong-network': 421,
  'too-large': 413,
  'rate-limited': 429,
  internal: 500,
  unreachable: 503,
  'bad-folder': 503,
  'disk-failed': 507,
}

const BURST_SECONDS = 4
/** Anyone may send evidence or ask for the status, and each costs as much as this many reads. */
const COSTLY = 20
/** As long as a request may take to arrive. */
const SENDING_MS = 30_000

export function gatewayApp({ settings, logger, handle, status }: GatewayParts): Express {
  const app = express().disable('x-powered-by').disable('etag').set('query parser', false)
  try {
    app.set('trust proxy', settings.trustProxy)
  } catch (cause) {
    throw new PtnError(
      'invalid-input',
      'The setting trustProxy must list IP addresses or subnets, such as 127.0.0.1.',
      { cause },
    )
  }
  const metrics = createMetrics()
  const [requests, replies, reads] = [new ByteBudget('requests'), new ByteBudget('replies'), new ReadQueue()]
  const limiter = new RateLimiter(systemEnvironment)
  const rate = {
    perSecond: settings.requestsPerSecond,
    burst: Math.max(COSTLY, BURST_SECONDS * settings.requestsPerSecond),
  }
  const charge =
    (cost: number): RequestHandler =>
    (request, _, next) => {
      limiter.charge(callerOf(request.ip ?? ''), cost, rate)
      next()
    }

  app.use((_, response, next) => {
    // Nothing here depends on cookies, so any page may ask.
    response.set({
      'access-control-allow-origin': '*',
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    })
    next()
  })

  for (const route of GATEWAY_ROUTES) {
    const limit = route === 'view' ? LIMITS.messageBytes : route === 'read' ? 4096 : LIMITS.requestBytes
    const timed: RequestHandler = (_, response, next) => {
      const startedAtMs = performance.now()
      response.once('finish', () =>
        metrics.observe(route, response.statusCode, (performance.now() - startedAtMs) / 1000),
      )
      next()
    }
    const cost = route === 'read' || route === 'write' ? 1 : COSTLY
    app.post(`/v1/${route}`, timed, charge(cost), async (request, response) => {
      const bytes = Math.min(limit, Number(request.headers['content-length'] ?? limit))
      const caller = callerOf(request.ip ?? '')
      const reply = await requests.hold(caller, bytes, async () => {
        const body = await readBody(request, limit)
        if (route !== 'read') return handle(route, body)
        return reads.take(caller, async () => (request.socket.destroyed ? undefined : handle(route, body)))
      })
      if (reply) await replies.hold(caller, reply.length, () => send(request, response, reply))
    })
    app.options(`/v1/${route}`, (_, response) => {
      response
        .writeHead(204, { 'access-control-allow-headers': 'content-type', 'access-control-max-age': '86400' })
        .end()
    })
  }

  app.get('/v1/status', charge(COSTLY), (_, response) => response.json(status()))
  app.get('/', charge(COSTLY), (_, response) =>
    response.set('content-security-policy', STATUS_PAGE_POLICY).send(statusPage(status())),
  )
  app.get('/metrics', charge(COSTLY), async (_, response) =>
    response.type(metrics.contentType).send(await metrics.render(status())),
  )
  app.use(auditPage(status, charge(COSTLY)))
  app.get('/healthz', (_, response) => response.type('text').send('ok\n'))
  app.get('/readyz', charge(COSTLY), (_, response) => {
    const obstacle = obstacleToReadiness(status())
    response
      .status(obstacle ? 503 : 200)
      .type('text')
      .send(`${obstacle ?? 'ready'}\n`)
  })
  app.use(() => {
    throw new PtnError('not-found', 'No such route.')
  })
  return app.use(refusing(logger))
}

/** Resolves when the reply has left this process, or its connection has ended. */
function send({ socket }: Request, response: Response, reply: Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    if (socket.destroyed) return resolve()
    const timer = setTimeout(() => socket.destroy(), SENDING_MS)
    const done = (): void => {
      clearTimeout(timer)
      socket.off('close', done)
      resolve()
    }
    // A reply that waits behind another hears nothing of its connection's end.
    socket.once('close', done)
    response.writeHead(200, { 'content-type': MEDIA_TYPE, 'content-length': reply.length }).end(reply, done)
  })
}

/** An IPv6 caller commonly has a whole /64 to choose addresses from. */
function callerOf(ip: string): string {
  if (!ip.includes(':') || ip.includes('.')) return ip
  const [head = [], tail = []] = ip.split('::').map((half) => half.split(':').filter(Boolean))
  return [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail].slice(0, 4).join(':')
}

function obstacleToReadiness({ state, catchingUp, acceptsWrites }: NodeStatus): string | undefined {
  if (state !== 'active') return state
  if (catchingUp) return 'catching up'
  return acceptsWrites ? undefined : 'disk full or failed'
}

function refusing(logger: Logger): ErrorRequestHandler {
  return (error, _, response, _next) => {
    const refusal = toRefusal(fromExpress(error) ?? error)
    if (refusal.code === 'internal') logger.error({ err: error }, 'a request failed')
    if (refusal.retryAfterMs !== undefined) response.set('retry-after', String(Math.ceil(refusal.retryAfterMs / 1000)))
    response.status(STATUS_BY_CODE[refusal.code] ?? 400).json(refusal)
  }
}

function fromExpress({ status = 500 }: { status?: number }): PtnError | undefined {
  return status < 500 ? new PtnError('malformed', 'The request is badly addressed.') : undefined
}
