// Where a wallet's owner reads their logs. The node only hands out the page: the wallet stays in the browser.
import { readFile } from 'node:fs/promises'
import { PAGE_HEADERS, pageFrame } from '@ptn/host'
import { type RequestHandler, Router } from 'express'
import type { NodeStatus } from '../status.ts'

const SCRIPT = new URL('../../../ui/dist/wallet.js', import.meta.url)
/** What that script imports from beside itself, each named after its content. */
const MODULE = /^\/audit\/(ptn-[a-z-]+-[A-Z0-9]{8}\.js)$/

/** Addresses are relative, since a proxy may serve the gateway under a path. */
export function auditPage(status: () => NodeStatus, charge: RequestHandler): Router {
  return Router({ strict: true })
    .get('/audit', charge, (_, response) => {
      const { network, organization } = status()
      response.set(PAGE_HEADERS).send(pageFrame('Audit', 'audit/wallet.js', { network, organization }))
    })
    .get('/audit/', (_, response) => response.redirect(308, '../audit'))
    .get('/audit/wallet.js', charge, async (_, response) =>
      response
        .type('js')
        .set('cache-control', 'no-cache')
        .send(await readFile(SCRIPT)),
    )
    .get(MODULE, charge, async ({ params }, response, next) => {
      const text = await readFile(new URL(`./${params[0]}`, SCRIPT)).catch(() => undefined)
      if (text) response.type('js').set('cache-control', 'max-age=31536000, immutable').send(text)
      else next()
    })
}
