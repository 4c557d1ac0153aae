import { once } from 'node:events'
import type { Server } from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import { Server as TlsServer } from 'node:tls'
import { hasCode, messageOf, PtnError } from '@ptn/core'

export interface Listening {
  url: string
  /** Lets requests that are under way finish, for a few seconds. */
  close(): Promise<void>
}

const DRAIN_MS = 6000

export async function listen(server: Server, host: string, port: number): Promise<Listening> {
  try {
    await once(server.listen(port, host), 'listening')
  } catch (cause) {
    if (hasCode(cause, 'EADDRINUSE')) {
      throw new PtnError(
        'in-use',
        `Port ${port} on ${host} is in use. Stop what uses it, or choose another with --port.`,
        { cause },
      )
    }
    throw new PtnError('invalid-input', `Cannot listen on port ${port} of ${host}: ${messageOf(cause)}.`, { cause })
  }
  const scheme = server instanceof TlsServer ? 'https' : 'http'
  return {
    url: `${scheme}://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close')
      const sweep = setInterval(() => server.closeIdleConnections(), 20)
      const cut = setTimeout(() => server.closeAllConnections(), DRAIN_MS)
      await closed
      clearInterval(sweep)
      clearTimeout(cut)
    },
  }
}
