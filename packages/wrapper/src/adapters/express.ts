// provenance-network/express, for Express 4 and 5
import type { IncomingMessage } from 'node:http'
import type { NextFunction, Request, Response } from 'express'
import { answerAuditRequest } from '../http/audit-route.ts'
import type { Ask } from '../http/items.ts'
import { bodyOf, guard, incomingOf, send } from '../http/node.ts'
import type { AuditRouteOptions, Marking, TrackerOptions, TrackOptions } from '../http/options.ts'
import { askWith, Tracker } from '../http/tracker.ts'
import type { Provider } from '../provider.ts'

type Context = [request: Request, response: Response]
// Generic, so that it does not take the inferred types of its route's parameters away from the handlers after it.
type Middleware = <P>(request: Request<P>, response: Response, next: NextFunction) => void
export type Track = ((options?: TrackOptions<Context>) => Middleware) & Marking<IncomingMessage>

/** Returns `track`, which marks a route as sensitive: its response leaves only once its entries are on disk. */
export function tracker(provider: Provider, options: TrackerOptions<Context>): Track {
  const core = new Tracker<IncomingMessage, Context>(provider, options, incomingOf)
  return core.complete((route: TrackOptions<Context> = {}): Middleware => {
    const begin = core.route(route)
    return (routedRequest, response, next) => {
      const request = routedRequest as unknown as Request
      const routed = {
        path: request.baseUrl + request.path,
        pattern: typeof request.route?.path === 'string' ? request.route.path : undefined,
        params: request.params,
        // Whatever the app's setting, each router on the way has its own.
        caseSensitive: false,
      }
      const tracking = begin(request, { routed, source: request.ip, ask: askWithParams(request, response) })
      guard(response, tracking)
        .then((refusal) => (refusal ? send(response, refusal) : next()))
        .catch(next)
    }
  })
}

/** On its way to an error handler a request loses its route's parameters. The options still need them. */
function askWithParams(request: Request, response: Response): Ask<Context> {
  const { params } = request
  const ask = askWith<Context>(request, response)
  return (option) => {
    const current = request.params
    request.params = params
    try {
      return ask(option)
    } finally {
      request.params = current
    }
  }
}

/** Serves the Audit button at `button.js` and, at `access`, what it needs to audit the signed-in subject. */
export function auditRoute(provider: Provider, { subject }: AuditRouteOptions<Context>): Middleware {
  return (routedRequest, response, next) => {
    const request = routedRequest as unknown as Request
    answerAuditRequest(provider, {
      ...incomingOf(request),
      path: request.path,
      body: () => bodyOf(request, request.body),
      subject: () => subject(request, response),
    })
      .then((reply) => (reply ? send(response, reply) : next()))
      .catch(next)
  }
}
