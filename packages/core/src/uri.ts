const DEFAULT_PORTS: Record<string, string> = { 'http:': ':80', 'https:': ':443' }
const PARTS = /^([a-z][a-z0-9+.-]*:)?(?:(\/\/(?:[^/?#@]*@)?)([^/?#]*))?(.*)$/is
// Not case-insensitive: with the `u` flag, that would count U+017F and U+212A as letters of ASCII.
const NEEDS_ATTENTION = /%[0-9a-fA-F]{2}|[^\w\-.~:/?#[\]@!$&'()*+,;=]/gu

/**
 * One spelling for equivalent URIs, so that they share a log: percent-encoding for exactly the characters that need
 * it, scheme and host in lower case, and no default port. Dot segments stay. Any text is accepted.
 */
export function canonicalUri(text: string): string {
  const ascii = text.replace(NEEDS_ATTENTION, respell)
  const [, givenScheme = '', slashes = '', givenHost = '', rest = ''] = PARTS.exec(ascii) as RegExpExecArray
  const scheme = givenScheme.toLowerCase()
  const port = DEFAULT_PORTS[scheme]
  const host = givenHost.toLowerCase().replace(/%../g, (escaped) => escaped.toUpperCase())
  const authority = slashes + (port && host.endsWith(port) ? host.slice(0, -port.length) : host)
  const root = port && slashes && !rest.startsWith('/') ? '/' : ''
  return scheme + authority + root + rest
}

function respell(match: string): string {
  if (match.length < 3) return encodeURIComponent(/\p{Cs}/u.test(match) ? '\uFFFD' : match)
  const character = String.fromCharCode(Number.parseInt(match.slice(1), 16))
  return /[\w\-.~]/.test(character) ? character : match.toUpperCase()
}
