import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http'

const HOP_BY_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|http2-settings|expect)$/
const METHOD_OVERRIDE = /^x-(http-method-override|http-method|method-override)$/

/** CGI and WSGI give an app `X_User` and `X-User` under one name. */
export function withoutHeaders(headers: IncomingHttpHeaders, unwanted: (name: string) => boolean): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !unwanted(name.replaceAll('_', '-'))))
}

/** The headers that are meant for the far end, and not for this connection. */
export function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  // Without its length, a body would reach the upstream as a request of its own, which no route has seen.
  const named = listIn(headers.connection?.toLowerCase()).filter((name) => name !== 'content-length')
  return withoutHeaders(headers, (name) => HOP_BY_HOP.test(name) || named.includes(name))
}

export function copyHeaders(headers: IncomingHttpHeaders, response: ServerResponse): void {
  for (const [name, value] of Object.entries(endToEnd(headers)))
    if (value !== undefined) response.setHeader(name, value)
}

export function listIn(header: string | string[] | undefined): string[] {
  return String(header ?? '')
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean)
}

/** Node reads headers as Latin-1, and most senders write UTF-8. */
export function textIn(header: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.from(header, 'latin1'))
  } catch {
    return header
  }
}

/** The methods that a request asks to be taken for. */
export function methodOverrides({ headers }: IncomingMessage, search: string): string[] {
  const names = Object.keys(headers).filter((name) => METHOD_OVERRIDE.test(name.replaceAll('_', '-')))
  const all = [...names.flatMap((name) => listIn(headers[name])), ...new URLSearchParams(search).getAll('_method')]
  return all.map((method) => method.toUpperCase())
}
