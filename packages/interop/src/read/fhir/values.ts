// FHIR's codes and references, as R4 and R5 write them.
import { all, asText, isObject, isSame, one, text } from '../record/fields.ts'
import type { Code } from '../record/record.ts'
import { addressOf, qualified } from '../subject-ids.ts'

export interface Target {
  /** The resource's type, if anything tells it. */
  type: string | undefined
  /** The literal reference, without its version. Never one to a contained resource. */
  url: string | undefined
  /** The reference's own, after those of a contained resource. */
  identifiers: unknown[]
  display: string | undefined
  isContained?: boolean
}

/** Contained resources, by the references that lead to them. */
export type Contained = ReadonlyMap<string, unknown>

const URI_SYSTEM = 'urn:ietf:rfc:3986'
const CONDITIONAL = /^(?:[^?]*\/)?([a-z]+)\?(?:identifier=([^&,]+)$)?/i

/** From Codings and CodeableConcepts alike. A concept's text comes last, with no code. */
export function codesOf(node: unknown, name: string): Code[] {
  return all(node, name).flatMap((value): Code[] => {
    if (!isObject(value)) return asText(value) ? [{ code: asText(value) }] : []
    const codings = all(value, 'coding')
    const codes = (codings.length > 0 ? codings : [value])
      .map((each) => ({ system: text(each, 'system'), code: text(each, 'code'), display: text(each, 'display') }))
      .filter(({ code, display }) => code ?? display)
    const words = text(value, 'text')
    return words ? [...codes, { display: words }] : codes
  })
}

export function containedIn(event: unknown): Contained {
  return new Map(all(event, 'contained').map((resource) => [`#${text(resource, 'id')}`, resource]))
}

export function targetOf(reference: unknown, contained: Contained): Target {
  const literal = asText(reference) ?? text(reference, 'reference')
  const type = text(reference, 'type')?.replace(/.*\//, '')
  const identifiers = all(reference, 'identifier')
  const display = text(reference, 'display')
  if (!literal) return { type, url: undefined, identifiers, display }
  if (literal.startsWith('#')) {
    const resource = contained.get(literal)
    return {
      type: text(resource, 'resourceType') ?? type,
      url: undefined,
      identifiers: [...officialFirst(all(resource, 'identifier')), ...identifiers],
      display: display ?? nameOf(resource),
      isContained: true,
    }
  }
  const address = addressOf(literal)
  if (address) return { ...address, identifiers, display }
  const [isConditional, sought, token] = CONDITIONAL.exec(literal) ?? []
  if (isConditional)
    return { type: sought, url: undefined, identifiers: [...fromToken(token), ...identifiers], display }
  // Such a name holds only within its Bundle, and an identifier beside it everywhere.
  const isTemporary = /^urn:uuid:/i.test(literal) && identifiers.some((each) => text(each, 'value'))
  return { type, url: isTemporary ? undefined : literal, identifiers, display }
}

/** For anything but a patient. */
export function idOf({ url, identifiers: [identifier] }: Target): string | undefined {
  const [system, value] = [text(identifier, 'system'), text(identifier, 'value')]
  return url ?? (value && qualified(system === URI_SYSTEM ? undefined : system, value))
}

/** The `value[x]` of an extension or a detail. */
export function valueIn(node: unknown): unknown {
  const name = isObject(node) ? Object.keys(node).find((key) => /^value/i.test(key)) : undefined
  return name && one(node, name)
}

/** `url` is the whole of it, or its last segment. */
export function extensionsOf(node: unknown, url: string): unknown[] {
  return all(node, 'extension').filter((each) => {
    const whole = text(each, 'url')
    return whole === url || isSame(whole?.slice(whole.lastIndexOf('/') + 1), url)
  })
}

/** One that is no longer valid may have gone to somebody else. */
function officialFirst(identifiers: readonly unknown[]): unknown[] {
  const current = identifiers.filter((each) => !isSame(text(each, 'use'), 'old'))
  return [...current.filter((each) => isSame(text(each, 'use'), 'official')), ...current]
}

function fromToken(token: string | undefined): unknown[] {
  const decoded = new URLSearchParams(`=${token?.replaceAll('+', '%2B') ?? ''}`).get('') ?? ''
  const [, system, value] = /^(?:([^|]*)\|)?(.+)$/.exec(decoded) ?? []
  return value ? [{ system, value }] : []
}

function nameOf(resource: unknown): string | undefined {
  const name = one(resource, 'name')
  const parts = [...all(name, 'given'), one(name, 'family')].flatMap((part) => asText(part) ?? [])
  return asText(name) ?? text(name, 'text') ?? (parts.join(' ') || undefined)
}
