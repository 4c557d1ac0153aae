// What the FHIR port and the syslog port have in common.
import type { Server as HttpServer } from 'node:http'
import type { Server, Socket } from 'node:net'
import type { TlsOptions } from 'node:tls'
import { type Listening, listen } from '@ptn/host'
import { addressOf } from './doorkeeper.ts'
import type { IntakeParts } from './parts.ts'

export interface Port {
  host: string
  port: number
  secure: TlsOptions | undefined
}

/** `server` need not speak HTTP: `closeIdle` then takes the place of HTTP's own way to let connections go. */
export function openPort(
  { tally, limits }: IntakeParts,
  server: Server,
  { host, port }: Port,
  closeIdle: () => void,
): Promise<Listening> {
  const sockets = new Set<Socket>()
  server.maxConnections = limits.connections
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))))
  server.on('drop', () => tally.warn(`A connection was dropped: a port takes ${limits.connections} at a time.`))
  server.prependListener('tlsClientError', ({ code }: NodeJS.ErrnoException, socket: Socket) => {
    // A load balancer's check connects and leaves.
    if (code !== 'ECONNRESET') tally.count('strangers', addressOf(socket), `the TLS handshake failed (${code}).`)
    socket.destroy()
  })
  const closeAllConnections = (): void => {
    for (const socket of sockets) socket.destroy()
  }
  const closable = Object.assign(server, { closeIdleConnections: closeIdle, closeAllConnections })
  return listen(closable as HttpServer, host, port)
}
