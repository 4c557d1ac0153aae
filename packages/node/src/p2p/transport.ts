// Calls between nodes, over libp2p: one long-lived stream to each peer.
import { getOrCreate, messageOf, PtnError } from '@ptn/core'
import type { Transport } from '../peers/peers.ts'
import { Dialler, type DiallerOptions, Permits, REDIAL_MS } from './dialler.ts'
import { createPeer, type Peer, type PeerOptions } from './libp2p.ts'
import { Answerer, Link } from './link.ts'

export interface TransportOptions extends PeerOptions, DiallerOptions {
  serve(from: string, message: Uint8Array): Promise<Uint8Array>
}

/** libp2p limits only their total, which one node could use up. Two nodes that dial each other at once need two. */
const CONNECTIONS_PER_PEER = 4

export class Libp2pTransport implements Transport {
  readonly peer: Peer
  readonly #options: TransportOptions
  readonly #protocol: string
  readonly #links = new Map<string, Promise<Link>>()
  readonly #answerers = new Map<string, Answerer>()
  readonly #dialler: Dialler

  private constructor(peer: Peer, permits: Permits, options: TransportOptions) {
    this.peer = peer
    this.#options = options
    this.#protocol = `/ptn/${options.network}/replica/1`
    this.#dialler = new Dialler(peer, permits, options)
  }

  static async create(options: TransportOptions): Promise<Libp2pTransport> {
    const permits = new Permits()
    return new Libp2pTransport(await createPeer(options, permits.allow), permits, options)
  }

  get addresses(): string[] {
    return this.peer.getMultiaddrs().map(String)
  }

  async start(): Promise<void> {
    const { serve, listen } = this.#options
    const answererFor = (node: string): Answerer =>
      getOrCreate(this.#answerers, node, () => new Answerer((message) => serve(node, message)))
    await this.peer.handle(
      this.#protocol,
      (stream, { remotePeer }) => void answererFor(String(remotePeer)).serve(stream),
      { maxInboundStreams: 4 },
    )
    this.peer.addEventListener('connection:open', ({ detail }) => {
      // The oldest, since a peer that has crashed leaves connections behind that only look open.
      for (const connection of this.peer.getConnections(detail.remotePeer).slice(0, -CONNECTIONS_PER_PEER))
        connection.abort(new Error('the peer has too many connections'))
    })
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
    this.#dialler.join()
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
    this.#dialler.stop()
    await this.peer.stop()
    await this.#options.addressBook.saved()
  }

  async #openLink(node: string): Promise<Link> {
    const connection = await this.#dialler.connect(node)
    try {
      return new Link(
        await this.#dialler.inTime((signal) => connection.newStream(this.#protocol, { signal })),
        (error) => connection.abort(error),
      )
    } catch (error) {
      connection.abort(error as Error)
      throw error
    }
  }
}
