// The frame of a page that a script from packages/ui/src/pages fills. Nodes and providers both serve such pages.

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

export const PAGE_HEADERS: Readonly<Record<string, string>> = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
}

function attribute([name, value]: [string, string]): string {
  return `data-${name}="${value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`
}

/** `data` may hold any text. Give `script` a relative address, since a proxy may serve the page under a path. */
export function pageFrame(title: string, script: string, data: Record<string, string>): string {
  return `<!doctype html>
<html lang="en" class="page" ${Object.entries(data).map(attribute).join(' ')}>
<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>${title}</title><script src="${script}" type="module"></script>
<body><p>Loading… If this stays, check your connection, allow JavaScript, and reload the page.</p></body></html>`
}
