import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http'
import { operationOutcome } from '../../proxy/fhir/formats.ts'
import type { Resource } from '../../proxy/fhir/json.ts'
import { listIn } from '../../proxy/headers.ts'
import type { Refusal } from '../../proxy/refusal.ts'
import type { Known } from '../doorkeeper.ts'
import { toXml } from './xml.ts'

export type Format = 'json' | 'xml'

/** A request of a caller who has the right to make it. */
export interface Call extends Known {
  request: IncomingMessage
  query: URLSearchParams
  /** The caller's address. */
  source: string
  /** This server's URL, as the caller knows it. */
  base: string
}

export interface Answer {
  status: number
  resource: Resource
}

export interface Issue {
  severity: 'information' | 'warning' | 'error'
  code: string
  diagnostics: string
}

// In a query, an unescaped plus arrives as a space.
const MEDIA_TYPE = /^(?:(?:application|text)\/(?:fhir[+ ])?)?(json|xml)(?:[+ ]fhir)?\s*(?:;|$)/i
const HEADERS_BY_STATUS: Record<number, Record<string, string>> = {
  401: { 'www-authenticate': 'Bearer' },
  429: { 'retry-after': '1' },
  503: { 'retry-after': '5' },
}
const ISSUE_CODES: Record<number, string> = { 405: 'not-supported', 422: 'invalid', 429: 'throttled', 503: 'transient' }

export function formatOf(mediaType: string | null | undefined): Format | undefined {
  return MEDIA_TYPE.exec(mediaType ?? '')?.[1]?.toLowerCase() as Format | undefined
}

/** What the caller asks for, or else what it has sent. A wish for something else is no reason to refuse an event. */
export function wantedFormat(headers: IncomingHttpHeaders, query: URLSearchParams): Format {
  const weightOf = (type: string): number => Number(/;\s*q=([\d.]+)/.exec(type)?.[1] ?? 1)
  const accepted = listIn(headers.accept)
    .filter((type) => weightOf(type) > 0)
    .sort((a, b) => weightOf(b) - weightOf(a))
  return [query.get('_format'), ...accepted, headers['content-type']].map(formatOf).find(Boolean) ?? 'json'
}

export function outcomeOf(...issue: Issue[]): Resource {
  return { resourceType: 'OperationOutcome', issue }
}

export function refusalAnswer(refusal: Refusal): Answer {
  const { status, message: diagnostics } = refusal
  const code = ISSUE_CODES[status]
  return { status, resource: code ? outcomeOf({ severity: 'error', code, diagnostics }) : operationOutcome(refusal) }
}

export function send(response: ServerResponse, { status, resource }: Answer, format: Format): void {
  const body = format === 'xml' ? toXml(resource) : JSON.stringify(resource)
  response.writeHead(status, {
    'content-type': `application/fhir+${format}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...HEADERS_BY_STATUS[status],
  })
  response.end(`${body}\n`)
}
