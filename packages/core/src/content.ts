// What is sealed inside entries.

import * as v from 'valibot'
import { cidSchema } from './charter.ts'
import { hexOf, isoTime, type Schema } from './codec.ts'
import { compareText } from './collections.ts'
import { type Reader, readersSchema } from './readers.ts'
import { type Restriction, type RestrictionChange, restrictionSchema } from './restrictions.ts'

export const ACTIONS = ['read', 'search', 'create', 'update', 'delete', 'transfer', 'use'] as const
export const OUTCOMES = ['success', 'refused', 'failed', 'unknown'] as const

export type Action = (typeof ACTIONS)[number]
export type Outcome = (typeof OUTCOMES)[number]

export interface Agent {
  id: string
  name?: string | undefined
  role?: string | undefined
  kind?: 'person' | 'process' | undefined
  /** How the identity was established. Left out, it is the app's own login. */
  verifiedBy?: string | undefined
  issuer?: string | undefined
  onBehalfOf?: { id: string; name?: string | undefined } | undefined
  /** The member that vouches for the agent, if that is not the writer. */
  organization?: string | undefined
  /** Under a pseudonym: the agent, sealed. */
  sealed?: string | undefined
}

/** One use of a resource: a prov:Activity. The organization is the entry's writer. */
export interface AccessEvent {
  type: 'access'
  time: string
  /** The writer's own id for the subject. */
  subject: string
  resource: string
  label?: string | undefined
  agent: Agent
  action: Action
  purpose?: string | undefined
  outcome: Outcome
  note?: string | undefined
  /** Where the request came from. */
  source?: string | undefined
  /** Where the data went. */
  recipient?: string | undefined
  /** Why, in the agent's own words. */
  reason?: string | undefined
  breakGlass?: boolean | undefined
  /** Whether the agent acknowledged the restrictions beforehand. */
  acknowledged?: boolean | undefined
  /** Those that providers have set. The subject's own are in the subject's log, where no writer can leave them out. */
  restrictions?: Restriction[] | undefined
  /** On a transfer to a member: a random name for it. */
  transfer?: string | undefined
  /** On a use of a copy: the transfer that brought it, and the resource as its first provider names it. */
  origin?: { transfer: string; resource: string } | undefined
  /** On a deletion without an `origin`: it removed a copy, and the original stays. */
  ofCopy?: boolean | undefined
  consent?: Reliance | undefined
  /** On an event that another system recorded. */
  imported?: Imported | undefined
}

/** The consents that a use rests on, and what it took under them. */
export interface Reliance {
  ids: string[]
  /** Left out, all of the data. */
  fields?: string[] | undefined
  dataset?: string | undefined
  /** Under a consent whose uses are counted: the ticket for this one. */
  ticket?: string | undefined
}

export interface Imported {
  /** Follows from the rest of the event, and is what a retraction names. */
  key: string
  /** The other system's id for the event, and that system's name. */
  id?: string | undefined
  from?: string | undefined
}

type Recorded =
  'time' | 'agent' | 'action' | 'purpose' | 'outcome' | 'reason' | 'breakGlass' | 'note' | 'source' | 'recipient'

/** An event of another system's log, in our terms. */
export interface ForeignEvent extends Pick<AccessEvent, Recorded>, Omit<Imported, 'key'> {
  /** One for each person whom it concerns, and each becomes an entry. Nothing in the event may name one to another. */
  about: Pick<AccessEvent, 'subject' | 'resource' | 'label'>[]
}

export const KEYS_PER_RETRACTION = 512

/** In a resource's log: these of the writer's imported entries were a mistake. No other entry can be taken back. */
export interface Retraction {
  type: 'retraction'
  time: string
  keys: string[]
  reason: string
}

/** In an index: this card has a log that opens with this token. */
export interface Listing {
  type: 'listing'
  token: string
  /** For a field, `URI#name`: the token of the URI, whose audit includes it. */
  partOf?: string | undefined
}

/** In an index: this member has received a card of its own, whose salt follows from this one's. */
export interface Receiver {
  type: 'receiver'
  organization: string
}

/** In a resource's log: the subject wants the writer's earlier entries erased, as soon as the floor allows. */
export interface ErasureRequest {
  type: 'erasure-request'
  time: string
  resource: string
}

/** In a card's control log: the subject has made a key of their own, and those who hold a copy are to write for it. */
export interface Claim {
  type: 'claim'
  time: string
  /** Every such key so far, in hex. The last is in force. */
  keys: string[]
  /** The did:key with which the newest of those wallets signs. */
  signer?: string | undefined
}

/** In a card's control log: who may read besides the subject. Lists add up, and a reader's earliest end holds. */
export interface ReaderList {
  type: 'readers'
  time: string
  readers: Reader[]
}

/** A text of JSON, and its signature in hex. `packages/consent` reads it. */
export interface Signed {
  text: string
  signature: string
}

/** In a card's control log: consents and what they rest on, as the card's provider has taken them in. */
export interface Filing {
  type: 'filing'
  time: string
  instruments: Signed[]
}

/** Oldest first. Readers and writers have to agree on which claim is in force. */
export function compareClaims(a: Claim, b: Claim): number {
  return a.keys.length - b.keys.length || compareText(a.time, b.time)
}

const MESSAGE_KINDS = ['question', 'flag', 'answer'] as const
export const MAX_MESSAGE_CHARACTERS = 2000

/** In a card's control log: a subject's question or flag about an entry, or its writer's answer. */
export interface Message {
  type: 'message'
  /** Random, and the same in the subject's record and in the letter. */
  id: string
  kind: (typeof MESSAGE_KINDS)[number]
  time: string
  entry: string
  text: string
  /** In an answer: the question or flag, and who answered. */
  replyTo?: string | undefined
  agent?: Agent | undefined
}

export type Content =
  | AccessEvent
  | Listing
  | Receiver
  | RestrictionChange
  | Claim
  | ReaderList
  | Filing
  | Message
  | ErasureRequest
  | Retraction

const text = v.optional(v.string())

const flag = v.optional(v.boolean())

export const agentSchema: Schema<Agent> = v.object({
  id: v.string(),
  name: text,
  role: text,
  kind: v.optional(v.picklist(['person', 'process'])),
  verifiedBy: text,
  issuer: text,
  onBehalfOf: v.optional(v.object({ id: v.string(), name: text })),
  organization: text,
  sealed: text,
})

export const signedSchema: Schema<Signed> = v.object({ text: v.string(), signature: hexOf(64) })

export const relianceSchema: Schema<Reliance> = v.object({
  ids: v.array(hexOf(32)),
  fields: v.optional(v.array(v.string())),
  dataset: text,
  ticket: text,
})

export const messageSchema = v.object({
  type: v.literal('message'),
  id: hexOf(16),
  kind: v.picklist(MESSAGE_KINDS),
  time: isoTime,
  entry: cidSchema,
  text: v.pipe(v.string(), v.maxLength(MAX_MESSAGE_CHARACTERS)),
  replyTo: text,
  agent: v.optional(agentSchema),
})

export const contentSchema: Schema<Content> = v.variant('type', [
  v.object({
    type: v.literal('access'),
    time: isoTime,
    subject: v.string(),
    resource: v.string(),
    label: text,
    agent: agentSchema,
    action: v.picklist(ACTIONS),
    purpose: text,
    outcome: v.picklist(OUTCOMES),
    note: text,
    source: text,
    recipient: text,
    reason: text,
    breakGlass: flag,
    acknowledged: flag,
    restrictions: v.optional(v.array(restrictionSchema)),
    transfer: text,
    origin: v.optional(v.object({ transfer: v.string(), resource: v.string() })),
    ofCopy: flag,
    consent: v.optional(relianceSchema),
    imported: v.optional(v.object({ key: hexOf(12), id: text, from: text })),
  }),
  v.object({ type: v.literal('retraction'), time: isoTime, keys: v.array(hexOf(12)), reason: v.string() }),
  v.object({ type: v.literal('listing'), token: hexOf(32), partOf: text }),
  messageSchema,
  v.object({ type: v.literal('claim'), time: isoTime, keys: v.array(hexOf(32)), signer: text }),
  v.object({ type: v.literal('readers'), time: isoTime, readers: readersSchema }),
  v.object({ type: v.literal('filing'), time: isoTime, instruments: v.array(signedSchema) }),
  v.object({ type: v.literal('receiver'), organization: v.string() }),
  v.object({
    type: v.literal('restriction'),
    time: isoTime,
    resource: v.nullable(v.string()),
    restriction: v.nullable(restrictionSchema),
  }),
  v.object({ type: v.literal('erasure-request'), time: isoTime, resource: v.string() }),
])

/** An equal id alone is not enough: an app may number its staff and its patients alike. */
export function isSubjectsOwn({ agent, subject, purpose, origin, recipient }: AccessEvent): boolean {
  const actsAsSubject = purpose === 'PATRQT' || agent.role?.toLowerCase() === 'patient'
  return actsAsSubject && agent.id === subject && !agent.organization && !origin && !recipient
}
