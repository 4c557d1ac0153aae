// What callers can make a gateway hold in memory.
import type { RequestListener } from 'node:http'
import type { Socket } from 'node:net'
import { getOrCreate, PtnError } from '@ptn/core'
import { Slots } from '../slots.ts'

const MIB = 2 ** 20
/** The limit on connections bounds these, so large bodies can never crowd out everyday reads and writes. */
const SMALL_BYTES = 64 * 1024
const BYTES = { perCaller: 64 * MIB, inAll: 256 * MIB }
const READS = { perCaller: 32, inAll: 64 }
/** One more than a client needs, since its next request may arrive before the last reply is known to have left. */
const REQUESTS_PER_CONNECTION = 2

/** Bounds the bodies that travel in one direction. */
export class ByteBudget {
  readonly #what: string
  readonly #byCaller = new Map<string, number>()
  #total = 0

  constructor(what: 'requests' | 'replies') {
    this.#what = what
  }

  /** Runs `work` if there is room for a body of this size, and throws `rate-limited` if not. */
  async hold<T>(caller: string, bytes: number, work: () => Promise<T>): Promise<T> {
    if (bytes <= SMALL_BYTES) return work()
    if (this.#total + bytes > BYTES.inAll || (this.#byCaller.get(caller) ?? 0) + bytes > BYTES.perCaller) {
      throw new PtnError('rate-limited', `Too many large ${this.#what} are under way. Wait, then try again.`, {
        retryAfterMs: 1000,
      })
    }
    this.#count(caller, bytes)
    try {
      return await work()
    } finally {
      this.#count(caller, -bytes)
    }
  }

  #count(caller: string, bytes: number): void {
    const held = (this.#byCaller.get(caller) ?? 0) + bytes
    this.#total += bytes
    if (held > 0) this.#byCaller.set(caller, held)
    else this.#byCaller.delete(caller)
  }
}

/** A read of a few bytes can bring in a page from every replica, and nothing tells beforehand. So reads take turns. */
export class ReadQueue {
  readonly #all = new Slots(READS.inAll)
  readonly #byCaller = new Map<string, Slots>()

  async take<T>(caller: string, read: () => Promise<T>): Promise<T> {
    const own = getOrCreate(this.#byCaller, caller, () => new Slots(READS.perCaller))
    try {
      return await own.take(() => this.#all.take(read))
    } finally {
      if (own.isIdle && this.#byCaller.get(caller) === own) this.#byCaller.delete(caller)
    }
  }
}

/** Node takes any number of requests ahead on one connection, and holds all their replies. Such a connection is closed. */
export function withoutPipelining(app: RequestListener): RequestListener {
  const unanswered = new WeakMap<Socket, { count: number }>()
  return (request, response) => {
    const own = getOrCreate(unanswered, request.socket, () => ({ count: 0 }))
    if (++own.count > REQUESTS_PER_CONNECTION) return void request.socket.destroy()
    response.once('finish', () => own.count--)
    app(request, response)
  }
}
