// In Node, fetch takes three times as long for a call as node:http does. That is asked for at run time, so that a
// bundler for the browser sees no import of it.

interface Exchange {
  url: string
  method: string
  headers: Record<string, string>
  body: Uint8Array | undefined
  signal: AbortSignal
  /** Returns whether to go on. */
  onPiece(piece: Uint8Array): boolean
}

/** Resolves to the status once the whole reply has come. It follows no redirect. */
export type Send = (exchange: Exchange) => Promise<number>

type Http = Pick<typeof import('node:http'), 'request'>

function moduleFor(url: string): Http {
  return process.getBuiltinModule(url.startsWith('https:') ? 'node:https' : 'node:http')
}

const send: Send = (exchange: Exchange) =>
  new Promise((resolve, reject) => {
    const { url, method, headers, body, signal, onPiece } = exchange
    const request = moduleFor(url).request(url, { method, headers }, (response) => {
      response.on('data', (piece: Uint8Array) => onPiece(piece) || fail(new Error('too large')))
      response.on('end', () => settle(resolve, response.statusCode ?? 0))
      response.on('error', fail)
      isAnswered = true
    })
    let isAnswered = false
    const settle = <T>(how: (value: T) => void, value: T): void => {
      signal.removeEventListener('abort', abort)
      how(value)
    }
    const fail = (cause: Error): void => {
      settle(reject, new Error('The request failed.', { cause }))
      request.destroy()
    }
    const abort = (): void => fail(new Error('given up'))
    signal.addEventListener('abort', abort)
    request.on('error', (cause: NodeJS.ErrnoException) => {
      // The gateway closed a kept connection just as it was used again. Repeating any call is harmless.
      const isStale =
        request.reusedSocket && !isAnswered && !signal.aborted && /^E(CONNRESET|PIPE)$/.test(`${cause.code}`)
      if (isStale) settle(resolve, send(exchange))
      else fail(cause)
    })
    request.end(body)
  })

export const sendInNode: Send | undefined = globalThis.process?.versions?.node ? send : undefined
