import { concat, fromRefusal, type GatewayRoute, LIMITS, MEDIA_TYPE, PtnError, parse, refusalSchema } from '@ptn/core'

/** A way to reach one gateway. `call` rejects with a PtnError, and with nothing else. */
export interface Gateway {
  readonly url: string
  call(route: GatewayRoute, body: Uint8Array, timeoutMs: number, signal: AbortSignal): Promise<Uint8Array>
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
    call: (route, body, timeoutMs, signal) =>
      fetchBytes(url, `/v1/${route}`, timeoutMs, {
        method: 'POST',
        headers: { 'content-type': MEDIA_TYPE },
        body: body as Uint8Array<ArrayBuffer>,
        signal,
      }),
  }
}

/** One request to a gateway, bounded in time and size. */
export async function fetchBytes(
  gateway: string,
  path: string,
  timeoutMs: number,
  init: RequestInit = {},
): Promise<Uint8Array> {
  const request = new AbortController()
  const abort = (): void => request.abort()
  const timer = setTimeout(abort, timeoutMs)
  init.signal?.addEventListener('abort', abort)
  try {
    init.signal?.throwIfAborted()
    const response = await fetch(gateway + path, {
      ...init,
      signal: request.signal,
      redirect: 'error',
      credentials: 'omit',
    })
    const body = await readBody(response)
    if (response.ok) return body
    throw (
      refusalIn(body) ?? new PtnError('unreachable', `${gateway} answered HTTP ${response.status}. Is it a gateway?`)
    )
  } catch (error) {
    if (error instanceof PtnError) throw error
    const reason = request.signal.aborted ? `no answer in ${timeoutMs / 1000} s` : reasonOf(error)
    throw new PtnError('unreachable', `Cannot reach ${gateway} (${reason}). Check the address, and that its node runs.`)
  } finally {
    clearTimeout(timer)
    init.signal?.removeEventListener('abort', abort)
  }
}

async function readBody({ body }: Response): Promise<Uint8Array> {
  const reader = body?.getReader()
  let pieces: Uint8Array[] = []
  let length = 0
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    length += read.value.length
    if (length > LIMITS.messageBytes) {
      await reader?.cancel()
      throw new PtnError('too-large', `The gateway's reply is over the limit of ${LIMITS.messageBytes} bytes.`)
    }
    // `concat` takes its pieces as arguments, and a reply may come a byte at a time.
    if (pieces.push(read.value) === 4096) pieces = [concat(...pieces)]
  }
  return concat(...pieces)
}

function refusalIn(body: Uint8Array): PtnError | undefined {
  try {
    return fromRefusal(parse(refusalSchema, JSON.parse(new TextDecoder().decode(body)), 'The refusal'))
  } catch {
    return undefined
  }
}

function reasonOf(error: unknown): string {
  const { cause } = error as { cause?: { code?: string; message?: string } }
  return cause?.code ?? cause?.message ?? 'the connection failed'
}
