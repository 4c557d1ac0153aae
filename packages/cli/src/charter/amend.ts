// From what the stewards want to the next version. Members and keys are never removed from a charter, only ended.
import {
  type Charter,
  type CharterNode,
  DEFAULT_TERMS,
  draftSuccessor,
  type NodeState,
  type Organization,
  PtnError,
  type SigningKey,
  type View,
} from '@ptn/core'
import type { Request } from './request.ts'

export interface Terms {
  name?: string
  threshold?: number
  /** In seconds, as `expiry` is. */
  retentionFloor?: number
  expiry?: number | 'never'
  entryBytes?: number
  entriesPerSecond?: number
}

export interface Amendments extends Terms {
  retire?: string[]
  finishRetiring?: string[]
  eject?: string[]
  readmit?: string[]
  revoke?: string[]
  /** For how many seconds the keys that end stay valid. */
  overlap?: number
  removeSteward?: string[]
}

/** A new key counts from a little earlier, so that a slow clock refuses nothing. */
const CLOCK_SKEW_MS = 3_600_000
/** The status page shows this much of a node's id. */
const SHORTEST_ID = 8

export function firstVersion(requests: Request[], terms: Terms & { copies: number }, nowMs: number): Charter {
  const charter: Charter = {
    format: 1,
    name: '',
    version: 1,
    previous: null,
    stewards: [],
    threshold: 1,
    organizations: [],
    nodes: [],
    ...structuredClone(DEFAULT_TERMS),
    copies: terms.copies,
    quorum: majorityOf(terms.copies),
  }
  for (const request of requests) admit(charter, request, nowMs)
  if (charter.stewards.length === 0) refuse('No request names a steward. Make one again, with --steward.')
  if (charter.nodes.length === 0) refuse('No request names a node. Make them again, with --node.')
  setTerms(charter, { threshold: majorityOf(charter.stewards.length), ...terms })
  return charter
}

export function nextVersion(view: View, requests: Request[], amendments: Amendments, nowMs: number): Charter {
  const { retire = [], finishRetiring = [], eject = [], readmit = [], revoke = [], removeSteward = [] } = amendments
  const charter = draftSuccessor(view.charter)
  const keysEnd = new Date(nowMs + 1000 * (amendments.overlap ?? 0)).toISOString()
  const endKey = (key: SigningKey): void => {
    if (key.until === null || key.until > keysEnd) key.until = keysEnd
  }
  const leave = (member: string, state: NodeState): void => {
    const organization = findOrganization(charter, member)
    const nodes = organization
      ? charter.nodes.filter((node) => node.organization === organization.id)
      : [findNode(charter, member)]
    // One that is out already has nothing to hand over, and `retiring` would let it back in.
    for (const node of nodes) if (state === 'retired' || view.takesPart(node.id)) node.state = state
    organization?.signingKeys.forEach(endKey)
  }

  for (const member of retire) leave(member, 'retiring')
  for (const member of finishRetiring) leave(member, 'retired')
  for (const name of eject) findNode(charter, name).state = 'ejected'
  for (const node of readmit.map((name) => findNode(charter, name))) {
    if (node.state === 'active' && !view.isEjected(node.id)) refuse(`Node ${node.id} is active already.`)
    node.state = 'active'
    node.admitted = charter.version
  }
  for (const did of revoke) endKey(findKey(charter, did))
  for (const name of removeSteward) dismissSteward(charter, name)
  for (const request of requests) admit(charter, request, nowMs)
  setTerms(charter, amendments)
  return charter
}

/** Adds what is new in the request. It takes nothing away, and brings back nothing that was ended. */
function admit(
  charter: Charter,
  { organization: profile, nodes, signingKeys, stewards }: Request,
  nowMs: number,
): void {
  const known = charter.organizations.find(({ id }) => id === profile.id)
  if (known && known.encryptionKey !== profile.encryptionKey) {
    refuse(`The id ${known.id} is taken by ${known.name}, with another encryption key. A newcomer needs its own --id.`)
  }
  const organization: Organization = Object.assign(known ?? { signingKeys: [] }, profile)
  if (!known) charter.organizations.push(organization)
  for (const key of signingKeys) {
    if (organization.signingKeys.some((listed) => listed.key === key)) continue
    organization.signingKeys.push({ key, from: new Date(nowMs - CLOCK_SKEW_MS).toISOString(), until: null })
  }
  for (const id of nodes) {
    if (charter.nodes.some((listed) => listed.id === id && listed.organization === profile.id)) continue
    charter.nodes.push({ id, organization: profile.id, state: 'active', admitted: charter.version })
  }
  for (const steward of stewards) {
    if (!charter.stewards.some(({ key }) => key === steward.key)) charter.stewards.push(steward)
  }
}

function setTerms(charter: Charter, terms: Terms): void {
  const { retention, limits } = charter
  charter.name = terms.name ?? charter.name
  charter.threshold = terms.threshold ?? charter.threshold
  retention.floorSeconds = terms.retentionFloor ?? retention.floorSeconds
  retention.expirySeconds = terms.expiry === 'never' ? null : (terms.expiry ?? retention.expirySeconds)
  limits.bodyBytes = terms.entryBytes ?? limits.bodyBytes
  limits.entriesPerSecond = terms.entriesPerSecond ?? limits.entriesPerSecond
}

function dismissSteward(charter: Charter, nameOrKey: string): void {
  const named = charter.stewards.filter(({ name, key }) => name === nameOrKey || key === nameOrKey)
  if (named.length === 0) refuse(`There is no steward ${nameOrKey}. "ptn charter show --gateway" lists them.`)
  if (named.length > 1) refuse(`Several stewards are named ${nameOrKey}. Give the key instead.`)
  charter.stewards = charter.stewards.filter((steward) => !named.includes(steward))
}

function findOrganization({ organizations }: Charter, idOrName: string): Organization | undefined {
  return organizations.find(({ id }) => id === idOrName) ?? organizations.find(({ name }) => name === idOrName)
}

/** By its id, or by the end of that. */
export function findNode({ nodes }: Charter, name: string): CharterNode {
  const ending = name.replace(/^(…|\.+)/, '')
  const [node, another] = ending.length < SHORTEST_ID ? [] : nodes.filter(({ id }) => id.endsWith(ending))
  if (another) refuse(`Several nodes' ids end in ${ending}. Give the whole id.`)
  return node ?? refuse(`The charter has no node ${name}. Give its id, or the last ${SHORTEST_ID} characters of that.`)
}

function findKey({ organizations }: Charter, did: string): SigningKey {
  const found = organizations.flatMap(({ signingKeys }) => signingKeys).find(({ key }) => key === did)
  return found ?? refuse(`The charter has no signing key ${did}. "ptn charter show --gateway" lists them.`)
}

function majorityOf(count: number): number {
  return Math.floor(count / 2) + 1
}

function refuse(message: string): never {
  throw new PtnError('invalid-input', message)
}
