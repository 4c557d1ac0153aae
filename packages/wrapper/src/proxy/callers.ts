// Who is calling. Headers that say so count only when they come from a trusted proxy, or from the upstream.
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'
import { BlockList, isIP, isIPv6 } from 'node:net'
import { PtnError } from '@ptn/core'
import type { Agent } from '../access.ts'
import { endToEnd, listIn, textIn, withoutHeaders } from './headers.ts'

const FORWARDING = /^(forwarded|x-forwarded-.*|x-real-ip|script-name)$/
/** Some frameworks route by these in place of the path. */
const PATH_OVERRIDE = /^x-(original-url|rewrite-url)$/

export class Callers {
  readonly #trusted = new BlockList()
  readonly #agentHeader: string | undefined
  readonly #namedByUpstream = new WeakMap<IncomingMessage, string>()

  constructor(trusted: readonly string[], agentHeader: string | undefined) {
    this.#agentHeader = agentHeader?.toLowerCase()
    for (const range of trusted) {
      const [, address = '', bits = isIPv6(address) ? 128 : 32] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? []
      try {
        this.#trusted.addSubnet(address, Number(bits), familyOf(address))
      } catch {
        throw new PtnError('invalid-input', `${range} is not an address, or a range such as 10.0.0.0/8.`)
      }
    }
  }

  agentOf(request: IncomingMessage): Agent | undefined {
    const sent = this.#agentHeader && this.#trusts(peerOf(request)) ? request.headers[this.#agentHeader] : undefined
    const id = this.#namedByUpstream.get(request) ?? sent
    return id ? { id: textIn(String(id)), verifiedBy: 'proxy-header' } : undefined
  }

  /** The nearest address that is not a trusted proxy's. What lies beyond it is that caller's own claim. */
  sourceOf(request: IncomingMessage): string {
    const claimed = listIn(request.headers['x-forwarded-for'])
    let source = peerOf(request)
    while (this.#trusts(source) && isIP(claimed.at(-1) ?? '')) source = claimed.pop() as string
    return source
  }

  headersForUpstream(request: IncomingMessage): IncomingHttpHeaders {
    const peer = peerOf(request)
    const agentHeader = this.#agentHeader?.replaceAll('_', '-')
    const isClaim = (name: string): boolean => FORWARDING.test(name) || name === agentHeader
    const trusted = this.#trusts(peer)
    const headers = withoutHeaders(
      endToEnd(request.headers),
      (name) => PATH_OVERRIDE.test(name) || (!trusted && isClaim(name)),
    )
    return {
      'x-forwarded-proto': 'http',
      ...(headers.host && { 'x-forwarded-host': headers.host }),
      ...headers,
      'x-forwarded-for': [...listIn(headers['x-forwarded-for']), peer].join(', '),
    }
  }

  /** An app with its own sign-in names the agent in its response. That header is for the proxy alone. */
  takeAgent(request: IncomingMessage, { headers }: IncomingMessage): void {
    if (!this.#agentHeader) return
    const id = headers[this.#agentHeader]
    if (id) this.#namedByUpstream.set(request, String(id))
    delete headers[this.#agentHeader]
  }

  #trusts(address: string): boolean {
    return isIP(address) !== 0 && this.#trusted.check(address, familyOf(address))
  }
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIPv6(address) ? 'ipv6' : 'ipv4'
}

/** Node keeps a socket's address once it has been asked for, and forgets it otherwise when the socket closes. */
function peerOf({ socket }: IncomingMessage): string {
  return socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '') ?? 'unknown'
}
