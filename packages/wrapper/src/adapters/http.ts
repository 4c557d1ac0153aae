// provenance-network/http, for node:http and node:https
import type { IncomingMessage, ServerResponse } from 'node:http'
import { PtnError } from '@ptn/core'
import { FolderProvider } from '../folder-provider.ts'
import { answerAuditRequest, lastSegment } from '../http/audit-route.ts'
import { bodyOf, guard, incomingOf, pathOf, send } from '../http/node.ts'
import type { AuditRouteOptions, Marking, TrackerOptions, TrackOptions } from '../http/options.ts'
import { carriedOver, startOver, textReply } from '../http/reply.ts'
import { unrouted } from '../http/resource-path.ts'
import { askWith, Tracker } from '../http/tracker.ts'
import type { Provider } from '../provider.ts'

type Context = [request: IncomingMessage, response: ServerResponse]
type Listener = (...context: Context) => Promise<void>
export type Track = ((options: TrackOptions<Context>, handler: (...context: Context) => unknown) => Listener) &
  Marking<IncomingMessage>

const INTERNAL_ERROR = textReply(500, 'Internal Server Error')

/** Returns `track`, which wraps a handler: its response leaves only once its entries are on disk. */
export function tracker(provider: Provider, options: TrackerOptions<Context>): Track {
  const core = new Tracker<IncomingMessage, Context>(provider, options, incomingOf)
  return core.complete((route: TrackOptions<Context>, handler: (...context: Context) => unknown): Listener => {
    const begin = core.route(route)
    return async (request, response) => {
      const routed = unrouted(pathOf(request.url ?? '/'))
      const headersSoFar = response.getHeaders()
      const refusal = await guard(
        response,
        begin(request, { routed, source: request.socket.remoteAddress, ask: askWith(request, response) }),
      )
      if (refusal) return send(response, refusal)
      try {
        await handler(request, response)
      } catch (cause) {
        // Left to Node, this would end the process, and the access would have no entry.
        core.report(new PtnError('internal', 'A tracked handler threw.', { cause }))
        if (!response.headersSent) {
          startOver(response, carriedOver(Object.entries(headersSoFar)))
          send(response, INTERNAL_ERROR)
        } else if (!response.writableEnded) response.destroy()
      }
    }
  })
}

/** Serves the Audit button at `…/button.js` and, at `…/access`, what it needs to audit the signed-in subject. */
export function auditRoute(provider: Provider, { subject }: AuditRouteOptions<Context>): Listener {
  return async (request, response) => {
    const path = lastSegment(pathOf(request.url ?? '/'))
    const reply = await answerAuditRequest(provider, {
      ...incomingOf(request),
      path,
      body: () => bodyOf(request),
      subject: () => subject(request, response),
    }).catch((cause) => {
      // There is no framework to hand it to, and a rejection would end the process.
      if (provider instanceof FolderProvider)
        provider.report(new PtnError('internal', 'The audit route threw.', { cause }))
      return INTERNAL_ERROR
    })
    send(response, reply ?? textReply(404, 'Not Found'))
  }
}
