import {
  concat,
  decodeJson,
  fromRefusal,
  type GatewayRoute,
  LIMITS,
  MEDIA_TYPE,
  PtnError,
  refusalSchema,
} from '@ptn/core'
import { type Send, sendInNode } from './node-http.ts'

/** A way to reach one gateway. `call` rejects with a PtnError, and with nothing else. */
export interface Gateway {
  readonly url: string
  call(route: GatewayRoute, body: Uint8Array, timeoutMs: number, signal: AbortSignal): Promise<Uint8Array>
  /** Whether it answers at all. Never rejects. */
  isAwake?(timeoutMs: number): Promise<boolean>
}

/** Returns the URL without a closing slash. */
export function parseGatewayUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !url.search && !url.hash) {
    return url.href.replace(/\/+$/, '')
  }
  throw new PtnError('invalid-input', 'A gateway must be a plain http or https URL, such as http://127.0.0.1:7400.')
}

export function httpGateway(address: string): Gateway {
  const url = parseGatewayUrl(address)
  return {
    url,
    call: (route, body, timeoutMs, signal) => fetchBytes(url, `/v1/${route}`, timeoutMs, { body, signal }),
    isAwake: (timeoutMs) => fetchBytes(url, '/healthz', timeoutMs).then(Boolean, () => false),
  }
}

const sendByFetch: Send = async ({ url, body, onPiece, ...init }) => {
  const response = await fetch(url, {
    ...init,
    body: (body as Uint8Array<ArrayBuffer> | undefined) ?? null,
    redirect: 'error',
    credentials: 'omit',
  })
  const reader = response.body?.getReader()
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    if (onPiece(read.value)) continue
    await reader?.cancel()
    throw new Error('too large')
  }
  return response.status
}

/** One request to a gateway, bounded in time and size. With a body, it is a POST. */
export async function fetchBytes(
  gateway: string,
  path: string,
  timeoutMs: number,
  { body, signal }: { body?: Uint8Array; signal?: AbortSignal } = {},
): Promise<Uint8Array> {
  const request = new AbortController()
  const abort = (): void => request.abort()
  const timer = setTimeout(abort, timeoutMs)
  let pieces: Uint8Array[] = []
  let length = 0
  signal?.addEventListener('abort', abort)
  try {
    signal?.throwIfAborted()
    const status = await (sendInNode ?? sendByFetch)({
      url: gateway + path,
      method: body ? 'POST' : 'GET',
      headers: body ? { 'content-type': MEDIA_TYPE } : {},
      body,
      signal: request.signal,
      onPiece(piece) {
        // `concat` takes its pieces as arguments, and a reply may come a byte at a time.
        if (pieces.push(piece) === 4096) pieces = [concat(...pieces)]
        length += piece.length
        return length <= LIMITS.messageBytes
      },
    })
    const reply = concat(...pieces)
    if (status === 200) return reply
    throw refusalIn(reply) ?? new PtnError('unreachable', `${gateway} answered HTTP ${status}. Is it a gateway?`)
  } catch (error) {
    if (error instanceof PtnError) throw error
    if (length > LIMITS.messageBytes)
      throw new PtnError('too-large', `The gateway's reply is over the limit of ${LIMITS.messageBytes} bytes.`)
    const reason = request.signal.aborted ? `no answer in ${timeoutMs / 1000} s` : reasonOf(error)
    throw new PtnError('unreachable', `Cannot reach ${gateway} (${reason}). Check the address, and that its node runs.`)
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', abort)
  }
}

function refusalIn(body: Uint8Array): PtnError | undefined {
  try {
    return fromRefusal(decodeJson(refusalSchema, body, 'The refusal'))
  } catch {
    return undefined
  }
}

function reasonOf(error: unknown): string {
  const { cause } = error as { cause?: { code?: string; message?: string } }
  return cause?.code ?? cause?.message ?? 'the connection failed'
}
