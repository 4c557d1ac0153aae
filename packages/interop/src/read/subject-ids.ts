// One spelling for a patient's id, so that FHIR and HL7 v2 agree on it.
import type { ReadOptions } from './reading.ts'
import type { Patient } from './record/record.ts'
import { preferredSubject } from './subject.ts'

const REFERENCE = /^([^?#|^]*?\/)??([a-z]{3,64})\/([^/?#|^]+)(?:\/_history(?:\/[^/?#]*)?)?\/?(?:[?#].*)?$/is
const OID = /^[0-2](?:\.\d+)+$/
/** Senders write these for a patient whom they do not know. Taken as an id, one would gather strangers in one audit. */
const PLACEHOLDER = /^(?:<?(?:none|unknown|null|undefined)>?|n\/a|""|[-?*]+)$/i
const ESCAPES: Record<string, string> = { F: '|', S: '^', T: '&', R: '~', E: '\\' }

export const NO_ID: Patient = { fault: 'A patient is named without a reference or an identifier that can be used.' }

export interface Address {
  type: string
  /** Without the version. */
  url: string
}

/** Reads `[base/]Type/id[/_history/version]`. */
export function addressOf(reference: string): Address | undefined {
  const [, base = '', written, id] = REFERENCE.exec(reference) ?? []
  if (!written || id === '_history' || id === '_search' || id?.startsWith('$')) return undefined
  const type = written.toLowerCase() === 'patient' ? 'Patient' : written
  return /^[A-Z]/.test(type) ? { type, url: `${base}${type}/${id}` } : undefined
}

export function qualified(system: string | undefined, value: string): string {
  return system ? `${system.replace(/^urn:(?:oid|uuid):/i, (scheme) => scheme.toLowerCase())}|${value}` : value
}

/** The subjects that an identifier's value stands for: several if it is a CX with repetitions, none if it is no id. */
export function subjectsIn(value: string, system?: string): string[] {
  if (value.includes('^'))
    return value
      .replaceAll('&amp;', '&')
      .split('~')
      .flatMap((cx) => fromCx(cx.trim(), system) ?? [])
  if (isNoId(value.slice(value.lastIndexOf('|') + 1))) return []
  const address = system ? undefined : addressOf(value)
  return [address?.type === 'Patient' ? address.url : qualified(system, value)]
}

export function patientAmong(subjects: readonly string[], options: ReadOptions): Patient {
  const subject = preferredSubject(subjects, options)
  return subject ? { subject } : NO_ID
}

export function isNoId(id: string): boolean {
  return id === '' || PLACEHOLDER.test(id)
}

/** `id^check digit^scheme^namespace&universal id&its type^kind of id^facility` */
function fromCx(cx: string, system: string | undefined): string | undefined {
  const [id = '', ...rest] = cx.split('^').map((part) => part.trim())
  if (isNoId(id)) return undefined
  const [, , authority = '', , facility] = rest
  const [namespace = '', universal = '', type = ''] = authority.split('&').map((part) => unescaped(part.trim()))
  const uri = uriOf(universal, type.toUpperCase())
  if (uri) return qualified(uri, unescaped(id))
  const issuer = universal ? authority : namespace
  if (issuer && !system) return qualified(issuer, unescaped(id))
  // What is left may be all that tells two patients apart.
  const isPlain = !issuer && !facility && !rest[0]
  return qualified(system, isPlain ? unescaped(id) : cx)
}

function uriOf(universal: string, type: string): string | undefined {
  if (!universal) return undefined
  if (type === 'URI' || /^urn:(?:oid|uuid):/i.test(universal)) return universal
  if (type === 'UUID' || type === 'GUID') return `urn:uuid:${universal.toLowerCase()}`
  return type === 'ISO' || (type === '' && OID.test(universal)) ? `urn:oid:${universal}` : undefined
}

function unescaped(text: string): string {
  return text.replace(/\\([FSTRE])\\/g, (_, letter: string) => ESCAPES[letter] as string)
}
