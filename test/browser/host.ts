// Someone else's app: one script tag, one element, and the strictest policy that they can work under.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import express from 'express'
import type { BrowserContextOptions } from 'playwright-core'
import { auditRoute, tracker } from '../../packages/wrapper/src/adapters/express.ts'
import type { Provider } from '../../packages/wrapper/src/public.ts'
import { changeProviderSettings, quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { launchBrowser, newVisitor, type Visitor } from './browser.ts'

export interface Host {
  /** A page with one button that has these attributes, for that subject. The subject `nobody` is not signed in. */
  pageOf(subject: string, attributes?: Record<string, string>): string
  /** A tracked route, for another provider to fetch. */
  labsOf(subject: string): string
  close(): void
}

export async function startHost(provider: Provider): Promise<Host> {
  const policy = `default-src 'none'; script-src 'self'; connect-src 'self' ${provider.gateways.join(' ')}; require-trusted-types-for 'script'`
  const track = tracker(provider, { agent: () => undefined })
  const server = express()
    .use(
      '/:subject/log',
      auditRoute(provider, { subject: ({ params }) => (params.subject === 'nobody' ? null : String(params.subject)) }),
    )
    .get('/:subject/labs', track({ subject: ({ params }) => params.subject, label: 'Blood test' }), (_, response) =>
      response.send('labs'),
    )
    .get('/:subject/page', ({ query: { pageLang = 'en', ...query } }, response) => {
      const attributes = Object.entries(query).map(
        ([name, value]) => `${encodeURI(name)}="${encodeURI(String(value))}"`,
      )
      response.set('content-security-policy', policy).send(`<!doctype html>
        <html lang="${encodeURI(String(pageLang))}"><title>Record</title>
        <meta name="viewport" content="width=device-width">
        <script src="log/button.js" defer></script>
        <ptn-audit ${attributes.join(' ')}></ptn-audit>`)
    })
    .listen(0, '127.0.0.1')
  await once(server, 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return {
    pageOf: (subject, attributes = {}) => `${url}/${subject}/page?${new URLSearchParams(attributes)}`,
    labsOf: (subject) => `${url}/${subject}/labs`,
    close: () => server.close().closeAllConnections(),
  }
}

/** Three nodes, General Hospital and Star Hospital with an app each, and a browser. */
export async function startTown() {
  // Every visitor comes from one address, and audits far more often than a person would.
  const [cluster, browser] = await Promise.all([
    startCluster({ settings: { requestsPerSecond: 10_000 } }),
    launchBrowser(),
  ])
  const open = async ({ dir }: { dir: string }): Promise<Host & { provider: Provider }> => {
    changeProviderSettings(dir, { mailSeconds: 0.2 })
    const provider = await quietProvider(dir)
    return { ...(await startHost(provider)), provider }
  }
  const [general, star] = await Promise.all(cluster.providers.slice(0, 2).map(open))
  const visitors: Visitor[] = []
  const closeProviders = async (): Promise<void> => {
    for (const { close } of [general, star]) close()
    await Promise.all([general, star].map(({ provider }) => provider.close()))
  }
  return {
    cluster,
    general,
    star,
    closeProviders,
    async visitor(options?: BrowserContextOptions): Promise<Visitor> {
      const visitor = await newVisitor(browser, options)
      visitors.push(visitor)
      return visitor
    },
    /** Closes every page, and returns the faults in them. */
    async dismissVisitors(): Promise<string[]> {
      const leaving = visitors.splice(0)
      await Promise.all(leaving.map(({ page }) => page.close()))
      return leaving.flatMap(({ faults }) => faults)
    },
    async close(): Promise<void> {
      await Promise.all([browser.close(), closeProviders()])
      await cluster.stop()
    },
  }
}
