// Where a person enrols and uploads. The script is packages/ui/src/research/page.ts.
import { readFile } from 'node:fs/promises'
import type { Reply } from '../http/reply.ts'

const SCRIPT = new URL('../../../ui/dist/research.js', import.meta.url)
const COMMON = { 'x-content-type-options': 'nosniff', 'cache-control': 'no-cache' }

const PAGE = `<!doctype html>
<html lang="en" class="page">
<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>Research registry</title><script src="research.js" type="module"></script>
<body><p>Loading… If this stays, check your connection, allow JavaScript, and reload the page.</p></body></html>`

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

export async function enrolPage(): Promise<Reply> {
  const headers = { 'content-security-policy': POLICY, 'referrer-policy': 'no-referrer' }
  return { status: 200, headers: { ...COMMON, ...headers, 'content-type': 'text/html; charset=utf-8' }, body: PAGE }
}

export async function enrolScript(): Promise<Reply> {
  const headers = { ...COMMON, 'content-type': 'text/javascript; charset=utf-8' }
  return { status: 200, headers, body: await readFile(SCRIPT, 'utf8') }
}
