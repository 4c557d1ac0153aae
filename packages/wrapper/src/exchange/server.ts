// `ptn exchange serve`: an organization's part in every exchange that it has been invited to.
import { setMaxListeners } from 'node:events'
import { createServer } from 'node:http'
import { isSameName } from '@ptn/consent/exchange'
import { getOrCreate, hasCode, PtnError, sleep, systemEnvironment } from '@ptn/core'
import { type Listening, listen } from '@ptn/host'
import { memberId } from '../consent/given.ts'
import type { FolderProvider } from '../folder-provider.ts'
import { Follower, invitationsTo } from './follower.ts'
import { forgetServer, noteServer } from './own-server.ts'
import { Participant } from './participant.ts'
import { Peers } from './peers.ts'
import type { Serialiser } from './serialiser.ts'
import { Store } from './store.ts'
import { type Caller, type Handlers, Wire } from './wire.ts'

export interface ServeOptions {
  host: string
  port: number
  /** Where the others reach it, if not where it listens. */
  url?: string | undefined
  everyMs: number
}

export async function serveExchange(provider: FolderProvider, options: ServeOptions): Promise<Listening> {
  const { path } = provider.desk.folder
  const wire = await Wire.open(provider)
  const store = await Store.open(path)
  const http = createServer()
  const listening = await listen(http, options.host, options.port).catch((error: unknown) =>
    store.close().then(() => Promise.reject(error)),
  )
  const stopping = new AbortController()
  setMaxListeners(0, stopping.signal)
  const server = new ExchangeServer({ provider, wire, store, stop: stopping.signal, url: options.url ?? listening.url })
  http.on('request', wire.listener(server.handlers()))
  await noteServer(path, listening.url)
  await server.join().catch((error: unknown) => server.report(error))
  const running = server.run(options.everyMs)
  return {
    url: listening.url,
    async close() {
      stopping.abort()
      await forgetServer(path)
      await Promise.all([listening.close(), running])
      await store.close()
    },
  }
}

interface ServerParts {
  provider: FolderProvider
  wire: Wire
  store: Store
  stop: AbortSignal
  url: string
}

class ExchangeServer {
  readonly #parts: ServerParts
  readonly #self: string
  /** By serialiser. */
  readonly #exchanges = new Map<string, Participant>()

  constructor(parts: ServerParts) {
    this.#parts = parts
    this.#self = parts.provider.desk.folder.settings.organization
  }

  handlers(): Handlers {
    return {
      plan: async (request, caller) => (await this.#serialiser(caller)).plan(request, caller),
      release: async (request, caller) => (await this.#serialiser(caller)).release(request, caller),
      endorse: async ({ serialiser }, caller) =>
        (await this.#shared(serialiser, caller)).endorser.endorse().then(() => ({})),
      sync: async ({ serialiser }, caller) => ({ missing: await (await this.#shared(serialiser, caller)).copy.sync() }),
      rows: async (request, caller) =>
        (await this.#shared(request.serialiser, caller)).copy.supply(request, caller.organization),
      publish: async (request, caller) => (await this.#own(request, caller)).member.publish(request, caller.agent),
      query: async (request, caller) => (await this.#own(request, caller)).member.query(request, caller.agent),
      purge: async (request, caller) => (await this.#own(request, caller)).member.purge(request),
    }
  }

  /** Takes up new invitations, and reads each exchange's definitions. */
  async join(): Promise<void> {
    const { provider, wire, store, stop, url } = this.#parts
    const [invitations, members] = [await invitationsTo(provider.desk), await provider.consent.members()]
    for (const [serialiser, secret] of invitations) {
      const participant = getOrCreate(this.#exchanges, serialiser, () => {
        const follower = new Follower(provider.desk, serialiser, secret, members)
        const { ledger } = follower
        return new Participant({
          self: this.#self,
          provider,
          store,
          follower,
          ledger,
          peers: new Peers(wire, ledger, stop),
          stop,
        })
      })
      // One exchange that needs a newer version must not hold up the others. Its own rounds and calls say so.
      await participant.announce(url).catch((error) => hasCode(error, 'unsupported-version') || Promise.reject(error))
    }
  }

  async run(everyMs: number): Promise<void> {
    const { stop } = this.#parts
    while (!stop.aborted) {
      for (const participant of this.#exchanges.values()) await participant.round().catch((error) => this.report(error))
      await sleep(systemEnvironment, everyMs, stop)
      if (!stop.aborted) await this.join().catch((error) => this.report(error))
    }
  }

  report(error: unknown): void {
    if (!(error instanceof PtnError)) throw error
    if (!this.#parts.stop.aborted) this.#parts.provider.report(error)
  }

  async #shared(serialiser: string, { organization }: Caller): Promise<Participant> {
    const find = (): Participant | undefined => {
      const participant = this.#exchanges.get(serialiser)
      return participant?.ledger.catalogue.participants.includes(organization) ? participant : undefined
    }
    const found = find() ?? (await this.join().then(find))
    if (found) return found
    throw new PtnError('refused', 'The caller and this server are not both in that exchange.')
  }

  async #serialiser(caller: Caller): Promise<Serialiser> {
    return (await this.#shared(this.#self, caller)).serialiser as Serialiser
  }

  async #own(
    { table, serialiser }: { table: string; serialiser?: string | undefined },
    caller: Caller,
  ): Promise<Participant> {
    if (caller.organization !== this.#self)
      throw new PtnError('refused', "That call is for this organization's own staff.")
    await this.join()
    const members = await this.#parts.provider.consent.members()
    const named = serialiser && memberId(serialiser, members)
    const all = [...this.#exchanges].filter(([id]) => id === (named ?? id)).map(([, participant]) => participant)
    const having = all.filter(({ ledger }) => ledger.catalogue.all('table').some(({ name }) => isSameName(name, table)))
    if (having.length > 1) {
      const names = having.map(({ ledger }) => members.namesOf(ledger.catalogue.serialiser)[0]).join(' and ')
      throw new PtnError('invalid-input', `${names} each have a table ${table}. Choose one with --serialiser.`)
    }
    const found = having[0] ?? all[0]
    if (found) return found
    throw new PtnError('not-found', `This organization is in no exchange with a table ${table}.`)
  }
}
