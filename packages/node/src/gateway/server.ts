import { createServer, type RequestListener, type Server } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { resolve } from 'node:path'
import { PtnError } from '@ptn/core'
import { type Listening, listen, readBounded } from '@ptn/host'
import type { NodeFolder } from '../folder.ts'
import { withoutPipelining } from './budgets.ts'

const OPTIONS = {
  headersTimeout: 10_000,
  requestTimeout: 30_000,
  keepAliveTimeout: 65_000,
  connectionsCheckingInterval: 5000,
}
const MAX_CONNECTIONS = 4096

export async function serveGateway(folder: NodeFolder, app: RequestListener): Promise<Listening> {
  const { host, port, tlsCert, tlsKey } = folder.settings
  const listener = withoutPipelining(app)
  const server = tlsCert || tlsKey ? await tlsServer(folder, listener) : createServer(OPTIONS, listener)
  server.maxConnections = MAX_CONNECTIONS
  return listen(server, host, port)
}

async function tlsServer({ path, settings: { tlsCert, tlsKey } }: NodeFolder, app: RequestListener): Promise<Server> {
  if (!tlsCert || !tlsKey)
    throw new PtnError('invalid-input', 'TLS needs both a certificate (--tls-cert) and its key (--tls-key).')
  const [cert, key] = await Promise.all([tlsCert, tlsKey].map((file) => readBounded(resolve(path, file))))
  try {
    return createTlsServer({ ...OPTIONS, cert, key, handshakeTimeout: OPTIONS.headersTimeout }, app)
  } catch (cause) {
    throw new PtnError('invalid-input', `${tlsCert} and ${tlsKey} are not a PEM certificate and its unencrypted key.`, {
      cause,
    })
  }
}
