// A statement is the hashes of one version of one subject's data, as one centre sees them.
import {
  derive,
  fromHex,
  hexOf,
  integer,
  listOf,
  type Schema,
  type Signer,
  sha256,
  signingDid,
  signingDidSchema,
  signingInput,
  toHex,
  utf8,
  verify,
} from '@ptn/core'
import * as v from 'valibot'
import { fieldNameSchema, spell, valueIn } from './data.ts'
import { RESEARCH_LIMITS } from './limits.ts'
import type { Audience, SubjectSecrets, Version } from './secrets.ts'

export interface Endorsement {
  key: string
  signature: string
}

export interface Statement {
  pseudonym: string
  serial: number
  /** Of every field that the platform has, so that one that is empty looks like any other. */
  hashes: [field: string, hash: string][]
  /** By the subject's device. Without it the statement is the platform's word alone. */
  signed?: Endorsement | undefined
}

export const pseudonymSchema: Schema<string> = hexOf(16)
export const endorsementSchema: Schema<Endorsement> = v.object({ key: signingDidSchema, signature: hexOf(64) })
export const statementSchema: Schema<Statement> = v.object({
  pseudonym: pseudonymSchema,
  serial: integer(),
  hashes: listOf(v.strictTuple([fieldNameSchema, hexOf(32)]), RESEARCH_LIMITS.fields, 1),
  signed: v.optional(endorsementSchema),
})

/** A value that is not JSON gets a hash that none that is can have. */
export function hashOf(salt: string, field: string, value: unknown): string {
  return toHex(derive(fromHex(salt), 'research', utf8(`["field",${JSON.stringify(field)},${spell(value ?? null)}]`)))
}

export function makeStatement(
  secrets: SubjectSecrets,
  version: Version,
  centre: string,
  { fields, data }: { fields: readonly string[]; data: object | null | undefined },
): Statement {
  return {
    pseudonym: secrets.pseudonymAt(centre),
    serial: secrets.serialOf(version, centre),
    hashes: fields.map((field) => [field, hashOf(secrets.saltOf(version, centre, field), field, valueIn(data, field))]),
  }
}

export function idOfStatement({ pseudonym, serial, hashes, signed }: Statement): string {
  return toHex(sha256(utf8(JSON.stringify([pseudonym, serial, hashes, signed?.key ?? null]))))
}

export function inputOfStatement({ network, platform, centre }: Audience, statement: Statement): Uint8Array {
  const { pseudonym, serial, hashes } = statement
  return signingInput(
    'research',
    network,
    utf8(JSON.stringify(['hashes', platform, centre, pseudonym, serial, hashes])),
  )
}

export function endorse(signer: Signer, input: Uint8Array): Endorsement {
  return { key: signingDid.encode(signer.publicKey), signature: toHex(signer.sign(input)) }
}

export function isEndorsed({ key, signature }: Endorsement, input: Uint8Array): Promise<boolean> {
  return verify(signingDid.decode(key), input, fromHex(signature))
}

/** The key that has validly signed it, if any has. */
export async function signerOf(audience: Audience, statement: Statement): Promise<string | undefined> {
  const { signed } = statement
  return signed && (await isEndorsed(signed, inputOfStatement(audience, statement))) ? signed.key : undefined
}
