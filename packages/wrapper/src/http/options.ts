// What an app says about its routes. `Context` is what its framework passes to a handler, such as `[request, response]`.
import type { Action, Outcome, Restriction } from '@ptn/core'
import type { Agent } from '../access.ts'

type Maybe<T> = T | null | undefined
export type From<Context extends unknown[], T> = (...context: Context) => T | Promise<T>
type Given<Context extends unknown[], T> = T | From<Context, Maybe<T>>
export type SubjectId = string | number

export interface TrackerOptions<Context extends unknown[]> {
  /** Who is making the request. Nobody is logged as `anonymous`. */
  agent: From<Context, Maybe<Agent>>
  /** The caller's address. By default the framework's, which follows its setting for trusted proxies. */
  source?: From<Context, Maybe<string>>
}

/** Functions are called when the response is released, so they can use what the handler found out. */
export interface TrackOptions<Context extends unknown[]> {
  /** Whom the response is about. Leave it out if the handler marks each item. */
  subject?: From<Context, Maybe<SubjectId | readonly SubjectId[]>>
  /** Instead of `subject`, for a copy: what `provider.fetch` returned with it. */
  origin?: From<Context, Maybe<string>>
  /** The data's URI. By default the request's path, in one spelling. */
  resource?: Given<Context, string>
  label?: Given<Context, string>
  /** By default it follows from the method. */
  action?: Action
  /** If the request's `Intentions` state none. */
  purpose?: Given<Context, string>
  /** For an app's own emergency form: the reason, if this request breaks the glass. It is called before the handler. */
  breakGlass?: From<Context, Maybe<string>>
  /** Only these fields of a JSON response are sensitive: each name with its label. Each is the resource `URI#name`. */
  fields?: Record<string, string>
  /** For this route, besides the provider's defaults. */
  restrictions?: Restriction
  /** Answer 428 unless the caller states a purpose and acknowledges the terms. Calls `subject` before the handler too. */
  requireHandshake?: boolean
  /**
   * Answer 403 unless a consent covers the request, and strip the fields that it does not cover from the JSON response.
   * The route is about one subject or origin, and all that names the use is called once, before the handler.
   */
  consent?: boolean | ConsentOptions<Context>
}

export interface ConsentOptions<Context extends unknown[]> {
  /** Who gets the data, by id or name in the charter. By default the member that signed, or else this provider. */
  to?: Given<Context, string>
  /** What the request asks for, such as `address.city`. All must be granted. By default, whatever has been. */
  fields?: Given<Context, readonly string[]>
  /** For consents that are limited to one. */
  dataset?: Given<Context, string>
  /** Fields that need no consent, such as `id`. */
  always?: readonly string[]
}

/** One sensitive item in a response. */
export interface Item {
  subject?: SubjectId | undefined
  origin?: Maybe<string>
  resource: string
  label?: Maybe<string>
  action?: Action | undefined
  /** By default it follows from the response's status. */
  outcome?: Outcome | undefined
}

export interface Requester {
  purpose: string | undefined
  reason: string | undefined
  breakGlass: boolean
  /** The member that signed the request with `provider.fetch`, and the agent that it vouches for. */
  member:
    | {
        organization: string
        name: string
        agent: { id: string; name?: string | undefined; role?: string | undefined }
      }
    | undefined
  /** On a route that requires a consent, unless the glass is broken: its ids, and the fields that leave if not all. */
  consent: { ids: string[]; fields: string[] | undefined } | undefined
}

/** What every adapter's `track` has besides. */
export interface Marking<Request> {
  /** Gives an item of a tracked response an entry of its own. In a stream, call it before writing the item. */
  mark(request: Request, item: Item): void
  /** What the request states and proves, for the app's own access decisions. */
  requester(request: Request): Promise<Requester>
}

export interface AuditRouteOptions<Context extends unknown[]> {
  /** The signed-in subject, from the app's own session, or nothing if the caller is not one. */
  subject: From<Context, Maybe<SubjectId>>
}
