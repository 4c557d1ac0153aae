import { canonicalUri } from '@ptn/core'
import { ID, TYPE } from './json.ts'

export interface Address {
  /** The server, if the reference is absolute. */
  base: string | undefined
  type: string
  id: string
}

/** Splits `[base/]Type/id[/_history/version]`. */
export function parseReference(reference: string | undefined): Address | undefined {
  const segments = (reference ?? '').replace(/[?#].*/s, '').split('/')
  if (segments.at(-2) === '_history') segments.length -= 2
  const [type = '', id = ''] = segments.splice(-2)
  return TYPE.test(type) && ID.test(id) ? { base: segments.join('/') || undefined, type, id } : undefined
}

/** What references mean in some place. */
export interface Scope {
  /** The base URLs of the server behind the proxy. */
  homes: readonly string[]
  /** Whether this is a copy of another server's resource, whose relative references are that server's. */
  abroad?: boolean
  /** What a transaction's `urn:uuid:` names turned out to be. */
  aliases?: ReadonlyMap<string, string>
}

export function isHome(base: string, { homes }: Scope): boolean {
  return homes.includes(spellBase(base))
}

/** In FHIR, `http:` and `https:` never name different things. */
export function spellBase(url: string): string {
  return canonicalUri(url).replace(/^https?:|\/$/g, '')
}
