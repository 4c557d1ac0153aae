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
