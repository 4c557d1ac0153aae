// Someone else's app: one script tag, one element, and the strictest policy that they can work under.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import express from 'express'
import { auditRoute } from '../../packages/wrapper/src/adapters/express.ts'
import type { Provider } from '../../packages/wrapper/src/public.ts'

export interface Host {
  /** A page with one button, for that subject. The subject `nobody` is not signed in. */
  pageOf(subject: string, resource?: string): string
  close(): void
}

export async function startHost(provider: Provider): Promise<Host> {
  const policy = `default-src 'none'; script-src 'self'; connect-src 'self' ${provider.gateways.join(' ')}; require-trusted-types-for 'script'`
  const server = express()
    .use(
      '/:subject/log',
      auditRoute(provider, { subject: ({ params }) => (params.subject === 'nobody' ? null : String(params.subject)) }),
    )
    .get('/:subject/page', ({ query }, response) => {
      const resource = query.resource ? `resource="${encodeURI(String(query.resource))}"` : ''
      response.set('content-security-policy', policy).send(`<!doctype html>
        <meta name="viewport" content="width=device-width">
        <script src="log/button.js" defer></script>
        <ptn-audit ${resource}></ptn-audit>`)
    })
    .listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  return {
    pageOf: (subject, resource = '') => `http://127.0.0.1:${port}/${subject}/page?${new URLSearchParams({ resource })}`,
    close: () => server.close().closeAllConnections(),
  }
}
