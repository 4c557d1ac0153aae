// The middleware's core. An adapter tells it about a request, and holds the response back until it says so.
import { HEADER, type Intentions, readIntentions } from '@ptn/client/httpa'
import { expected, getOrCreate, PtnError } from '@ptn/core'
import { FolderProvider } from '../folder-provider.ts'
import type { Provider } from '../provider.ts'
import type { Member } from '../transfer/envoy.ts'
import { MEMBER_HEADER } from '../transfer/messages.ts'
import { checkRoute } from './check-route.ts'
import type { Clearance } from './consent/clearance.ts'
import type { Ask } from './items.ts'
import type { Item, Marking, Requester, TrackerOptions, TrackOptions } from './options.ts'
import type { Routed } from './resource-path.ts'
import { Tracking } from './tracking.ts'

export interface Incoming {
  method: string
  /** The path and the query, as they were sent. */
  target: string
  header(name: string): string | undefined
  /** Keeps a header from the handler, where the platform allows that. */
  drop(name: string): void
}

export interface Exchange<Context extends unknown[]> {
  routed: Routed
  source: string | undefined
  ask: Ask<Context>
}

export function askWith<Context extends unknown[]>(...context: Context): Ask<Context> {
  return <T>(option: T | ((...given: Context) => T | Promise<T>)) =>
    typeof option === 'function' ? (option as (...given: Context) => T | Promise<T>)(...context) : option
}

// Shared by all trackers: a signature is good once, and a handler may mark through another tracker than its route's.
const members = new WeakMap<object, Promise<Member | PtnError>>()
const trackings = new WeakMap<object, { mark(item: Item): void }>()
// Apart, so that a further `track` on the same request does not hide that it runs under a consent.
const underConsent = new WeakMap<object, { clearance: Clearance | undefined }>()

export class Tracker<Request extends object, Context extends unknown[]> {
  readonly #provider: FolderProvider
  readonly #options: TrackerOptions<Context>
  readonly #incoming: (request: Request) => Incoming

  constructor(provider: Provider, options: TrackerOptions<Context>, incoming: (request: Request) => Incoming) {
    if (!(provider instanceof FolderProvider))
      throw new TypeError('tracker needs a provider. Did you await openProvider?')
    if (typeof options?.agent !== 'function') throw new TypeError('tracker needs an `agent` function.')
    this.#provider = provider
    this.#options = options
    this.#incoming = incoming
  }

  /** Checks a route's options now, and returns what starts the tracking of each request. */
  route(route: TrackOptions<Context>): (request: Request, exchange: Exchange<Context>) => Tracking<Context> {
    checkRoute(route)
    return (request, exchange) => {
      const incoming = this.#incoming(request)
      const tracking = new Tracking({
        provider: this.#provider,
        tracker: this.#options,
        route,
        incoming,
        recognition: this.#memberOf(request, incoming),
        intentions: readIntentions(incoming.header(HEADER.intentions)),
        member: undefined,
        common: undefined,
        acknowledged: undefined,
        ...exchange,
      })
      trackings.set(request, tracking)
      if (route.consent) underConsent.set(request, tracking)
      return tracking
    }
  }

  /** Adds `mark` and `requester` to an adapter's function. */
  complete<Track extends object>(track: Track): Track & Marking<Request> {
    return Object.assign(track, {
      mark(request: Request, item: Item): void {
        const tracking = trackings.get(request)
        if (!tracking)
          throw new PtnError('invalid-input', 'track.mark needs a tracked request. Put track() on this route.')
        underConsent.get(request)?.clearance?.refuseMark()
        tracking.mark(item)
      },
      requester: async (request: Request): Promise<Requester> => {
        const incoming = this.#incoming(request)
        const { purpose, reason, breakGlass }: Intentions = readIntentions(incoming.header(HEADER.intentions))
        const member = await this.#memberOf(request, incoming)
        const proven =
          member && !(member instanceof PtnError)
            ? { organization: member.organization, name: member.name, agent: member.agent }
            : undefined
        const consent = underConsent.get(request)?.clearance?.granted
        return { purpose, reason, breakGlass: Boolean(breakGlass && reason?.trim()), member: proven, consent }
      },
    })
  }

  report(problem: PtnError): void {
    this.#provider.report(problem)
  }

  #memberOf(request: Request, { method, target, header }: Incoming): Promise<Member | PtnError> | undefined {
    const field = header(MEMBER_HEADER)
    if (field === undefined) return undefined
    const covered = { method, target, intentions: header(HEADER.intentions) }
    return getOrCreate(members, request, () => this.#provider.envoy.recognise(field, covered).catch(expected))
  }
}
