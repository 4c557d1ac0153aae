// What the two modes share.
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { tracker } from '../adapters/http.ts'
import type { Callers } from './callers.ts'
import type { Tally } from './tally.ts'
import type { Target } from './target.ts'
import type { Upstream } from './upstream.ts'

export interface Relay {
  track: ReturnType<typeof tracker>
  upstream: Upstream
  callers: Callers
  tally: Tally
}

export interface Mode {
  /** Resolves once the response has been handed over. What it throws is answered with `refuse`. */
  serve(request: IncomingMessage, response: ServerResponse, target: Target): Promise<void>
  refuse(response: ServerResponse, error: unknown): void
}
