// Stock kad-dht, but for what it needs to run on one address and to accept a value at all.
import { noise } from '@chainsafe/libp2p-noise'
import { yamux } from '@chainsafe/libp2p-yamux'
import { identify } from '@libp2p/identify'
import type { Libp2p } from '@libp2p/interface'
import { type KadDHT, type KadDHTComponents, kadDHT, passthroughMapper } from '@libp2p/kad-dht'
import { ping } from '@libp2p/ping'
import { tcp } from '@libp2p/tcp'
import { multiaddr } from '@multiformats/multiaddr'
import { BlackHoleDatastore } from 'datastore-core/black-hole'
import { createLibp2p } from 'libp2p'

export type KadNode = Libp2p<{ dht: KadDHT }>

/** A value starts with its version. */
function newest(_key: Uint8Array, values: Uint8Array[]): number {
  const versions = values.map((value) => Buffer.from(value).readUInt32BE())
  return versions.indexOf(Math.max(...versions))
}

export async function startKadNode(addresses: string[], { clientMode }: { clientMode: boolean }): Promise<KadNode> {
  const dht = kadDHT({
    protocol: '/bench/kad/1',
    clientMode,
    peerInfoMapper: passthroughMapper,
    validators: { bench: async () => {} },
    selectors: { bench: newest },
  })
  // A client that kept its own copy could read back what no node has.
  const forgetful = (components: KadDHTComponents): KadDHT =>
    dht(Object.create(components, { datastore: { value: new BlackHoleDatastore() } }))
  const node = await createLibp2p({
    addresses: { listen: clientMode ? [] : ['/ip4/127.0.0.1/tcp/0'] },
    transports: [tcp()],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux()],
    connectionManager: { inboundConnectionThreshold: 200, maxIncomingPendingConnections: 200 },
    // Its pings would time out while the process waits for its turn, and close good connections.
    connectionMonitor: { enabled: false },
    services: { identify: identify(), ping: ping(), dht: clientMode ? forgetful : dht },
  })
  // To everyone, so that no measured operation waits for a handshake.
  for (const address of addresses) await node.dial(multiaddr(address))
  return node
}
