// Finds peers and connects to them. kad-dht is asked only when a peer is not where it was last seen.
import { setMaxListeners } from 'node:events'
import type { Connection } from '@libp2p/interface'
import { peerIdFromString } from '@libp2p/peer-id'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import { getOrCreate, systemEnvironment, within } from '@ptn/core'
import { Turns } from '@ptn/host'
import type { Logger } from '../logger.ts'
import type { AddressBook } from './address-book.ts'
import type { Peer } from './libp2p.ts'

export interface DiallerOptions {
  bootstrap: string[]
  addressBook: AddressBook
  logger: Logger
  isMember(node: string): boolean
}

/** A dead peer fails calls at once for this long, before it is dialled again. */
export const REDIAL_MS = 100
const DIAL_TIMEOUT_MS = 8000
const LONGEST_LOOKUP_PAUSE_MS = 10_000
/** A lookup gives way to the next after this long, so that a frozen peer holds up no others. */
const LOOKUP_TURN_MS = 1000
const WALK_AFTER_MS = 30_000
const P2P_CODE = 421
const ANYONE = '*'

/** Whom libp2p may dial just now. Left to itself, kad-dht would connect every node to every other. */
export class Permits {
  readonly #granted = new Set<{ node: string }>()

  readonly allow = (node: string): boolean => [...this.#granted].some((permit) => [node, ANYONE].includes(permit.node))

  during<T>(node: string, work: () => Promise<T>): Promise<T> {
    const permit = { node }
    this.#granted.add(permit)
    return work().finally(() => this.#granted.delete(permit))
  }
}

export class Dialler {
  readonly #peer: Peer
  readonly #permits: Permits
  readonly #options: DiallerOptions
  readonly #lookups = new Map<string, Promise<void>>()
  /** One answer names twenty nodes, which spares the lookups that wait behind it. */
  readonly #lookupTurns = new Turns()
  readonly #soughtSinceMs = new Map<string, number>()
  readonly #stopping = new AbortController()
  #walkedAtMs = -Infinity
  #joining: Promise<unknown> | undefined

  constructor(peer: Peer, permits: Permits, options: DiallerOptions) {
    this.#peer = peer
    this.#permits = permits
    this.#options = options
    peer.addEventListener('peer:identify', ({ detail }) =>
      options.addressBook.note(String(detail.peerId), detail.listenAddrs.map(withoutPeerId)),
    )
  }

  /** Connects to the bootstrap nodes. It waits for the first of them only, and not at all if it has other peers. */
  async join(): Promise<void> {
    const { bootstrap, logger } = this.#options
    const dial = (address: string): Promise<Connection> => this.#dial(address.split('/p2p/')[1] ?? '', [address])
    this.#joining ??= Promise.any(bootstrap.map(dial))
      .catch((error) => logger.debug({ err: error }, 'no bootstrap node answered'))
      .finally(() => setTimeout(() => (this.#joining = undefined), REDIAL_MS).unref())
    if (this.#peer.getConnections().length === 0) await this.#joining
  }

  async connect(node: string): Promise<Connection> {
    const { addressBook } = this.#options
    if (!this.#connectionTo(node) && addressBook.addressesOf(node).length === 0) await this.#lookUp(node)
    try {
      const addresses = addressBook.addressesOf(node).map((address) => `${address}/p2p/${node}`)
      const connection = this.#connectionTo(node) ?? (await this.#dial(node, addresses))
      this.#soughtSinceMs.delete(node)
      return connection
    } catch (error) {
      // It may have moved. This call fails now, and a later one profits.
      this.#lookUp(node)
      throw error
    }
  }

  async inTime<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.#stopping.signal.throwIfAborted()
    const limit = new AbortController()
    const abort = (): void => limit.abort()
    const timer = setTimeout(abort, DIAL_TIMEOUT_MS)
    setMaxListeners(0, this.#stopping.signal, limit.signal)
    this.#stopping.signal.addEventListener('abort', abort)
    try {
      return await work(limit.signal)
    } finally {
      clearTimeout(timer)
      this.#stopping.signal.removeEventListener('abort', abort)
    }
  }

  stop(): void {
    this.#stopping.abort()
  }

  async #dial(node: string, addresses: string[]): Promise<Connection> {
    if (addresses.length === 0) throw new Error('no address is known')
    const targets = addresses.map((address) => multiaddr(address))
    return this.#permits.during(node, () => this.inTime((signal) => this.#peer.dial(targets, { signal })))
  }

  #connectionTo(node: string): Connection | undefined {
    return this.#peer.getConnections(peerIdFromString(node)).findLast(({ status }) => status === 'open')
  }

  #lookUp(node: string): Promise<void> {
    return getOrCreate(this.#lookups, node, async () => {
      const tried = this.#options.addressBook.addressesOf(node)
      const sinceMs = getOrCreate(this.#soughtSinceMs, node, () => performance.now())
      await this.join()
      await new Promise<void>((resolve) =>
        this.#lookupTurns.take(() => {
          const searching = this.#search(node, tried, sinceMs).then(resolve)
          return within(systemEnvironment, LOOKUP_TURN_MS, searching, () => {})
        }),
      )
      // The longer a peer has been away, the less often it is asked for.
      const pauseMs = Math.min(REDIAL_MS + (performance.now() - sinceMs) / 2, LONGEST_LOOKUP_PAUSE_MS)
      setTimeout(() => this.#lookups.delete(node), pauseMs).unref()
    })
  }

  /** Ends at the first address that has not been tried. Peers may know different ones, and some are out of date. */
  async #search(node: string, tried: string[], sinceMs: number): Promise<void> {
    const { addressBook, logger } = this.#options
    const isFound = (): boolean =>
      this.#connectionTo(node) !== undefined || addressBook.addressesOf(node).some((each) => !tried.includes(each))
    const ask = async (signal: AbortSignal): Promise<void> => {
      const events = this.#peer.services.dht.findPeer(peerIdFromString(node), { useCache: false, signal })
      for await (const event of events) {
        if (event.name === 'PEER_RESPONSE')
          for (const { id, multiaddrs } of event.closer) this.#hear(String(id), multiaddrs, node)
        if (isFound()) return
      }
    }
    if (isFound()) return
    await this.#permits
      .during(this.#isTimeToWalk(sinceMs) ? ANYONE : node, () => this.inTime(ask))
      .catch((error) => logger.debug({ peer: node, err: error }, 'lookup failed'))
  }

  #hear(node: string, multiaddrs: Multiaddr[], sought: string): void {
    const { addressBook, isMember } = this.#options
    const known = addressBook.addressesOf(node)
    const news = multiaddrs.map(withoutPeerId).filter((address) => !known.includes(address))
    if (node === sought || (known.length === 0 && isMember(node))) addressBook.note(node, [...news, ...known])
  }

  /**
   * A lookup asks the peers that are connected. Only now and then may it walk on to others: for a node that is merely
   * down, that makes twenty connections to no purpose, and in a network that is just starting, most nodes are.
   */
  #isTimeToWalk(soughtSinceMs: number): boolean {
    const nowMs = performance.now()
    if (nowMs - Math.max(soughtSinceMs, this.#walkedAtMs) < WALK_AFTER_MS) return false
    this.#walkedAtMs = nowMs
    return true
  }
}

function withoutPeerId(address: Multiaddr): string {
  return String(address.decapsulateCode(P2P_CODE))
}
