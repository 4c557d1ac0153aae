import { getOrCreate } from '../../../packages/core/src/collections.ts'
import { serve } from '../../processes/serve.ts'
import type { BaselineClient } from '../baseline.ts'
import { clientOf } from '../client.ts'
import { type ValueStore, valuesIn } from '../values.ts'
import { HyperDht, type HyperNode, type KeyPair, startHyperNode } from './node.ts'

let node: HyperNode
const keyPairs = new Map<string, KeyPair>()
const keyPairOf = (key: string): KeyPair => getOrCreate(keyPairs, key, () => HyperDht.keyPair())

const store: ValueStore = {
  put: (key, value, seq) => node.mutablePut(keyPairOf(key), value, { seq }),
  get: async (key) => (await node.mutableGet(keyPairOf(key).publicKey))?.value,
  prepare: keyPairOf,
}

serve<BaselineClient>({
  ...clientOf((workload) => valuesIn(store, workload)),
  async join(bootstrap) {
    node = await startHyperNode(bootstrap, { ephemeral: true })
  },
})
