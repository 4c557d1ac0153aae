// Any text as FHIR's data types, which allow no empty string, no outer spaces and no control characters.
import { isHl7Purpose } from '../purposes.ts'
import { type Coding, PURPOSES } from './terms.ts'

const FORBIDDEN = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu
const LITERAL_REFERENCE = /^(?:https?:\/\/(?:[\w.:-]+\/)+)?([A-Z][A-Za-z]+)\/[A-Za-z\d.-]{1,64}$/
const WITH_SYSTEM = /^((?:https?:\/\/|urn:)[\w.:/-]+)\|([!-~]+)$/
const CODE = /^[!-~]+$/

/** For words that people read. Undefined if nothing is left. */
export function prose(text: string | null | undefined): string | undefined {
  return text?.replace(FORBIDDEN, '\ufffd').trim() || undefined
}

/** As a JSON string, in ASCII. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** For ids. A tidied one could be somebody else's, so one that does not fit is quoted. */
export function verbatim(id: string): string {
  return prose(id) === id ? id : quoted(id)
}

/** A literal reference if the id is one, to a resource of one of these types. Otherwise a logical one. */
export function referenceTo(id: string, types: readonly string[]): object {
  if (types.includes(LITERAL_REFERENCE.exec(id)?.[1] ?? '')) return { reference: id }
  const [, system, value = verbatim(id)] = WITH_SYSTEM.exec(id) ?? []
  return { identifier: { system, value } }
}

export function purposeConcept(purpose: string): { coding: Coding[] } | { text: string | undefined } {
  if (isHl7Purpose(purpose)) return { coding: [{ system: PURPOSES, code: purpose }] }
  const [, system, code = purpose] = WITH_SYSTEM.exec(purpose) ?? []
  return CODE.test(code) ? { coding: [{ system, code }] } : { text: prose(purpose) }
}

export function base64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''))
}

/** Without what is undefined, and without the objects and lists that this leaves empty. */
export function pruned(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value ?? undefined
  const kept = Object.entries(value)
    .map(([name, each]) => [name, pruned(each)] as const)
    .filter(([, each]) => each !== undefined)
  if (kept.length === 0) return undefined
  return Array.isArray(value) ? kept.map(([, each]) => each) : Object.fromEntries(kept)
}
