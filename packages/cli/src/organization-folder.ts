// An organization's folder: how the charter names it, and the key that opens what is sealed to it.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import {
  deriveRecipient,
  encryptionDid,
  type Organization,
  organizationSchema,
  PtnError,
  parse,
  systemEnvironment,
} from '@ptn/core'
import { readJson, readKey, refuseKeyWithoutSettings, writeJson, writeKey } from '@ptn/host'
import * as v from 'valibot'

/** What the charter says of an organization, but for its signing keys, which are its providers'. */
export type Profile = Omit<Organization, 'signingKeys'>
export type Details = Omit<Profile, 'encryptionKey'>

const DETAILS = 'organization.json'
const KEY = 'encryption.key'

const detailsSchema = v.strictObject({
  format: v.literal(1),
  id: v.string(),
  name: v.string(),
  address: v.optional(v.string(), ''),
  contact: v.optional(v.string(), ''),
  country: v.exactOptional(v.string()),
})

export function idFromName(name: string): string {
  const unaccented = name.normalize('NFKD').replace(/[\p{M}'’]/gu, '')
  return (unaccented.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('-').slice(0, 48)
}

async function profileOf(details: Details, seed: Uint8Array, what: string): Promise<Profile> {
  const encryptionKey = encryptionDid.encode((await deriveRecipient(seed)).publicKey)
  parse(organizationSchema, { ...details, encryptionKey, signingKeys: [] }, what, 'invalid-input')
  return { ...details, encryptionKey }
}

export async function createOrganizationFolder(path: string, details: Details): Promise<Profile> {
  if (existsSync(join(path, DETAILS))) {
    throw new PtnError('bad-folder', `${path} holds an organization already. To change it, edit its ${DETAILS}.`)
  }
  refuseKeyWithoutSettings(path, KEY, DETAILS)
  const seed = systemEnvironment.randomBytes(32)
  const profile = await profileOf(details, seed, 'The organization')
  await writeKey(join(path, KEY), 'encryption', seed)
  await writeJson(join(path, DETAILS), { format: 1, ...details })
  return profile
}

export async function readOrganizationFolder(path: string): Promise<Profile> {
  if (!existsSync(join(path, DETAILS))) {
    throw new PtnError('bad-folder', `${path} has no ${DETAILS}. Check the path, or run "ptn organization init".`)
  }
  const { format: _, ...details } = await readJson(join(path, DETAILS), detailsSchema)
  return profileOf(details, await readKey(join(path, KEY), 'encryption'), join(path, DETAILS))
}
