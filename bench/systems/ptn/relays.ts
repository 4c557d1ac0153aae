// A process of TCP relays that hold back all they pass on, as distance would.
import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { serve } from '../../processes/serve.ts'

export interface RelaysApi {
  /** Returns the port of a new relay to this one. */
  open(port: number, oneWayMs: number): Promise<number>
  bytesRelayed(): number
}

let bytesRelayed = 0

/** Timers of one length fire in the order in which they were set, so the bytes keep theirs. */
function forward(from: Socket, to: Socket, delayMs: number): void {
  from.on('data', (bytes) => {
    bytesRelayed += bytes.length
    setTimeout(() => to.write(bytes), delayMs)
  })
  from.on('close', () => setTimeout(() => to.end(), delayMs)).on('error', () => {})
}

serve<RelaysApi>({
  async open(port, oneWayMs) {
    const relay = createServer({ noDelay: true }, (near) => {
      const far = connect({ port, host: '127.0.0.1', noDelay: true })
      forward(near, far, oneWayMs)
      forward(far, near, oneWayMs)
    })
    await once(relay.listen(0, '127.0.0.1'), 'listening')
    return (relay.address() as AddressInfo).port
  },
  bytesRelayed: () => bytesRelayed,
})
