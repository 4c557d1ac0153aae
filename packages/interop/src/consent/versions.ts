// Each imported wish names its resource, and the version, in its `source`. That is how a later import knows it.
import { compareText, sha256, toHex, utf8 } from '@ptn/core'
import type { Directive } from './resource.ts'

export type Version = Pick<Directive, 'name' | 'issuedAt' | 'updatedAt'>

const SOURCE = /^FHIR Consent(?:, issued (\S{24}))?(?:, updated (\S{24}))?: (.+)$/s

/** A resource without a name is known by what it says. */
export function versionOf({ name, grants, refusals, issuedAt, updatedAt }: Directive): Version {
  return { name: name ?? toHex(sha256(utf8(canonical([grants, refusals, issuedAt])))), issuedAt, updatedAt }
}

export function toSource({ name, issuedAt, updatedAt }: Version): string {
  const parts = ['FHIR Consent', issuedAt && `issued ${issuedAt}`, updatedAt && `updated ${updatedAt}`]
  return `${parts.filter(Boolean).join(', ')}: ${name}`
}

export function fromSource(source: string | null): Version {
  const [, issuedAt, updatedAt, name] = SOURCE.exec(source ?? '') ?? []
  return { name, issuedAt, updatedAt }
}

/** Below zero if `a` is the older, and zero if their dates do not tell. */
export function compareVersions(a: Version, b: Version): number {
  const compare = (x?: string, y?: string): number => (x && y ? compareText(x, y) : 0)
  return compare(a.updatedAt, b.updatedAt) || compare(a.issuedAt, b.issuedAt)
}

export function isSame(a: object, b: object): boolean {
  return canonical(a) === canonical(b)
}

/** The order of keys and of lists' items means nothing in terms. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).sort()}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null)
  const stated = Object.entries(value).filter(([name, it]) => it !== undefined && (name !== 'apart' || it.length > 0))
  return `{${stated.map(([name, it]) => `${name}:${canonical(it)}`).sort()}}`
}
