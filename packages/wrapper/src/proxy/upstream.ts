import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http'
import https from 'node:https'
import { isIP } from 'node:net'
import { finished, type Readable } from 'node:stream'
import type { Outcome } from '@ptn/core'
import { Refusal } from './refusal.ts'

/** Below the time after which common servers close an idle connection, so that none is reused as it closes. */
const IDLE_MS = 1000

export class UpstreamFailure extends Refusal {
  readonly #reached: boolean

  constructor(status: 502 | 504, reached: boolean) {
    super(status, status === 504 ? 'The upstream did not answer in time.' : 'The upstream did not answer.')
    this.#reached = reached
  }

  /** A change that the upstream received may have been made all the same. */
  outcome(changes: boolean): Outcome {
    return changes && this.#reached ? 'unknown' : 'failed'
  }
}

export interface Outgoing {
  method: string
  /** With the query. */
  path: string
  headers: IncomingHttpHeaders
  body?: Readable | Buffer | undefined
}

export class Upstream {
  readonly url: URL
  readonly #timeoutMs: number
  readonly #agent: http.Agent
  #closed = false

  constructor(url: URL, timeoutMs: number) {
    this.url = url
    this.#timeoutMs = timeoutMs
    const options = { keepAlive: true, timeout: IDLE_MS }
    // The caller's Host header is passed on, and must not choose the name that the certificate is checked against.
    const servername = isIP(url.hostname.replace(/[[\]]/g, '')) ? '' : url.hostname
    this.#agent = url.protocol === 'https:' ? new https.Agent({ ...options, servername }) : new http.Agent(options)
  }

  /** Resolves once the answer's head is in, or rejects with an UpstreamFailure. */
  send({ method, path, headers, body }: Outgoing): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw new UpstreamFailure(502, false)
      const request = http.request(this.url, { method, path, headers, agent: this.#agent, timeout: this.#timeoutMs })
      let reached = false
      let answer: IncomingMessage | undefined
      request.on('socket', (socket) => {
        if (socket.connecting) socket.once('connect', () => (reached = true))
        else reached = true
      })
      request.on('timeout', () => (answer ?? request).destroy(new UpstreamFailure(504, reached)))
      request.on('error', (error) => reject(error instanceof Refusal ? error : new UpstreamFailure(502, reached)))
      request.on('close', () => reject(new UpstreamFailure(502, reached)))
      request.on('response', (response) => {
        answer = response
        resolve(response)
      })
      if (body === undefined || Buffer.isBuffer(body)) return void request.end(body)
      // Not a pipeline, which would take the caller's connection down with the upstream's.
      body.pipe(request)
      finished(body, (error) => error && request.destroy(error))
    })
  }

  /** Fails the requests that are still under way. */
  close(): void {
    this.#closed = true
    this.#agent.destroy()
  }
}
