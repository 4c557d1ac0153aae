import './shims.ts'
import { yamux } from '@chainsafe/libp2p-yamux'
import { generateKeyPairFromSeed } from '@libp2p/crypto/keys'
import { identify } from '@libp2p/identify'
import type { Libp2p } from '@libp2p/interface'
import { type KadDHT, type KadDHTComponents, kadDHT, passthroughMapper } from '@libp2p/kad-dht'
import { ping } from '@libp2p/ping'
import { tcp } from '@libp2p/tcp'
import { LIMITS } from '@ptn/core'
import { BlackHoleDatastore } from 'datastore-core/black-hole'
import { createLibp2p } from 'libp2p'
import { encryption } from './encryption.ts'
import { withoutRefresh } from './shims.ts'

export type Peer = Libp2p<{ dht: KadDHT }>

export interface PeerOptions {
  seed: Uint8Array
  network: string
  listen: string[]
  announce: string[]
  isMember(node: string): boolean
}

const HOUR_MS = 3_600_000

/** Not yet started. It talks to the charter's nodes alone. */
export async function createPeer(
  { seed, network, listen, announce, isMember }: PeerOptions,
  mayDial: (node: string) => boolean = () => true,
): Promise<Peer> {
  const isStranger = (peer: { toString(): string }): boolean => !isMember(peer.toString())
  const routing = kadDHT({
    protocol: `/ptn/${network}/kad/1`,
    // Members may well meet on a private network.
    peerInfoMapper: passthroughMapper,
    clientMode: false,
    // A lookup with nobody to ask should fail, not wait.
    allowQueryWithZeroPeers: true,
    alpha: 3,
    querySelfInterval: HOUR_MS,
    initialQuerySelfInterval: HOUR_MS,
  })
  return createLibp2p({
    start: false,
    privateKey: await generateKeyPairFromSeed('Ed25519', seed),
    addresses: { listen, announce },
    transports: [tcp({ inboundSocketInactivityTimeout: HOUR_MS, outboundSocketInactivityTimeout: HOUR_MS })],
    connectionEncrypters: [encryption],
    streamMuxers: [yamux({ enableKeepAlive: false })],
    connectionGater: {
      denyDialPeer: (peer) => isStranger(peer) || !mayDial(peer.toString()),
      denyInboundEncryptedConnection: isStranger,
      denyOutboundEncryptedConnection: isStranger,
    },
    // Many nodes may share an address, and all of them may start at once.
    connectionManager: {
      maxConnections: 2 * LIMITS.nodes,
      inboundConnectionThreshold: 200,
      maxIncomingPendingConnections: 200,
    },
    // A link notices a dead peer by its own timeouts.
    connectionMonitor: { enabled: false },
    services: {
      identify: identify(),
      ping: ping(),
      // For routing only: whatever a peer asks it to store is thrown away.
      dht: (components: KadDHTComponents) =>
        withoutRefresh(routing(Object.create(components, { datastore: { value: new BlackHoleDatastore() } }))),
    },
  })
}
