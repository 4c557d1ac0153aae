// What an organization asks the stewards to add to the charter. It holds public keys only.
import {
  listOf,
  nodeIdSchema,
  type Organization,
  organizationSchema,
  parse,
  type Schema,
  type Steward,
  signingDidSchema,
  stewardSchema,
} from '@ptn/core'
import { writeJson } from '@ptn/host'
import * as v from 'valibot'
import type { Profile } from '../organization-folder.ts'
import { fingerprintOf } from './fingerprint.ts'
import { readTypedFile } from './typed-file.ts'

export interface Request {
  format: 1
  type: 'request'
  organization: Profile
  nodes: string[]
  signingKeys: string[]
  stewards: Steward[]
}

// When a key is valid is for the stewards to say, so a request lists its keys apart, and without times.
const profileSchema: Schema<Profile> = v.pipe(
  v.looseObject({}),
  v.transform((profile): unknown => ({ ...profile, signingKeys: [] })),
  organizationSchema,
  v.transform(({ signingKeys: _, ...profile }: Organization) => profile),
)

const requestSchema: Schema<Request> = v.strictObject({
  format: v.literal(1),
  type: v.literal('request'),
  organization: profileSchema,
  nodes: listOf(nodeIdSchema, 256),
  signingKeys: listOf(signingDidSchema, 256),
  stewards: listOf(stewardSchema, 64),
})

export function readRequest(path: string): Promise<Request> {
  return readTypedFile(path, 'request', requestSchema)
}

export function writeRequest(path: string, request: Request): Promise<void> {
  return writeJson(path, parse(requestSchema, request, 'The request', 'invalid-input'), { create: true })
}

export function describeRequest(request: Request): string[][] {
  const { organization, nodes, signingKeys, stewards } = request
  return [
    ['Organization', `${organization.name} (${organization.id})`],
    ['Address', organization.address || 'not given'],
    ['Contact', organization.contact || 'not given'],
    ['Country', organization.country ?? 'not given'],
    ['Encryption key', organization.encryptionKey],
    ...signingKeys.map((key) => ['Signing key', key]),
    ...nodes.map((id) => ['Node', id]),
    ...stewards.map(({ name, key }) => ['Steward', `${name}, ${key}`]),
    ['Fingerprint', fingerprintOf(request)],
  ]
}
