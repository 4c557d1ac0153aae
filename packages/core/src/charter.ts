// The charter: who is in the network, and on what terms.
import * as v from 'valibot'
import { encode, integer, isoTime, listOf, parse, type Schema, textWhere } from './codec.ts'
import { getOrCreate } from './collections.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import { cid, encryptionDid, nodeId, signingDid } from './names.ts'
import { pointOf } from './placement.ts'
import { sha256 } from './primitives.ts'

export interface Steward {
  name: string
  key: string
}

export interface SigningKey {
  key: string
  from: string
  /** The first moment at which the key is no longer valid. */
  until: string | null
}

/** A fact that a later release adds. It is signed and shown, and a reader that does not know its name ignores it. */
export interface Extension {
  name: string
  value: string
}

export interface Organization {
  id: string
  name: string
  address: string
  contact: string
  /** Where it keeps its data, as an ISO 3166-1 alpha-2 code. A consent may be limited to some countries. */
  country?: string
  signingKeys: SigningKey[]
  encryptionKey: string
  extensions?: Extension[]
}

/** An `active` node holds logs; a `retiring` one hands them over; a `retired` or `ejected` one takes no part. */
export type NodeState = 'active' | 'retiring' | 'retired' | 'ejected'

export interface CharterNode {
  id: string
  organization: string
  state: NodeState
  /** The version that last admitted the node. Evidence from before then no longer counts. */
  admitted: number
}

export type Charter = CharterWith<never>

/** `Other` is what else its lists may hold. */
export interface CharterWith<Other> {
  format: 1
  name: string
  version: number
  previous: string | null
  stewards: (Steward | Other)[]
  threshold: number
  organizations: (Organization | Other)[]
  nodes: (CharterNode | Other)[]
  copies: number
  quorum: number
  /** Both count from receipt. Without an expiry, an entry stays until its erasure is requested. */
  retention: { floorSeconds: number; expirySeconds: number | null }
  limits: { bodyBytes: number; entriesPerSecond: number }
  extensions?: Extension[]
}

export const DEFAULT_TERMS: Pick<Charter, 'copies' | 'quorum' | 'retention' | 'limits'> = {
  copies: 3,
  quorum: 2,
  // Six years, with two leap days.
  retention: { floorSeconds: (6 * 365 + 2) * 86_400, expirySeconds: null },
  limits: { bodyBytes: LIMITS.bodyBytes, entriesPerSecond: 50_000 },
}

export const organizationIdSchema: Schema<string> = textWhere(
  (text) => /^[a-z0-9][a-z0-9-]{0,47}$/.test(text),
  'up to 48 lower-case letters, digits and hyphens',
)
export const countrySchema: Schema<string> = textWhere((text) => /^[A-Z]{2}$/.test(text), 'a country code such as DE')
export const nodeIdSchema: Schema<string> = textWhere(nodeId.matches, 'an Ed25519 peer id')
export const cidSchema: Schema<string> = textWhere(cid.matches, 'a CID')
export const signingDidSchema: Schema<string> = textWhere(signingDid.matches, 'an Ed25519 did:key')

// These reach terminals and screens, and have to survive a trip through UTF-8.
const line = (minLength: number): Schema<string> =>
  textWhere(
    (text) => text.length >= minLength && text.length <= 200 && !/[\p{Cc}\p{Cs}\uFEFF]/u.test(text),
    `one line of ${minLength} to 200 characters`,
  )

const extensions = v.exactOptional(listOf(v.strictObject({ name: organizationIdSchema, value: line(0) }), 32, 1))

export const stewardSchema: Schema<Steward> = v.strictObject({ name: line(1), key: signingDidSchema })

export const organizationSchema: Schema<Organization> = v.strictObject({
  id: organizationIdSchema,
  name: line(1),
  address: line(0),
  contact: line(0),
  country: v.exactOptional(countrySchema),
  signingKeys: listOf(v.strictObject({ key: signingDidSchema, from: isoTime, until: v.nullable(isoTime) }), 256),
  encryptionKey: textWhere(encryptionDid.matches, 'an X25519 did:key'),
  extensions,
})

const nodeSchema: Schema<CharterNode> = v.strictObject({
  id: nodeIdSchema,
  organization: organizationIdSchema,
  state: v.picklist(['active', 'retiring', 'retired', 'ejected']),
  admitted: integer(1),
})

export function charterSchemaWith<Other>(
  orOther: <T>(item: Schema<T>) => Schema<T | Other>,
): Schema<CharterWith<Other>> {
  return v.strictObject({
    format: v.literal(1),
    name: line(1),
    version: integer(1),
    previous: v.nullable(cidSchema),
    stewards: listOf(orOther(stewardSchema), 64, 1),
    threshold: integer(1, 64),
    organizations: listOf(orOther(organizationSchema), LIMITS.nodes, 1),
    nodes: listOf(orOther(nodeSchema), LIMITS.nodes, 1),
    copies: integer(1, LIMITS.copies),
    quorum: integer(1, LIMITS.copies),
    retention: v.strictObject({ floorSeconds: integer(1, 2 ** 32), expirySeconds: v.nullable(integer(1, 2 ** 32)) }),
    limits: v.strictObject({ bodyBytes: integer(1024, LIMITS.bodyBytes), entriesPerSecond: integer(1) }),
    extensions,
  })
}

export function charterId(charter: Charter): string {
  return cid.encode(sha256(encode(charter)))
}

const validities = new WeakMap<SigningKey, [fromMs: number, untilMs: number]>()

export function isValidAt(key: SigningKey, timeMs: number): boolean {
  const [fromMs, untilMs] = getOrCreate(validities, key, (): [number, number] => [
    Date.parse(key.from),
    key.until === null ? Infinity : Date.parse(key.until),
  ])
  return fromMs <= timeMs && timeMs < untilMs
}

export function demand(condition: boolean, fault: string): void {
  if (!condition) throw new PtnError('bad-charter', `The charter is not valid: ${fault}.`)
}

function demandDistinct<T>(items: readonly T[], keyOf: (item: T) => unknown, fault: (a: T, b: T) => string): void {
  const seen = new Map<unknown, T>()
  for (const item of items) {
    const twin = seen.get(keyOf(item))
    if (twin) demand(false, fault(twin, item))
    seen.set(keyOf(item), item)
  }
}

/** The rules that one version has to meet on its own. The items that it shares with a `checked` one are well formed. */
export function checkCharter(charter: Charter, checked?: Charter): void {
  const known = new Set<unknown>(checked && [...checked.stewards, ...checked.organizations, ...checked.nodes])
  const { stewards, organizations, nodes, copies, quorum, retention } = parse(
    charterSchemaWith<never>((item) => v.lazy((input) => (known.has(input) ? v.any() : item))),
    charter,
    'The charter',
    'bad-charter',
  )
  demandDistinct(
    stewards,
    ({ key }) => key,
    (a, b) => `stewards ${a.name} and ${b.name} have one key`,
  )
  demandDistinct(
    organizations,
    ({ id }) => id,
    ({ id }) => `organization ${id} is listed twice`,
  )
  demandDistinct(
    organizations,
    ({ name }) => name,
    ({ name }) => `two organizations are named ${name}`,
  )
  const keys = organizations.flatMap(({ signingKeys }) => signingKeys)
  demandDistinct(
    keys,
    ({ key }) => key,
    ({ key }) => `key ${key} is listed twice`,
  )
  demandDistinct(
    nodes,
    ({ id }) => id,
    ({ id }) => `node ${id} is listed twice`,
  )
  demandDistinct(
    nodes,
    ({ id }) => pointOf(id),
    (a, b) => `node ${b.id} lies too close to ${a.id}; make it a new key`,
  )
  demand(charter.threshold <= stewards.length, 'the threshold is above the number of stewards')
  demand(quorum <= copies && 2 * quorum > copies, 'the quorum must be a majority of the copies')
  demand(
    (retention.expirySeconds ?? Infinity) >= retention.floorSeconds,
    'entries would expire before the retention floor',
  )

  const members = new Set(organizations.map(({ id }) => id))
  for (const node of nodes) demand(members.has(node.organization), `organization ${node.organization} is not a member`)
  const hosts = new Set(nodes.filter(({ state }) => state === 'active').map(({ organization }) => organization))
  demand(
    hosts.size >= copies,
    `${copies} copies need active nodes in ${copies} organizations, and ${hosts.size} have one`,
  )
}
