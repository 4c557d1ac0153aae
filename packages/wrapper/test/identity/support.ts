import { createServer } from 'node:http'
import { listen } from '@ptn/host'
import * as assert from 'uvu/assert'

const servers = []

export async function serve(server) {
  const { url, close } = await listen(server, '127.0.0.1', 0)
  servers.push(() => {
    server.closeAllConnections()
    return close()
  })
  return url
}

export const stopServers = () => Promise.all(servers.splice(0).map((stop) => stop()))

/** A server that answers from `routes`, which a test fills, and lists in `requests` the paths that it was asked for. */
export async function startMock() {
  const routes = {}
  const requests = []
  const url = await serve(
    createServer((request, response) => {
      requests.push(request.url)
      if (routes[request.url]) routes[request.url](response)
      else response.writeHead(404).end()
    }),
  )
  return { url, routes, requests }
}

export const json = (value) => (response) =>
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(value))

export const redirect = (location) => (response) => response.writeHead(307, { location }).end()

export const turtle = (statements) => (response) =>
  response.writeHead(200, { 'content-type': 'text/turtle; charset=utf-8' }).end(`
    @prefix acl: <http://www.w3.org/ns/auth/acl#> .
    @prefix cert: <http://www.w3.org/ns/auth/cert#> .
    @prefix foaf: <http://xmlns.com/foaf/0.1/> .
    @prefix solid: <http://www.w3.org/ns/solid/terms#> .
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
    ${statements}`)

export const withBearer = (token) => new Request('http://127.0.0.1/', { headers: { authorization: `Bearer ${token}` } })

export const nowSeconds = () => Math.floor(Date.now() / 1000)

export async function assertRefused(attempt, cause) {
  const error = await attempt.then(
    (value) => assert.unreachable(`accepted ${JSON.stringify(value)} instead of refusing with ${cause}`),
    (error) => error,
  )
  assert.is(error.code, 'unauthenticated', error.stack)
  assert.match(error.message, cause, error.message)
  assert.not.match(error.message, /\n|[\w-]{40}/, 'is one line, and holds no token')
  assert.is(error.cause, undefined)
}

/** Runs `work` with the clock set forward. */
export async function later(aheadMs, work) {
  const now = Date.now
  Date.now = () => now() + aheadMs
  try {
    return await work()
  } finally {
    Date.now = now
  }
}
