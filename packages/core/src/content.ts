// What is sealed inside entries.
import * as v from 'valibot'
import { hexOf, isoTime, type Schema } from './codec.ts'

export const ACTIONS = ['read', 'search', 'create', 'update', 'delete', 'transfer', 'use'] as const
export const OUTCOMES = ['success', 'refused', 'failed', 'unknown'] as const

export type Action = (typeof ACTIONS)[number]
export type Outcome = (typeof OUTCOMES)[number]

export interface Agent {
  id: string
  name?: string | undefined
  role?: string | undefined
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
}

/** In an index: this card has a log that opens with this token. */
export interface Listing {
  type: 'listing'
  token: string
}

/** In a resource's log: the subject wants the writer's earlier entries erased, as soon as the floor allows. */
export interface ErasureRequest {
  type: 'erasure-request'
  time: string
  resource: string
}

export type Content = AccessEvent | Listing | ErasureRequest

const text = v.optional(v.string())

export const contentSchema: Schema<Content> = v.variant('type', [
  v.object({
    type: v.literal('access'),
    time: isoTime,
    subject: v.string(),
    resource: v.string(),
    label: text,
    agent: v.object({ id: v.string(), name: text, role: text }),
    action: v.picklist(ACTIONS),
    purpose: text,
    outcome: v.picklist(OUTCOMES),
    note: text,
    source: text,
    recipient: text,
  }),
  v.object({ type: v.literal('listing'), token: hexOf(32) }),
  v.object({ type: v.literal('erasure-request'), time: isoTime, resource: v.string() }),
])
