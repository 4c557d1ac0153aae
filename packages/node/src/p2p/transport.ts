// Calls between nodes, over libp2p. kad-dht is asked only when a peer is not where it was last seen.
import { setMaxListeners } from 'node:events'
import type { Connection } from '@libp2p/interface'
import { peerIdFromString } from '@libp2p/peer-id'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import { getOrCreate, messageOf, PtnError } from '@ptn/core'
import type { Logger } from '../logger.ts'
import type { Transport } from '../peers/peers.ts'
import type { AddressBook } from './address-book.ts'
import { createPeer, type Peer, type PeerOptions } from './libp2p.ts'
import { answerCalls, Link } from './link.ts'

export interface TransportOptions extends PeerOptions {
  bootstrap: string[]
  addressBook: AddressBook
  logger: Logger
  serve(from: string, message: Uint8Array): Promise<Uint8Array>
}

const DIAL_TIMEOUT_MS = 8000
/** A dead peer fails calls at once for this long, before it is dialled again. */
const REDIAL_MS = 100
const LOOKUP_AGAIN_MS = 2000
const P2P_CODE = 421

export class Libp2pTransport implements Transport {
  readonly peer: Peer
  readonly #options: TransportOptions
  readonly #protocol: string
  readonly #links = new Map<string, Promise<Link>>()
  readonly #lookups = new Map<string, Promise<void>>()
  readonly #stopping = new AbortController()
  #joining: Promise<unknown> | undefined

  private constructor(peer: Peer, options: TransportOptions) {
    this.peer = peer
    this.#options = options
    this.#protocol = `/ptn/${options.network}/replica/1`
  }

  static async create(options: TransportOptions): Promise<Libp2pTransport> {
    return new Libp2pTransport(await createPeer(options), options)
  }

  get addresses(): string[] {
    return this.peer.getMultiaddrs().map(String)
  }

  async start(): Promise<void> {
    const { serve, listen } = this.#options
    this.peer.addEventListener('peer:identify', ({ detail }) => this.#note(String(detail.peerId), detail.listenAddrs))
    await this.peer.handle(
      this.#protocol,
      (stream, { remotePeer }) => void answerCalls(stream, (message) => serve(String(remotePeer), message)),
      {
        maxInboundStreams: 4,
      },
    )
    try {
      await this.peer.start()
    } catch (cause) {
      const inUse = messageOf(cause).includes('EADDRINUSE')
      const reason = inUse
        ? 'the port is in use. Stop what uses it, or'
        : 'this machine cannot listen there. Check the address, or'
      throw new PtnError(
        inUse ? 'in-use' : 'invalid-input',
        `Cannot listen on ${listen.join(', ')}: ${reason} choose another with --listen.`,
        { cause },
      )
    }
    this.#join()
  }

  async request(node: string, message: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
    const link = await getOrCreate(this.#links, node, () => {
      const opening = this.#openLink(node)
      const forget = (): boolean => this.#links.delete(node)
      opening.then(
        ({ closed }) => closed.then(forget),
        () => setTimeout(forget, REDIAL_MS).unref(),
      )
      return opening
    })
    return link.call(message, signal)
  }

  async stop(): Promise<void> {
    this.#stopping.abort()
    await this.peer.stop()
    await this.#options.addressBook.saved()
  }

  async #openLink(node: string): Promise<Link> {
    const connection = await this.#connect(node)
    try {
      return new Link(await this.#inTime((signal) => connection.newStream(this.#protocol, { signal })), (error) =>
        connection.abort(error),
      )
    } catch (error) {
      connection.abort(error as Error)
      throw error
    }
  }

  async #connect(node: string): Promise<Connection> {
    const { addressBook } = this.#options
    if (!this.#connectionTo(node) && addressBook.addressesOf(node).length === 0) await this.#lookUp(node)
    try {
      const addresses = addressBook.addressesOf(node).map((address) => multiaddr(`${address}/p2p/${node}`))
      if (!this.#connectionTo(node) && addresses.length === 0) throw new Error('no address is known')
      return this.#connectionTo(node) ?? (await this.#inTime((signal) => this.peer.dial(addresses, { signal })))
    } catch (error) {
      // It may have moved. This call fails now, and a later one profits.
      this.#lookUp(node)
      throw error
    }
  }

  #connectionTo(node: string): Connection | undefined {
    return this.peer.getConnections(peerIdFromString(node)).findLast(({ status }) => status === 'open')
  }

  #lookUp(node: string): Promise<void> {
    return getOrCreate(this.#lookups, node, async () => {
      try {
        await this.#join()
        await this.#inTime(async (signal) => {
          // Peers may know different addresses, and one that is out of date may answer first.
          const found: Multiaddr[] = []
          for await (const event of this.peer.services.dht.findPeer(peerIdFromString(node), {
            useCache: false,
            signal,
          })) {
            if (this.#connectionTo(node)) return
            if (event.name !== 'FINAL_PEER') continue
            found.unshift(...event.peer.multiaddrs)
            this.#note(node, found)
          }
        })
      } catch (error) {
        this.#options.logger.debug({ peer: node, err: error }, 'lookup failed')
      } finally {
        const known = this.#options.addressBook.addressesOf(node).length > 0
        setTimeout(() => this.#lookups.delete(node), known ? LOOKUP_AGAIN_MS : REDIAL_MS).unref()
      }
    })
  }

  /** Connects to the bootstrap nodes. It waits for the first of them only, and not at all if it has other peers. */
  async #join(): Promise<void> {
    const { bootstrap, logger } = this.#options
    const dial = (address: string): Promise<Connection> =>
      this.#inTime((signal) => this.peer.dial(multiaddr(address), { signal }))
    this.#joining ??= Promise.any(bootstrap.map(dial))
      .catch((error) => logger.debug({ err: error }, 'no bootstrap node answered'))
      .finally(() => setTimeout(() => (this.#joining = undefined), REDIAL_MS).unref())
    if (this.peer.getConnections().length === 0) await this.#joining
  }

  #note(node: string, addresses: Multiaddr[]): void {
    this.#options.addressBook.note(
      node,
      addresses.map((address) => String(address.decapsulateCode(P2P_CODE))),
    )
  }

  async #inTime<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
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
}
