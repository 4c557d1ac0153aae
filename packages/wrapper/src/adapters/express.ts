// provenance-network/express
import { type Action, messageOf, type Outcome, PtnError } from '@ptn/core'
import type { NextFunction, Request, Response } from 'express'
import type { Agent } from '../access.ts'
import { answerAuditRequest } from '../http/audit-route.ts'
import { holdResponse, type Substitute } from '../http/hold.ts'
import { resourcePath } from '../http/resource-path.ts'
import type { Provider } from '../provider.ts'

type Maybe<T> = T | null | undefined
type FromRequest<T> = (request: Request, response: Response) => T | Promise<T>
// Generic, so that it does not take the inferred types of its route's parameters away from the handlers after it.
type Middleware = <P>(request: Request<P>, response: Response, next: NextFunction) => void

export interface TrackerOptions {
  /** Who is making the request. Nobody is logged as `anonymous`. */
  agent: FromRequest<Maybe<Agent>>
}

export interface TrackOptions {
  /** Whom the response is about. */
  subject: FromRequest<Maybe<string | number | readonly (string | number)[]>>
  /** The data's URI. By default the request's path, in one spelling. */
  resource?: FromRequest<string>
  label?: string | FromRequest<Maybe<string>>
  /** By default it follows from the method. */
  action?: Action
  purpose?: string | FromRequest<Maybe<string>>
}

const ACTION_BY_METHOD: Record<string, Action> = { POST: 'create', PUT: 'update', PATCH: 'update', DELETE: 'delete' }

function outcomeOf(status: number): Outcome {
  return status < 400 ? 'success' : status === 401 || status === 403 ? 'refused' : 'failed'
}

/** Returns `track`, which marks a route as sensitive: its response leaves only once its entry is on disk. */
export function tracker(provider: Provider, { agent }: TrackerOptions): (options: TrackOptions) => Middleware {
  return (options) => (routed, response, next) => {
    const request = routed as unknown as Request
    const { params, ip } = request
    const path = resourcePath({
      path: request.baseUrl + request.path,
      pattern: typeof request.route?.path === 'string' ? request.route.path : undefined,
      params,
      caseSensitive: request.app.enabled('case sensitive routing'),
    })
    const ask = <T>(option: T | FromRequest<T>): T | Promise<T> => {
      if (typeof option !== 'function') return option
      // On its way to an error handler the request loses its route's parameters.
      const current = request.params
      request.params = params
      try {
        return (option as FromRequest<T>)(request, response)
      } finally {
        request.params = current
      }
    }
    holdResponse(response, async (status): Promise<Substitute | undefined> => {
      try {
        const named = await ask(options.subject)
        if (named == null && status < 400) throw new PtnError('invalid-input', 'A tracked route named no subject.')
        const access = {
          resource: options.resource ? await ask(options.resource) : path,
          agent: (await ask(agent)) ?? { id: 'anonymous' },
          action: options.action ?? ACTION_BY_METHOD[request.method] ?? 'read',
          label: await ask(options.label),
          purpose: await ask(options.purpose),
          outcome: outcomeOf(status),
          source: ip,
        }
        await Promise.all([...new Set([named ?? []].flat())].map((subject) => provider.log({ ...access, subject })))
        return undefined
      } catch (error) {
        process.emitWarning(`A response was withheld. ${messageOf(error)}`, { type: 'ProvenanceWarning' })
        return { status: 503, body: 'This access could not be recorded, so the data was not sent.\n' }
      }
    })
    next()
  }
}

export interface AuditRouteOptions {
  /** The signed-in subject, from the app's own session, or nothing if the caller is not one. */
  subject: FromRequest<Maybe<string | number>>
}

/** Serves the Audit button at `button.js` and, at `access`, what it needs to audit the signed-in subject. */
export function auditRoute(provider: Provider, { subject }: AuditRouteOptions): Middleware {
  return (routed, response, next) => {
    const request = routed as unknown as Request
    const { method, path } = request
    answerAuditRequest(provider, {
      method,
      path,
      header: (name) => request.get(name),
      subject: () => subject(request, response),
    })
      .then((reply) => (reply ? response.writeHead(reply.status, reply.headers).end(reply.body) : next()))
      .catch(next)
  }
}
