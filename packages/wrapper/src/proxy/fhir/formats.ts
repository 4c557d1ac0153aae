// The proxy passes on only what it can read, which is FHIR's JSON.
import type { IncomingHttpHeaders } from 'node:http'
import { type Body, parseJson } from '../body.ts'
import { listIn } from '../headers.ts'
import { Refusal } from '../refusal.ts'
import type { Call } from './call.ts'
import { type Resource, resourceIn } from './json.ts'

export const FHIR_JSON = 'application/fhir+json'

// In a query, an unescaped plus arrives as a space.
const JSON_TYPE = /^(application\/(fhir[+ ]|json-patch\+)?)?json([+ ]fhir)?\s*(;|$)/i
const ANY_TYPE = /^(\*|application)\/\*/
const UNWANTED = /;\s*q=0(\.0*)?\s*(;|$)/

/** The headers that ask the upstream for an answer that can be inspected. Throws if the caller wants none such. */
export function negotiate(headers: IncomingHttpHeaders, { type, query }: Call): IncomingHttpHeaders {
  const wanted = (header: IncomingHttpHeaders[string]): string[] =>
    listIn(header).filter((item) => !UNWANTED.test(item))
  const accepted = wanted(headers.accept || '*/*')
  const json = accepted.find((each) => JSON_TYPE.test(each))
  const formats = query.getAll('_format')
  const acceptable =
    formats.length > 0
      ? formats.every((format) => JSON_TYPE.test(format))
      : json || accepted.some((each) => ANY_TYPE.test(each))
  if (!acceptable) throw new Refusal(406, `The proxy can inspect only JSON. Ask for ${FHIR_JSON}.`)
  if (/respond-async/i.test(String(headers.prefer)) || query.has('_outputFormat')) {
    throw new Refusal(501, 'The proxy cannot inspect a result that is fetched later. Ask for it directly.')
  }
  const gzip = wanted(headers['accept-encoding']).some((encoding) => /^gzip\b/i.test(encoding))
  // Asked for plain JSON, a server sends a Binary's content, which does not say whose it is.
  const accept = json && (type !== 'Binary' || /fhir/i.test(json)) ? json : FHIR_JSON
  return { accept, 'accept-encoding': gzip ? 'gzip' : 'identity' }
}

export function isForm(headers: IncomingHttpHeaders): boolean {
  return /^application\/x-www-form-urlencoded/i.test(headers['content-type'] ?? '')
}

/** Nothing for an empty body, and for JSON that is no resource. */
export function resourceOf({ text }: Body, headers: IncomingHttpHeaders): Resource | undefined {
  if (text === '') return undefined
  if (!JSON_TYPE.test(headers['content-type'] ?? '')) throw new Refusal(415, `The body is not ${FHIR_JSON}.`)
  return resourceIn(parseJson(text))
}

const ISSUE_CODES: Record<number, string> = {
  400: 'invalid',
  401: 'login',
  403: 'forbidden',
  404: 'not-found',
  406: 'not-supported',
  413: 'too-long',
  415: 'not-supported',
  501: 'not-supported',
  504: 'timeout',
}

export function operationOutcome({ status, message }: Refusal): Resource {
  const issue = { severity: 'error', code: ISSUE_CODES[status] ?? 'exception', diagnostics: message }
  return { resourceType: 'OperationOutcome', issue: [issue] }
}
