// A transfer's two headers: the member's signed request, and the parcel of origins that is sealed to it in return.
import { deflateRawSync, inflateRawSync } from 'node:zlib'
import {
  type Agent,
  agentSchema,
  bytesOf,
  decodeJson,
  equal,
  hexOf,
  isValidAt,
  LIMITS,
  listOf,
  type Membership,
  openSigned,
  organizationIdSchema,
  PtnError,
  type Recipient,
  sealTo,
  sha256,
  signingDid,
  signingDidSchema,
  signPayload,
  systemEnvironment,
  tagged,
  timeMs,
  utf8,
  type Writer,
} from '@ptn/core'
import * as v from 'valibot'
import { type Origin, originSchema } from './origin.ts'

export const MEMBER_HEADER = 'provenance-member'
export const PARCEL_HEADER = 'provenance-transfer'
/** Node reads 16 KiB of headers in all. */
const MAX_PARCEL_CHARACTERS = 12_000

/** The parts of an HTTP request that its signature covers. */
export interface Covered {
  method: string
  /** The path and the query. */
  target: string
  intentions: string | undefined
}

export interface MemberRequest {
  organization: string
  agent: Agent
  timeMs: number
  nonce: string
  replyKey: Uint8Array
}

const signer = { organization: organizationIdSchema, key: signingDidSchema }
const requestKind = {
  purpose: 'request',
  schema: v.strictObject({
    ...signer,
    to: organizationIdSchema,
    covered: bytesOf(32),
    timeMs,
    nonce: hexOf(16),
    replyKey: bytesOf(32),
    agent: bytesOf(1, 8192),
  }),
} as const
const parcelKind = {
  purpose: 'parcel',
  schema: v.strictObject({ ...signer, replyKey: bytesOf(32), origins: bytesOf(1, MAX_PARCEL_CHARACTERS) }),
} as const

function digestOf({ method, target, intentions }: Covered): Uint8Array {
  return sha256(utf8(JSON.stringify([method, target, intentions ?? null])))
}

function signerOf({ organization, signer }: Writer): { organization: string; key: string } {
  return { organization, key: signingDid.encode(signer.publicKey) }
}

function currentKeyIn(members: Membership): (signed: { organization: string; key: string }) => Uint8Array {
  return ({ organization, key }) => {
    if (isValidAt(members.signingKey(organization, key), Date.now())) return signingDid.decode(key)
    throw new PtnError('not-a-member', `Key ${key} of ${organization} is not valid at this time.`)
  }
}

/** An RFC 9651 byte sequence. */
function toField(bytes: Uint8Array): string {
  return `:${Buffer.from(bytes).toString('base64')}:`
}

function fromField(field: string): Uint8Array {
  return Buffer.from(field.slice(1, -1), 'base64')
}

function inflate(bytes: Uint8Array): Uint8Array {
  try {
    return inflateRawSync(bytes, { maxOutputLength: LIMITS.messageBytes })
  } catch {
    throw new PtnError('malformed', 'The transfer is damaged, or too large.')
  }
}

export function signRequest(
  writer: Writer,
  to: string,
  covered: Covered,
  { agent, ...request }: Omit<MemberRequest, 'organization'>,
): string {
  const payload = {
    ...signerOf(writer),
    ...request,
    to,
    covered: digestOf(covered),
    agent: utf8(JSON.stringify(agent)),
  }
  return toField(signPayload(writer.signer, 'request', writer.network, payload))
}

export async function openRequest(
  field: string,
  self: string,
  covered: Covered,
  members: Membership,
): Promise<MemberRequest> {
  const signed = await openSigned(requestKind, members.network, fromField(field), currentKeyIn(members))
  if (signed.to !== self || !equal(signed.covered, digestOf(covered))) {
    throw new PtnError('bad-signature', 'The signature is for another request, or another provider.')
  }
  return { ...signed, agent: decodeJson(agentSchema, signed.agent, 'The agent') }
}

export async function sealParcel(writer: Writer, replyKey: Uint8Array, origins: readonly Origin[]): Promise<string> {
  const payload = { ...signerOf(writer), replyKey, origins: deflateRawSync(JSON.stringify(origins)) }
  const envelope = {
    publicKey: replyKey,
    info: tagged('parcel-envelope'),
    ephemeralSeed: systemEnvironment.randomBytes(32),
  }
  const field = toField(await sealTo(envelope, signPayload(writer.signer, 'parcel', writer.network, payload)))
  if (field.length <= MAX_PARCEL_CHARACTERS) return field
  throw new PtnError(
    'too-large',
    `The origins of ${origins.length} items do not fit a header. Transfer fewer at a time.`,
  )
}

export async function openParcel(
  field: string,
  from: string,
  recipient: Recipient,
  members: Membership,
): Promise<Origin[]> {
  const forged = new PtnError('bad-signature', `The response does not carry a transfer from ${from} for this request.`)
  const bytes = await recipient.open(fromField(field), tagged('parcel-envelope')).catch(() => Promise.reject(forged))
  const signed = await openSigned(parcelKind, members.network, bytes, currentKeyIn(members))
  if (signed.organization !== from || !equal(signed.replyKey, recipient.publicKey)) throw forged
  return decodeJson(listOf(originSchema, 100_000), inflate(signed.origins), 'The transfer')
}
