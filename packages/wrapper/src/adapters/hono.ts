// provenance-network/hono, for Hono on Node
import type { Context as HonoContext, MiddlewareHandler } from 'hono'
import { routePath } from 'hono/route'
import type { Ask } from '../http/items.ts'
import type { AuditRouteOptions, Marking, TrackerOptions, TrackOptions } from '../http/options.ts'
import { askWith, Tracker } from '../http/tracker.ts'
import { guard, incomingOf } from '../http/web.ts'
import type { Provider } from '../provider.ts'
import { auditRoute as fetchAuditRoute } from './fetch.ts'

type Context = [context: HonoContext]
export type Track = ((options?: TrackOptions<Context>) => MiddlewareHandler) & Marking<HonoContext>

/** Returns `track`, which marks a route as sensitive: its response leaves only once its entries are on disk. */
export function tracker(provider: Provider, options: TrackerOptions<Context>): Track {
  const core = new Tracker<HonoContext, Context>(provider, options, ({ req }) => incomingOf(req.raw))
  return core.complete((route: TrackOptions<Context> = {}): MiddlewareHandler => {
    const begin = core.route(route)
    return async (context, next) => {
      const { req } = context
      const routed = {
        path: new URL(req.url).pathname,
        pattern: routePath(context),
        params: req.param(),
        caseSensitive: true,
      }
      const tracking = begin(context, {
        routed,
        source: context.env?.incoming?.socket?.remoteAddress,
        ask: askWithParams(context),
      })
      const handle = async (): Promise<Response> => {
        await next()
        // Hono would throw this itself, were it not given a response below.
        if (!context.finalized) throw new TypeError('A tracked handler must return a Response.')
        return context.res
      }
      const response = await guard(req.raw, tracking, handle, context.res.headers)
      // Cleared first, or Hono would copy the headers of a withheld response onto its substitute.
      context.res = undefined
      context.res = response
    }
  })
}

/** Hono looks parameters up by the handler that ran last. The options need those of their own route. */
function askWithParams(context: HonoContext): Ask<Context> {
  const { req } = context
  const { routeIndex } = req
  const ask = askWith<Context>(context)
  return (option) => {
    const current = req.routeIndex
    req.routeIndex = routeIndex
    try {
      return ask(option)
    } finally {
      req.routeIndex = current
    }
  }
}

/** A handler for `…/*`: the Audit button at `button.js` and, at `access`, what it needs to audit the signed-in subject. */
export function auditRoute(
  provider: Provider,
  { subject }: AuditRouteOptions<Context>,
): (context: HonoContext) => Promise<Response> {
  const answer = fetchAuditRoute<[Request, HonoContext]>(provider, { subject: (_, context) => subject(context) })
  return (context) => answer(context.req.raw, context)
}
