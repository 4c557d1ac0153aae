const DEFAULT_PORTS: Record<string, string> = { 'http:': ':80', 'https:': ':443' }
const PARTS = /^([a-z][a-z0-9+.-]*:)?(?:(\/\/(?:[^/?#@]*@)?)([^/?#]*))?(.*)$/is
const NEEDS_ATTENTION = /%[0-9a-f]{2}|[^\w\-.~:/?#[\]@!$&'()*+,;=]/giu

/**
 * One spelling for URIs that RFC 3986 calls equivalent, so that they share a log: scheme and host in lower case, no
 * default port, and percent-encoding for exactly the characters that need it. Any text is accepted.
 */
export function canonicalUri(text: string): string {
  const [, givenScheme = '', slashes = '', givenHost = '', rest = ''] = PARTS.exec(text) as RegExpExecArray
  const scheme = givenScheme.toLowerCase()
  const port = DEFAULT_PORTS[scheme]
  const host = givenHost.toLowerCase()
  const authority = slashes + (port && host.endsWith(port) ? host.slice(0, -port.length) : host)
  const root = port && slashes && !rest.startsWith('/') ? '/' : ''
  return (scheme + authority + root + rest).replace(NEEDS_ATTENTION, respell)
}

function respell(match: string): string {
  if (match.length < 3) return encodeURIComponent(/\p{Cs}/u.test(match) ? '\uFFFD' : match)
  const character = String.fromCharCode(Number.parseInt(match.slice(1), 16))
  return /[\w\-.~]/.test(character) ? character : match.toUpperCase()
}
