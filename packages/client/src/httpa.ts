// HTTPA's three headers, as RFC 9651 structured fields, and the caller's side of the handshake.
import { BREAK_GLASS, CLAUSES, PtnError, type Restriction, sha256, toHex, utf8 } from '@ptn/core'
import { DisplayString, parseDictionary, parseItem, serializeString, Token } from 'structured-headers'

export const HEADER = {
  restrictions: 'usage-restrictions',
  intentions: 'intentions',
  acknowledgement: 'usage-acknowledgement',
} as const
export const PRECONDITION_REQUIRED = 428

export interface Intentions {
  /** An HL7 PurposeOfUse code such as `TREAT`, or another system's. */
  purpose?: string | undefined
  /** Why, in the agent's own words. */
  reason?: string | undefined
  /** An emergency. It needs a reason, passes every handshake, and is marked in the audit. */
  breakGlass?: boolean | undefined
}

export interface HttpaInit extends RequestInit, Intentions {
  /** Shown the terms when the server asks for them to be acknowledged. By default they are. */
  accept?: ((terms: Restriction) => boolean | Promise<boolean>) | undefined
}

/** A longer purpose or reason is cut, never refused. */
export const MAX_CHARACTERS = 1000

function spell(text: string): string {
  if (/^[A-Za-z][\w.:/-]*$/.test(text)) return text
  if (/^[\x20-\x7e]*$/.test(text)) return serializeString(text)
  return displayString(text)
}

/** The library writes a line break as `%a`, which no parser takes. */
function displayString(text: string): string {
  const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x25
  const spelled = [...utf8(text)].map((byte) =>
    isPlain(byte) ? String.fromCharCode(byte) : `%${toHex(Uint8Array.of(byte))}`,
  )
  return `%"${spelled.join('')}"`
}

function toText(item: unknown): string | undefined {
  const isText = typeof item === 'string' || item instanceof Token || item instanceof DisplayString
  return isText ? String(item) : undefined
}

/** A field that does not parse counts as absent, as the RFC asks. */
function parsed<T>(parseField: (field: string) => T, field: string | null | undefined): T | undefined {
  try {
    return field ? parseField(field) : undefined
  } catch {
    return undefined
  }
}

export function writeIntentions({ purpose, reason, breakGlass }: Intentions): string | undefined {
  if (breakGlass && !reason?.trim()) throw new PtnError('invalid-input', 'Break-glass needs a reason.')
  if (!purpose && !reason) return undefined
  const code = spell((purpose || (breakGlass ? BREAK_GLASS : '')).slice(0, MAX_CHARACTERS))
  return `${code}${breakGlass ? ';break-glass' : ''}${reason ? `;reason=${displayString(reason.slice(0, MAX_CHARACTERS))}` : ''}`
}

export function readIntentions(field: string | undefined): Intentions {
  const [value, parameters] = parsed(parseItem, field) ?? []
  const [purpose, reason] = [value, parameters?.get('reason')].map(
    (item) => toText(item)?.slice(0, MAX_CHARACTERS) || undefined,
  )
  return { purpose, reason, breakGlass: purpose === BREAK_GLASS || parameters?.get('break-glass') === true }
}

/** Names the terms, so that an acknowledgement of other ones does not count. */
export function termsId(terms: Restriction): string {
  return toHex(sha256(utf8(JSON.stringify(CLAUSES.map((clause) => terms[clause] ?? null)))).subarray(0, 12))
}

export function writeTerms(terms: Restriction): string {
  const lists = CLAUSES.flatMap((clause) =>
    terms[clause] ? [`${clause}=(${terms[clause].map(spell).join(' ')})`] : [],
  )
  return [`id="${termsId(terms)}"`, ...lists].join(', ')
}

export function readTerms(field: string | null): { id: string; terms: Restriction } | undefined {
  const members = parsed(parseDictionary, field)
  const id = toText(members?.get('id')?.[0])
  const terms: Restriction = {}
  for (const clause of CLAUSES) {
    const items = members?.get(clause)?.[0]
    if (Array.isArray(items)) terms[clause] = items.flatMap(([item]) => toText(item) ?? [])
  }
  return id === undefined ? undefined : { id, terms }
}

export function readAcknowledgement(field: string | undefined): string | undefined {
  return toText(parsed(parseItem, field)?.[0])
}

/** `fetch`, with the intentions stated. On 428 it acknowledges the terms and asks once more. */
export function httpaFetch(input: string | URL | Request, init: HttpaInit = {}): Promise<Response> {
  return handshake(input, init, fetch)
}

export async function handshake(
  input: string | URL | Request,
  init: HttpaInit,
  send: (request: Request) => Promise<Response>,
): Promise<Response> {
  const request = new Request(input, init)
  const intentions = writeIntentions(init)
  if (intentions) request.headers.set(HEADER.intentions, intentions)
  const response = await send(request.clone())
  const offer =
    response.status === PRECONDITION_REQUIRED ? readTerms(response.headers.get(HEADER.restrictions)) : undefined
  if (!offer || (init.accept && !(await init.accept(offer.terms)))) return response
  await response.body?.cancel()
  request.headers.set(HEADER.acknowledgement, spell(offer.id))
  return send(request)
}
