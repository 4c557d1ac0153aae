// provenance-network/fetch, for handlers from Request to Response, such as Next.js's
import { answerAuditRequest, lastSegment } from '../http/audit-route.ts'
import type { AuditRouteOptions, Marking, TrackerOptions, TrackOptions } from '../http/options.ts'
import { textReply } from '../http/reply.ts'
import { unrouted } from '../http/resource-path.ts'
import { askWith, Tracker } from '../http/tracker.ts'
import { guard, incomingOf, toResponse } from '../http/web.ts'
import type { Provider } from '../provider.ts'

type Context = [request: Request, ...rest: unknown[]]
type Wrap = <Given extends Context>(
  options: TrackOptions<Given>,
  handler: (...context: Given) => Response | Promise<Response>,
) => (...context: Given) => Promise<Response>
export type Track = Wrap & Marking<Request>

/** Returns `track`, which wraps a handler: its response leaves only once its entries are on disk. */
export function tracker(provider: Provider, options: TrackerOptions<Context>): Track {
  const core = new Tracker<Request, Context>(provider, options, incomingOf)
  return core.complete<Wrap>((route, handler) => {
    const begin = core.route(route as TrackOptions<Context>)
    return (...context) => {
      const [request, ...rest] = context
      // A Request does not say where it came from, so that is left to the tracker's `source`.
      const exchange = {
        routed: unrouted(new URL(request.url).pathname),
        source: undefined,
        ask: askWith<Context>(request, ...rest),
      }
      return guard(request, begin(request, exchange), () => handler(...(context as Parameters<typeof handler>)))
    }
  })
}

/** Serves the Audit button at `…/button.js` and, at `…/access`, what it needs to audit the signed-in subject. */
export function auditRoute<Given extends Context>(
  provider: Provider,
  { subject }: AuditRouteOptions<Given>,
): (...context: Given) => Promise<Response> {
  return async (...context) => {
    const [request] = context
    const path = lastSegment(new URL(request.url).pathname)
    const reply = await answerAuditRequest(provider, {
      ...incomingOf(request),
      path,
      body: () => request.body,
      subject: () => subject(...context),
    })
    return toResponse(reply ?? textReply(404, 'Not Found'))
  }
}
