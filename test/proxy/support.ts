import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import * as assert from 'uvu/assert'
import { listen } from '../../packages/host/src/index.ts'
import { startProxy } from '../../packages/wrapper/src/proxy/index.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'

export const serve = (handler) => listen(createServer(handler), '127.0.0.1', 0)

/** Unlike fetch, it sends the target and the headers as they are written. */
export async function send(url, path, { method = 'GET', headers = {}, body = undefined } = {}) {
  const [response] = await once(request(url, { method, path, headers, agent: false }).end(body), 'response')
  const bytes = await buffer(response)
  return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() }
}

/** A network, a provider, and whatever proxies and servers a test file adds. */
export async function startStage() {
  const cluster = await startCluster()
  const { dir } = cluster.providers[0]
  const provider = await quietProvider(dir)
  const running = []
  const entriesOf = async (subject) => {
    await provider.flush({ timeoutMs: 60_000 })
    const { entries, problems } = await provider.audit({ subject })
    if (entries.length > 0) assert.equal(problems, [])
    return entries
  }
  return {
    dir,
    provider,
    entriesOf,
    /** The subject's audit as sorted lines. */
    linesOf: async (subject) =>
      (await entriesOf(subject)).map(({ action, resource, outcome }) => `${action} ${resource} ${outcome}`).sort(),
    keep(server) {
      running.push(server)
      return server
    },
    async proxy(upstream, tracking, options = {}) {
      const reports = []
      const proxy = await startProxy(provider, {
        upstream: new URL(upstream),
        tracking,
        host: '127.0.0.1',
        port: 0,
        agentHeader: 'X-User',
        upstreamTimeoutMs: 30_000,
        report: (line) => reports.push(line),
        ...options,
      })
      running.push(proxy)
      return { ...proxy, reports, send: (path, init) => send(proxy.url, path, init) }
    },
    async stop() {
      for (const each of running.reverse()) await each.close()
      await provider.close()
      await cluster.stop()
    },
  }
}
