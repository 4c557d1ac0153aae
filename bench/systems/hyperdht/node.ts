import { createRequire } from 'node:module'
import { freePorts } from '../../../packages/cli/src/devnet/ports.ts'

export interface KeyPair {
  publicKey: Buffer
}

/** As much of hyperdht as is used here. It has no types of its own. */
export interface HyperNode {
  fullyBootstrapped(): Promise<void>
  address(): { port: number }
  mutablePut(keyPair: KeyPair, value: Buffer, options: { seq: number }): Promise<unknown>
  mutableGet(publicKey: Buffer): Promise<{ value: Buffer } | null>
}

export const HyperDht: { new (options: object): HyperNode; keyPair(): KeyPair } = createRequire(import.meta.url)(
  'hyperdht',
)

/** As hyperdht's own testnet does. An ephemeral node is a client, and stores nothing. */
export async function startHyperNode(addresses: string[], { ephemeral }: { ephemeral: boolean }): Promise<HyperNode> {
  const node = new HyperDht({
    // Always a list, even an empty one: without it hyperdht calls its public servers. Both sockets are bound to `host`.
    bootstrap: addresses.slice(0, 1),
    host: '127.0.0.1',
    port: (await freePorts(1))[0],
    ephemeral,
    firewalled: false,
    // By default it starts to forget at 32,768 values, and a long run could not be read back.
    maxSize: 2 ** 22,
  })
  await node.fullyBootstrapped()
  return node
}
