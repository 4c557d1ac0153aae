// A client that sends a path as it is spelled, and counts the bytes that reach its socket.
import { once } from 'node:events'
import { request } from 'node:http'
import { gunzipSync } from 'node:zlib'

export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { port: server.address().port, close: () => server.close().closeAllConnections() }
}

/** `done` resolves to what arrived, also if the connection was cut. */
export function begin(port, path, { method = 'GET', headers = {}, agent = false } = {}) {
  const sent = request({ host: '127.0.0.1', port, path, method, agent, headers: { 'x-user': 'dee', ...headers } })
  const pieces = []
  const done = new Promise((resolve) => {
    sent.on('error', () => resolve({ complete: false }))
    sent.on('response', (response) => {
      response.on('data', (piece) => pieces.push(piece))
      response.on('close', () => {
        const { statusCode: status, headers, complete } = response
        const bytes = Buffer.concat(pieces)
        const body = String(complete && headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes)
        resolve({ status, headers, body, complete })
      })
    })
  })
  sent.end()
  return { sent, done, bytesRead: () => sent.socket.bytesRead, bodySoFar: () => Buffer.concat(pieces) }
}

export const ask = (...request) => begin(...request).done

/** A whole exchange with the same server. Whatever that had sent before has arrived by its end. */
export const roundTrip = (port) => ask(port, '/audit/nothing')
