// Many calls over one long-lived stream. A frame is the message's length and the call's number, four bytes each,
// and the message. libp2p's own varint framing would read an endless length for ever.
import type { Stream } from '@libp2p/interface'
import { type ByteStream, byteStream } from '@libp2p/utils'
import { LIMITS } from '@ptn/core'
import { Turns } from '@ptn/host'
import { updateWindowSparingly } from './shims.ts'

const HEAD_BYTES = 8
const CALLS_IN_FLIGHT = 256
const BYTES_IN_FLIGHT = 2 * LIMITS.messageBytes
/** Twice what a Link sends, since its count falls as soon as a reply arrives, and ours a moment later. */
const CALLS_HELD = 2 * CALLS_IN_FLIGHT
/** Requests and unsent replies: those of a Link, and a full page for each read that its gateway has under way. */
const BYTES_HELD = 4 * BYTES_IN_FLIGHT

class Frames {
  readonly #bytes: ByteStream<Stream>
  readonly #writing = new Turns()

  constructor(stream: Stream) {
    updateWindowSparingly(stream)
    this.#bytes = byteStream(stream, { maxBufferSize: BYTES_IN_FLIGHT })
  }

  async read(): Promise<[number: number, message: Uint8Array]> {
    const head = await this.#bytes.read({ bytes: HEAD_BYTES })
    const length = head.getUint32(0)
    if (length === 0 || length > LIMITS.messageBytes) throw new Error('a frame is empty or too large')
    return [head.getUint32(4), (await this.#bytes.read({ bytes: length })).subarray()]
  }

  write(number: number, message: Uint8Array): Promise<void> {
    return this.#writing.take(() => {
      const frame = Buffer.allocUnsafe(HEAD_BYTES + message.length)
      frame.writeUInt32BE(message.length)
      frame.writeUInt32BE(number, 4)
      frame.set(message, HEAD_BYTES)
      return this.#bytes.write(frame)
    })
  }
}

/** The calling side. */
export class Link {
  /** Resolves when the link can no longer be used. */
  readonly closed: Promise<void>
  readonly #frames: Frames
  readonly #sever: (error: Error) => void
  readonly #calls = new Map<number, PromiseWithResolvers<Uint8Array> & { size: number }>()
  #lastNumber = 0
  #replies = 0
  #bytesInFlight = 0
  #failure: Error | undefined

  constructor(stream: Stream, sever: (error: Error) => void) {
    this.#frames = new Frames(stream)
    this.#sever = sever
    this.closed = this.#readReplies().catch((error: Error) => {
      this.#failure = error
      stream.abort(error)
      for (const { reject } of this.#calls.values()) reject(error)
    })
  }

  /** A call that is given up still counts as in flight until it is answered, so a slow peer cannot fill our memory. */
  async call(message: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
    signal.throwIfAborted()
    if (this.#failure) throw this.#failure
    if (this.#calls.size >= CALLS_IN_FLIGHT || this.#bytesInFlight + message.length > BYTES_IN_FLIGHT) {
      throw new Error('too many calls are unanswered')
    }
    const number = ++this.#lastNumber >>> 0
    const call = { ...Promise.withResolvers<Uint8Array>(), size: message.length }
    const repliesBefore = this.#replies
    this.#calls.set(number, call)
    this.#bytesInFlight += call.size
    signal.addEventListener('abort', () => {
      call.reject(signal.reason)
      // Nothing at all came back, so the connection is dead, whatever TCP thinks.
      if (this.#replies === repliesBefore) this.#sever(new Error('the peer is silent'))
    })
    this.#frames.write(number, message).catch(call.reject)
    return call.promise
  }

  async #readReplies(): Promise<never> {
    for (;;) {
      const [number, message] = await this.#frames.read()
      const call = this.#calls.get(number)
      if (!call) throw new Error('the peer answered a call that was not made')
      this.#calls.delete(number)
      this.#bytesInFlight -= call.size
      this.#replies++
      call.resolve(message)
    }
  }
}

/** The answering side, for one peer: what it can make this node hold does not grow with its streams. */
export class Answerer {
  readonly #answer: (message: Uint8Array) => Promise<Uint8Array>
  #stream: Stream | undefined
  #calls = 0
  #bytes = 0

  constructor(answer: (message: Uint8Array) => Promise<Uint8Array>) {
    this.#answer = answer
  }

  /** A peer has one link at a time, so its new stream ends the last. Resolves when this one has ended. */
  async serve(stream: Stream): Promise<void> {
    this.#stream?.abort(new Error('the peer has opened another stream'))
    this.#stream = stream
    const frames = new Frames(stream)
    const drop = (error: Error): void => stream.abort(error)
    try {
      for (;;) {
        const [number, message] = await frames.read()
        this.#demandRoom(1, message.length)
        this.#reply(message, (reply) => frames.write(number, reply)).catch(drop)
      }
    } catch (error) {
      drop(error as Error)
    }
  }

  async #reply(message: Uint8Array, send: (reply: Uint8Array) => Promise<void>): Promise<void> {
    let held = message.length
    this.#calls++
    this.#bytes += held
    try {
      const reply = await this.#answer(message)
      this.#demandRoom(0, reply.length)
      this.#bytes += reply.length
      held += reply.length
      await send(reply)
    } finally {
      this.#calls--
      this.#bytes -= held
    }
  }

  #demandRoom(calls: number, bytes: number): void {
    if (this.#calls + calls > CALLS_HELD || this.#bytes + bytes > BYTES_HELD) throw new Error('too many calls at once')
  }
}
