// Amends to libp2p. Those that reach into its private parts do nothing if it changes them.
import type { Stream } from '@libp2p/interface'
import { LengthPrefixedDecoder } from '@libp2p/utils'

// libp2p 3 uses this, and Node 20 lacks it.
Promise.withResolvers ??= <T>(): PromiseWithResolvers<T> => {
  const resolvers = {} as PromiseWithResolvers<T>
  resolvers.promise = new Promise<T>((resolve, reject) => Object.assign(resolvers, { resolve, reject }))
  return resolvers
}

// Under Noise, this learns that a packet is used up by catching an error, whose stack trace is a twentieth of a read.
const { decode } = LengthPrefixedDecoder.prototype
LengthPrefixedDecoder.prototype.decode = function* (packet) {
  for (const frame of decode.call(this, packet)) {
    yield frame
    if ((this as unknown as { buffer?: Uint8Array }).buffer?.byteLength === 0) return
  }
}

interface Window {
  recvWindow: number
  recvWindowCapacity: number
  sendWindowUpdate(): void
}

/** yamux answers every frame with a window update, which doubles a call's packets. One for each quarter is enough. */
export function updateWindowSparingly(stream: Stream): void {
  const window = stream as unknown as Window
  const update = window.sendWindowUpdate?.bind(window)
  window.sendWindowUpdate = () => window.recvWindowCapacity > 0.75 * window.recvWindow || update()
}

/** Every five minutes kad-dht would look up a key in each of its buckets. Our own calls keep its table fresh. */
export function withoutRefresh<Dht extends object>(dht: Dht): Dht {
  Object.assign((dht as { routingTableRefresh?: object }).routingTableRefresh ?? {}, { refreshTable: () => {} })
  return dht
}
