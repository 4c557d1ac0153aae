// Keeps every byte of a Node response back, headers included, until its entry is on disk.
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http'
import { headersIn, headersOf, withHeaders } from './head.ts'
import { type Draft, type HeaderValues, type Release, type Substitute, startOver } from './reply.ts'

export interface Gate {
  /** `body` gives the whole body, if the handler has sent it at once. Must not reject. */
  release(status: number, body: () => string | undefined, draft: Draft): Promise<Release>
  /** Entries that were added after the release, and are not on disk yet. Rejects if they cannot be written. */
  readonly owed: Promise<unknown> | undefined
  /** How much it may gather. The handler is not paused before that, since a `drain` of ours might not reach it. */
  readonly gatherBytes?: number | undefined
}

/** `flush` is what compression adds. It has to keep its place among the writes. */
const HELD = ['writeHead', 'flushHeaders', 'write', 'end', 'flush'] as const
const HEADER_CHANGING = ['setHeader', 'appendHeader', 'removeHeader'] as const
const BYPASSING = ['writeHeader', 'writeEarlyHints', 'writeInformation'] as const

type Bypass = (typeof BYPASSING)[number]
type Name = (typeof HELD)[number]
type Method = (...args: unknown[]) => unknown

const HOLDS = Symbol('holds')
type Held = ServerResponse & { [HOLDS]?: Hold[] }

/** The same getters for every response. With its own, each would be an object of a new shape, and slow to use. */
const LOOKS: PropertyDescriptorMap & ThisType<Held> = {
  writableEnded: {
    configurable: true,
    get(this: Held): boolean {
      return this[HOLDS]?.some(({ isEnded }) => isEnded) || this.finished
    },
  },
  headersSent: {
    configurable: true,
    get(this: Held): boolean {
      return (
        this[HOLDS]?.some(({ isHeadFrozen }) => isHeadFrozen) ||
        Reflect.get(Object.getPrototypeOf(this), 'headersSent', this)
      )
    },
  },
}

/** In place of Node's, which go past the held methods. */
const BYPASSES: Record<Bypass, Method> & ThisType<ServerResponse> = {
  writeHeader(...args): unknown {
    return Reflect.apply(this.writeHead, this, args)
  },
  // Interim headers come before the status, so there is nothing to log yet, and a browser does without them.
  writeEarlyHints: (...args): void => callBack(args),
  // Node's own 100 and 102 come this way too, and have no headers.
  writeInformation(...args): unknown {
    return args[1] ? callBack(args) : Object.getPrototypeOf(this).writeInformation.apply(this, args)
  },
}

/**
 * From the first call that would send something, the app sees a response whose headers are out and whose socket is
 * slow. Other middleware may wrap these methods before or after us, so ours stay in place and later just pass through.
 * A substitute carries only the `earlier` headers: those from before the handler.
 */
export function holdResponse(response: ServerResponse, gate: Gate, earlier: OutgoingHttpHeaders): void {
  new Hold(response, gate, earlier).install()
}

class Hold implements Draft {
  /** While the entry is being written, the head looks sent. */
  isHeadFrozen = false
  isEnded = false
  readonly #response: ServerResponse
  readonly #gate: Gate
  readonly #earlier: OutgoingHttpHeaders
  readonly #inner = {} as Record<Name, Method>
  readonly #calls: [Name, unknown[]][] = []
  #state: 'waiting' | 'announcing' | 'held' | 'passing' | 'dropping' = 'waiting'
  #heldBytes = 0
  #onHeld: (() => void) | undefined

  constructor(response: ServerResponse, gate: Gate, earlier: OutgoingHttpHeaders) {
    this.#response = response
    this.#gate = gate
    this.#earlier = earlier
  }

  install(): void {
    const response = this.#response
    const methods = response as unknown as Record<Name | Bypass | (typeof HEADER_CHANGING)[number], Method>
    for (const name of HELD) {
      if (!(name in response)) continue
      this.#inner[name] = methods[name].bind(response)
      methods[name] = (...args) => this.#call(name, args)
    }
    for (const name of HEADER_CHANGING) {
      const inner = methods[name]
      methods[name] = (...args) => (this.isHeadFrozen ? refuseHeader() : inner.apply(response, args))
    }
    const holding = response as Held
    if (holding[HOLDS]) holding[HOLDS].push(this)
    else Object.defineProperties(holding, LOOKS)[HOLDS] = [this]
    for (const name of BYPASSING) if (name in response) methods[name] = BYPASSES[name]
  }

  headers(): HeaderValues {
    const [name, args = []] = this.#calls[0] ?? []
    return { ...headersOf(this.#response.getHeaders()), ...(name === 'writeHead' && headersIn(args)) }
  }

  async gather(maxBytes: number, signal: AbortSignal): Promise<Buffer | undefined> {
    signal.addEventListener('abort', () => this.#onHeld?.())
    while (!this.isEnded && this.#heldBytes <= maxBytes) {
      signal.throwIfAborted()
      await new Promise<void>((resolve) => {
        this.#onHeld = resolve
      })
    }
    const pieces = this.#calls.flatMap(([name, [chunk, encoding]]) => {
      if (name !== 'write' && name !== 'end') return []
      if (typeof chunk !== 'string') return chunk instanceof Uint8Array ? [chunk] : []
      return [Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8')]
    })
    return pieces.reduce((sum, { length }) => sum + length, 0) > maxBytes ? undefined : Buffer.concat(pieces)
  }

  #call(name: Name, args: unknown[]): unknown {
    const response = this.#response
    if (this.#state === 'announcing') return response
    const isFirst = this.#state === 'waiting'
    if (isFirst) {
      if (name === 'flush') return undefined
      if (name === 'writeHead') response.statusCode = Number(args[0])
      else this.#announceHead()
    } else if (name === 'writeHead') {
      // Wrappers ask for the head again for as long as Node has not written it.
      return this.#state === 'passing' ? this.#inner.writeHead(...args) : response
    } else if (this.#state === 'passing') {
      if (!this.#gate.owed) return this.#inner[name](...args)
      this.#replay().catch((error) => this.#fail(error))
    }

    this.#calls.push([name, args])
    if (name === 'end') this.isEnded = true
    if (name === 'write') this.#heldBytes += Buffer.byteLength(args[0] as string)
    if (isFirst) this.#awaitRelease().catch((error) => this.#fail(error))
    this.#onHeld?.()
    // Not full any sooner than the stream behind us would be, since `drain` listeners may have gone to that one.
    const hasRoom =
      this.#state === 'held' &&
      (this.#heldBytes < response.writableHighWaterMark || this.#heldBytes <= (this.#gate.gatherBytes ?? 0))
    if (this.#state === 'dropping') this.#drop()
    return name === 'write' ? hasRoom : response
  }

  /** Node calls `writeHead` at this point, and that is when wrappers, such as a session's, set their headers. */
  #announceHead(): void {
    this.#state = 'announcing'
    try {
      this.#response.writeHead(this.#response.statusCode)
    } finally {
      this.#state = 'waiting'
    }
  }

  async #awaitRelease(): Promise<void> {
    const response = this.#response
    const { statusCode } = response
    this.#state = 'held'
    this.isHeadFrozen = true
    const { substitute, headers } = await this.#gate.release(statusCode, () => this.#wholeBody(), this)
    this.isHeadFrozen = false
    this.#state = 'passing'
    if (substitute) return this.#replace(substitute)
    response.statusCode = statusCode
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
    const head = this.#calls[0]?.[0] === 'writeHead' ? this.#calls[0] : undefined
    // What `writeHead` is given wins over what was set, and the handler's word on caching must not. And once any
    // header has been set, Node no longer takes a list of pairs.
    if (head && ('cache-control' in headers || head[1].some(Array.isArray))) head[1] = withHeaders(head[1], headers)
    // The head is settled now. What follows it waits for any entries that were added since.
    if (this.#gate.owed) this.#inner.writeHead(...(head ? (this.#calls.shift()?.[1] ?? []) : [statusCode]))
    await this.#replay()
  }

  async #replay(): Promise<void> {
    this.#state = 'held'
    while (this.#gate.owed) await this.#gate.owed
    this.#state = 'passing'
    let owesDrain = this.#heldBytes >= this.#response.writableHighWaterMark && !this.isEnded
    this.#heldBytes = 0
    for (const [name, args] of this.#calls.splice(0)) if (this.#inner[name](...args) === false) owesDrain = false
    if (owesDrain) this.#response.emit('drain')
  }

  #wholeBody(): string | undefined {
    const [name, [chunk] = []] = this.#calls.find(([call]) => call === 'write' || call === 'end') ?? []
    const isWhole = name === 'end' && (typeof chunk === 'string' || chunk instanceof Uint8Array)
    return isWhole ? Buffer.from(chunk).toString() : undefined
  }

  #replace({ status, headers, body }: Substitute): void {
    const hasLength = body !== '' || (status !== 204 && this.#response.req.method !== 'HEAD')
    const length = hasLength ? Buffer.byteLength(body) : undefined
    startOver(this.#response, { ...this.#earlier, ...headers, 'content-length': length })
    // A handler that finds its stream cut short may destroy the socket, so no other request should be on it.
    if (!this.isEnded) this.#response.setHeader('connection', 'close')
    // Compression may send the substitute in chunks, and later. The handler's trailers would follow them.
    this.#response.addTrailers({})
    this.#response.addTrailers = () => {}
    this.#inner.writeHead(status)
    this.#inner.end(body)
    this.#drop()
  }

  /** Node would have thrown this at the handler, which has moved on. */
  #fail(error: Error): void {
    this.#response.destroy(error)
    this.#drop()
  }

  /** Discards the calls, but lets the handler run to its end, and release what it holds. */
  #drop(): void {
    this.#state = 'dropping'
    const calls = this.#calls.splice(0)
    for (const [, args] of calls) callBack(args)
    if (calls.some(([name]) => name === 'write')) setImmediate(() => this.#response.emit('drain'))
  }
}

function refuseHeader(): never {
  throw Object.assign(new Error('Cannot set headers after they are sent to the client'), {
    code: 'ERR_HTTP_HEADERS_SENT',
  })
}

function callBack(args: unknown[]): void {
  const last = args.at(-1)
  if (typeof last === 'function') process.nextTick(last)
}
