// Keeps every byte of a Node response back, headers included, until its entry is on disk.
import type { ServerResponse } from 'node:http'
import type { Release, Reply } from './reply.ts'

export interface Gate {
  /** `body` gives the whole body, if the handler has sent it at once. Must not reject. */
  release(status: number, body: () => string | undefined): Promise<Release>
  /** Entries that were added after the release, and are not on disk yet. Rejects if they cannot be written. */
  readonly owed: Promise<unknown> | undefined
}

const RELEASING = ['writeHead', 'flushHeaders', 'write', 'end'] as const
const HEADER_CHANGING = ['setHeader', 'appendHeader', 'removeHeader'] as const

type Releasing = (typeof RELEASING)[number]
type Method = (...args: unknown[]) => unknown

/**
 * From the first call that would send something, the app sees a response whose headers are out and whose socket is
 * full. Other middleware may wrap these methods before or after us, so ours stay in place and later just pass through.
 */
export function holdResponse(response: ServerResponse, gate: Gate): void {
  const methods = response as unknown as Record<string, Method>
  const inner = {} as Record<Releasing, Method>
  const calls: [Releasing, unknown[]][] = []
  const headersBefore = response.getHeaders()
  let state: 'waiting' | 'held' | 'passing' | 'dropping' = 'waiting'

  const hold = async (status: number): Promise<void> => {
    state = 'held'
    const { statusCode } = response
    const thaw = freeze(response, () => calls.some(([name]) => name === 'end'))
    const { substitute, headers } = await gate.release(status, wholeBody)
    thaw()
    state = 'passing'
    if (substitute) return replace(substitute)
    response.statusCode = statusCode
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
    // The head may go: it was released. What follows it waits for any entries that were added since.
    if (calls[0]?.[0] === 'writeHead') inner.writeHead.apply(response, calls.shift()?.[1] ?? [])
    else if (gate.owed) inner.writeHead.call(response, statusCode)
    await replay()
  }

  const replay = async (): Promise<void> => {
    state = 'held'
    while (gate.owed) await gate.owed
    state = 'passing'
    let owesDrain = false
    for (const [name, args] of calls.splice(0)) {
      const result = inner[name].apply(response, args)
      if (name === 'write' || name === 'end') owesDrain = name === 'write' && result !== false
    }
    if (owesDrain) response.emit('drain')
  }

  // Node would have thrown this at the handler, which is gone by now.
  const fail = (error: Error): void => {
    response.destroy(error)
    drop()
  }

  const drop = (): void => {
    state = 'dropping'
    for (const [, args] of calls.splice(0)) callBack(args)
  }

  const wholeBody = (): string | undefined => {
    const [name, [chunk] = []] = calls.find(([call]) => call === 'write' || call === 'end') ?? []
    return name === 'end' && (typeof chunk === 'string' || Buffer.isBuffer(chunk)) ? String(chunk) : undefined
  }

  const replace = ({ status, headers, body }: Reply): void => {
    // The handler's headers may say as much as its body does.
    for (const name of response.getHeaderNames()) response.removeHeader(name)
    const kept = Object.entries(headersBefore).filter(([name]) => !/^(content-(?!security)|etag|transfer-)/.test(name))
    const all = { ...Object.fromEntries(kept), ...headers }
    for (const [name, value] of Object.entries(all)) if (value !== undefined) response.setHeader(name, value)
    response.statusMessage = ''
    inner.writeHead.call(response, status)
    inner.end.call(response, body)
    drop()
  }

  for (const name of RELEASING) {
    inner[name] = methods[name] as Method
    methods[name] = (...args) => {
      if (state === 'passing' && gate.owed && name !== 'writeHead') replay().catch(fail)
      if (state === 'passing') return inner[name].apply(response, args)
      if (state === 'waiting') hold(name === 'writeHead' ? Number(args[0]) : response.statusCode).catch(fail)
      // Compression asks for the head again for as long as Node has not written it.
      if (state === 'dropping') callBack(args)
      else if (name !== 'writeHead' || calls.length === 0) calls.push([name, args])
      return name === 'write' ? false : response
    }
  }
}

/** Makes the response look sent. Returns the function that undoes it. */
function freeze(response: ServerResponse, hasEnded: () => boolean): () => void {
  const refuse = (): never => {
    throw Object.assign(new Error('Cannot set headers after they are sent to the client'), {
      code: 'ERR_HTTP_HEADERS_SENT',
    })
  }
  const overrides: PropertyDescriptorMap = { headersSent: { get: () => true }, writableEnded: { get: hasEnded } }
  for (const name of HEADER_CHANGING) overrides[name] = { value: refuse, writable: true }
  const before = Object.keys(overrides).map((name) => [name, Object.getOwnPropertyDescriptor(response, name)] as const)
  for (const [name, descriptor] of Object.entries(overrides))
    Object.defineProperty(response, name, { ...descriptor, configurable: true })
  return () => {
    for (const [name, descriptor] of before.reverse()) {
      if (descriptor) Object.defineProperty(response, name, descriptor)
      else Reflect.deleteProperty(response, name)
    }
  }
}

function callBack(args: unknown[]): void {
  const last = args.at(-1)
  if (typeof last === 'function') process.nextTick(last)
}
