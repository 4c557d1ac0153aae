// Every request that a verifier makes goes through this file: callers choose many of the addresses.
import { PtnError } from '@ptn/core'
import { IDENTITY_LIMITS } from './limits.ts'
import { printable, refusal } from './refusal.ts'

interface Outgoing {
  method?: string
  headers?: HeadersInit
  body?: BodyInit | undefined
}

/** The response has been read to its end already. Its `url` is where the redirects led. */
export type GuardedFetch = (url: string, outgoing?: Outgoing) => Promise<Response>

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/
const REDIRECTS = [301, 302, 303, 307, 308]

export function guardedFetch(
  allowedOrigins: readonly string[],
  timeoutMs: number = IDENTITY_LIMITS.fetchTimeoutMs,
): GuardedFetch {
  const allowed = new Set(allowedOrigins.map(parseOrigin))
  return async (address, { method = 'GET', headers, body } = {}) => {
    const signal = AbortSignal.timeout(timeoutMs)
    const holdsSecrets = body !== undefined || new Headers(headers).has('authorization')
    let url = URL.parse(address)
    for (let redirects = 0; redirects <= IDENTITY_LIMITS.redirects; redirects++) {
      if (!url || !/^https?:$/.test(url.protocol)) throw refusal('An address to be fetched is not an HTTP URL.')
      const origin = printable(url.origin)
      if (!allowed.has(url.origin)) throw refusal(`${origin} is not among the allowed origins.`)
      try {
        const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' })
        const location = response.headers.get('location')
        if (!REDIRECTS.includes(response.status) || location === null) return await readWhole(response, origin)
        await response.body?.cancel()
        if (holdsSecrets) throw refusal(`${origin} redirected a request that holds credentials.`)
        url = URL.parse(location, url)
      } catch (error) {
        if (error instanceof PtnError) throw error
        throw refusal(signal.aborted ? `${origin} did not answer within ${timeoutMs} ms.` : unreachable(origin, error))
      }
    }
    throw refusal(`A document was redirected more than ${IDENTITY_LIMITS.redirects} times.`)
  }
}

function parseOrigin(text: string): string {
  const url = URL.parse(text)
  const isSecure = url?.protocol === 'https:' || (url?.protocol === 'http:' && LOOPBACK.test(url.hostname))
  if (isSecure && url.href === `${url.origin}/` && !url.hostname.includes('*')) return url.origin
  throw new PtnError(
    'invalid-input',
    `${printable(text)} cannot be an allowed origin. Give https://HOST[:PORT], with no path or wildcard; http is for loopback only.`,
  )
}

async function readWhole(response: Response, origin: string): Promise<Response> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > IDENTITY_LIMITS.documentBytes) {
      throw refusal(`${origin} sent a document of over ${IDENTITY_LIMITS.documentBytes} bytes.`)
    }
    chunks.push(chunk)
  }
  const { status, headers, url } = response
  const whole = new Response(size > 0 ? Buffer.concat(chunks) : null, { status, headers })
  return Object.defineProperty(whole, 'url', { value: url })
}

function unreachable(origin: string, error: unknown): string {
  const code = (error as { cause?: { code?: string } }).cause?.code
  return `${origin} could not be reached${code ? ` (${code})` : ''}.`
}
