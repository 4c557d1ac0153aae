import { serve } from '../../processes/serve.ts'
import type { BaselineClient } from '../baseline.ts'
import { clientOf } from '../client.ts'
import { type ValueStore, valuesIn } from '../values.ts'
import { type KadNode, startKadNode } from './node.ts'

let node: KadNode
const keyOf = (key: string): Buffer => Buffer.from(`/bench/${key}`)

const store: ValueStore = {
  async put(key, value) {
    let copies = 0
    for await (const event of node.services.dht.put(keyOf(key), value))
      if (event.name === 'PEER_RESPONSE' && event.messageName === 'PUT_VALUE') copies++
    if (copies === 0) throw new Error('No node took the value.')
  },
  async get(key) {
    for await (const event of node.services.dht.get(keyOf(key))) if (event.name === 'VALUE') return event.value
    return undefined
  },
}

serve<BaselineClient>({
  ...clientOf((workload) => valuesIn(store, workload)),
  async join(bootstrap) {
    node = await startKadNode(bootstrap, { clientMode: true })
  },
})
