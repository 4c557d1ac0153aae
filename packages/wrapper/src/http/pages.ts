// The audit route's pages that need no session. Their scripts are in packages/ui/src/pages.
import type { DeskParts } from '../desk/parts.ts'
import type { Reply } from './reply.ts'

/** A page may connect anywhere, because a wallet names gateways and providers of its own. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  'connect-src http: https:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ')

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-cache',
}

function attribute([name, value]: [string, string]): string {
  return `data-${name}="${value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`
}

/** The script's address is relative, so the route may be mounted anywhere. */
export function pageReply(title: string, script: string, { folder, connection }: DeskParts): Reply {
  const { network, organization: home, gateways } = folder.settings
  const organization = connection.view?.members.namesOf(home)[0] ?? home
  const data = Object.entries({ network, home, organization, gateways: JSON.stringify(gateways) }).map(attribute)
  const body = `<!doctype html>
<html lang="en" class="page" ${data.join(' ')}>
<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>${title}</title><script src="${script}" type="module"></script>
<body><p>Loading… If this stays, check your connection, allow JavaScript, and reload the page.</p></body></html>`
  return { status: 200, headers: { ...HEADERS }, body }
}
