import { PtnError } from '@ptn/core'
import { Lexer, Parser, type Quad } from 'n3'
import { cached } from './cache.ts'
import type { GuardedFetch } from './guarded-fetch.ts'
import { IDENTITY_LIMITS } from './limits.ts'
import { refusal } from './refusal.ts'

/** What a WebID's own document says about it. What the document says about anyone else counts for nothing. */
export interface Profile {
  webId: string
  name: string | undefined
  /** The modulus is in hexadecimal, the exponent in decimal, both as written. */
  keys: { modulus: string; exponent: string }[]
  issuers: string[]
  delegates: string[]
}

export type ProfileDirectory = (webId: string) => Promise<Profile>

const CERT = 'http://www.w3.org/ns/auth/cert#'
const DELEGATES = 'http://www.w3.org/ns/auth/acl#delegates'
const OIDC_ISSUER = 'http://www.w3.org/ns/solid/terms#oidcIssuer'
const FOAF_NAME = 'http://xmlns.com/foaf/0.1/name'
const VCARD_NAME = 'http://www.w3.org/2006/vcard/ns#fn'

export function profileDirectory(fetch: GuardedFetch): ProfileDirectory {
  return cached(IDENTITY_LIMITS.profileLifetimeMs, async (webId) => {
    const response = await fetch(webId, { headers: { accept: 'text/turtle' } })
    if (!response.ok) throw refusal(`The request for a WebID profile was answered with status ${response.status}.`)
    // Otherwise any text that a stranger can get the host to echo would pass for a profile.
    if (!/^text\/turtle\s*(;|$)/i.test(response.headers.get('content-type') ?? '')) {
      throw refusal('The WebID profile is not served as text/turtle.')
    }
    return readProfile(webId, parseTurtle(await response.text(), response.url))
  })
}

function parseTurtle(text: string, baseIRI: string): Quad[] {
  try {
    if (basesIn(text).join('').length > IDENTITY_LIMITS.baseCharacters)
      throw refusal(`The WebID profile has a base of over ${IDENTITY_LIMITS.baseCharacters} characters.`)
    return new Parser({ format: 'text/turtle', baseIRI }).parse(text)
  } catch (error) {
    throw error instanceof PtnError ? error : refusal('The WebID profile is not valid Turtle.')
  }
}

function basesIn(turtle: string): string[] {
  const tokens = new Lexer().tokenize(turtle)
  return tokens.flatMap(({ type }, n) => (type === '@base' || type === 'BASE' ? (tokens[n + 1]?.value ?? '') : []))
}

function readProfile(webId: string, quads: Quad[]): Profile {
  const objects = (subject: string, predicate: string): Quad['object'][] =>
    quads
      .filter((quad) => quad.subject.id === subject && quad.predicate.id === predicate)
      .slice(0, IDENTITY_LIMITS.valuesPerProperty)
      .map(({ object }) => object)
  const literal = (subject: string, predicate: string): string | undefined =>
    objects(subject, predicate).find(({ termType }) => termType === 'Literal')?.value
  const links = (predicate: string): string[] =>
    objects(webId, predicate).flatMap(({ termType, id }) => (termType === 'NamedNode' ? [id] : []))
  return {
    webId,
    name: literal(webId, FOAF_NAME) ?? literal(webId, VCARD_NAME),
    keys: objects(webId, `${CERT}key`).map(({ id }) => ({
      modulus: literal(id, `${CERT}modulus`) ?? '',
      exponent: literal(id, `${CERT}exponent`) ?? '',
    })),
    issuers: links(OIDC_ISSUER),
    delegates: links(DELEGATES),
  }
}
