// Where a wallet's owner reads their logs. The node only hands out the page: the wallet stays in the browser.
import { readFile } from 'node:fs/promises'
import { type RequestHandler, Router } from 'express'
import type { NodeStatus } from '../status.ts'

const SCRIPT = new URL('../../../ui/dist/wallet.js', import.meta.url)
/** What that script imports from beside itself, each named after its content. */
const MODULE = /^\/audit\/(ptn-[a-z-]+-[A-Z0-9]{8}\.js)$/

/** It may connect anywhere, because a wallet names gateways of its own. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  'connect-src http: https:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ')

/** Addresses are relative, since a proxy may serve the gateway under a path. */
export function auditPage(status: () => NodeStatus, charge: RequestHandler): Router {
  return Router({ strict: true })
    .get('/audit', charge, (_, response) =>
      response.set({ 'content-security-policy': POLICY, 'referrer-policy': 'no-referrer' }).send(page(status())),
    )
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

function attribute(value: string): string {
  return value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function page({ network, organization }: NodeStatus): string {
  return `<!doctype html>
<html lang="en" class="page" data-network="${attribute(network)}" data-organization="${attribute(organization)}">
<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>Audit</title><script src="audit/wallet.js" type="module"></script>
<body><p>Loading… If this stays, check your connection, allow JavaScript, and reload the page.</p></body></html>`
}
