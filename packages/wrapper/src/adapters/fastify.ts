// provenance-network/fastify
import type { OutgoingHttpHeaders } from 'node:http'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { answerAuditRequest, lastSegment } from '../http/audit-route.ts'
import { bodyOf, guard, incomingOf, pathOf } from '../http/node.ts'
import type { AuditRouteOptions, Marking, TrackerOptions, TrackOptions } from '../http/options.ts'
import type { Reply } from '../http/reply.ts'
import { askWith, Tracker } from '../http/tracker.ts'
import type { Provider } from '../provider.ts'

type Context = [request: FastifyRequest<{ Params: Record<string, string> }>, reply: FastifyReply]
type Hook = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>
export type Track = ((options?: TrackOptions<Context>) => Hook) & Marking<FastifyRequest>

function send(reply: FastifyReply, { status, headers, body }: Reply): FastifyReply {
  return reply.code(status).headers(headers).send(body)
}

/** Returns `track`, which makes an `onRequest` hook: the route's response leaves only once its entries are on disk. */
export function tracker(provider: Provider, options: TrackerOptions<Context>): Track {
  const core = new Tracker<FastifyRequest, Context>(provider, options, ({ raw }) => incomingOf(raw))
  return core.complete((route: TrackOptions<Context> = {}): Hook => {
    const begin = core.route(route)
    return async (given, reply) => {
      const request = given as Context[0]
      // The pattern covers the whole path, prefixes included, and so settles the case of its fixed parts.
      const routed = {
        path: pathOf(request.url),
        pattern: request.routeOptions.url,
        params: request.params,
        caseSensitive: false,
      }
      const tracking = begin(request, { routed, source: request.ip, ask: askWith(request, reply) })
      const refusal = await guard(reply.raw, tracking, reply.getHeaders() as OutgoingHttpHeaders)
      return refusal && send(reply, refusal)
    }
  })
}

/** A handler for `…/*`: the Audit button at `button.js` and, at `access`, what it needs to audit the signed-in subject. */
export function auditRoute(provider: Provider, { subject }: AuditRouteOptions<Context>): Hook {
  return async (request, reply) => {
    const path = lastSegment(pathOf(request.url))
    const answer = await answerAuditRequest(provider, {
      ...incomingOf(request.raw),
      path,
      body: () => bodyOf(request.raw, request.body),
      subject: () => subject(request as Context[0], reply),
    })
    return answer ? send(reply, answer) : reply.callNotFound()
  }
}
