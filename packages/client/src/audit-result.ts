import type { ConsentOverview } from '@ptn/consent'
import type { Action, Agent, Judgement, Organization, Outcome, Restriction } from '@ptn/core'
import type { Problem } from './problems.ts'

export type { Breach } from '@ptn/core'

/** What stands behind an entry's agent. */
export interface Identity {
  kind: 'person' | 'process'
  /** The agent's own organization: in a transfer, the receiver. */
  organization: string
  /** `app` for the app's own login; or `oidc`, `oauth`, `webid-tls`, `solid-oidc`, `proxy-header`, or the app's own word. */
  verifiedBy: string
  issuer: string | null
  onBehalfOf: { id: string; name: string | null } | null
  /** Under a pseudonym, what `revealAgent` opens. */
  sealed: string | null
}

export interface AuditEntry extends Judgement {
  id: string
  /** When the use happened, as its writer states it. */
  time: string
  /** When the writer signed the entry's batch. */
  signedAt: string
  subject: string
  resource: string
  label: string | null
  agent: { id: Agent['id']; name: string | null; role: string | null }
  identity: Identity
  /** The writer's name in the charter. */
  organization: string
  action: Action
  /** Null when not stated. */
  purpose: string | null
  reason: string | null
  breakGlass: boolean
  /** Whether the agent acknowledged the restrictions beforehand. */
  acknowledged: boolean
  outcome: Outcome
  note: string | null
  source: string | null
  recipient: string | null
  /** Set if another system recorded the use, and its writer passed that on: that system's id for it, and its name. */
  imported: { id: string | null; from: string | null } | null
  /** The consents that the use rests on, and the fields that it took. Null `fields` are all of them. */
  consent: { ids: string[]; fields: string[] | null } | null
  /** For a use of a copy: the id of the transfer that brought it. */
  derivedFrom: string | null
}

/** An imported entry that its writer has taken back as a mistake. */
export interface RetractedEntry extends AuditEntry {
  retraction: { time: string; reason: string }
}

/** An entry whose content was lawfully erased. */
export interface ErasedEntry {
  id: string
  organization: string
  signedAt: string
  erasedAt: string
  /** The organizations that agreed that the retention floor had passed. */
  agreedBy: string[]
}

export interface ErasureRequestEntry {
  id: string
  time: string
  resource: string
  organization: string
}

/** A subject's question or flag about an entry, or the answer of the organization that wrote it. */
export interface AuditMessage {
  id: string
  kind: 'question' | 'flag' | 'answer'
  time: string
  entry: string
  text: string
  replyTo: string | null
  /** Who answered, or who passed the question on. */
  organization: string
  agent: { id: string; name: string | null; role: string | null } | null
}

/** How one organization's nodes answered, over all the logs that they were asked for. */
export interface Confirmation {
  organization: string
  asked: number
  confirmed: number
}

/** Uses that differ only in their time and their details. None broke a rule, was an emergency, or had a recipient. */
export interface SummaryGroup
  extends Pick<AuditEntry, 'resource' | 'label' | 'agent' | 'action' | 'purpose' | 'outcome'> {
  /** The agent's. */
  organization: string
  count: number
  first: string
  last: string
}

/** Older uses, each of which this reader has verified once. */
export interface Summary {
  count: number
  first: string
  last: string
  /** The most recent first. */
  groups: SummaryGroup[]
}

export interface Audit extends ConsentOverview {
  /** A quorum of caught-up replicas answered every page of every log, every entry opened, and none is missing. */
  complete: boolean
  /** Whether the network has any log for this card. Only meaningful when `complete`. */
  known: boolean
  /** The fewest organizations that confirmed any one log. With two, both must be honest; three survive a liar. */
  confirmedBy: number
  /** How many organizations should hold each log, or null if the charter could not be fetched. */
  copies: number | null
  confirmations: Confirmation[]
  problems: Problem[]
  /** Oldest first. */
  entries: AuditEntry[]
  /** The uses that are not in `entries`. Null unless only the `recent` ones were asked for. */
  summary: Summary | null
  /** The subject's own, as they stand now. A null resource means all. */
  restrictions: (Restriction & { resource: string | null; since: string })[]
  /** Oldest first. An audit of one resource may hold some about others. */
  messages: AuditMessage[]
  /** Each time that the card was claimed for a wallet, and whether that was this reader's. */
  claims: { time: string; organization: string; isOurs: boolean }[]
  /** Oldest first. They are not in `entries`. */
  retracted: RetractedEntry[]
  /** The members of the network that the entries and consents name, as the charter describes them. */
  organizations: Pick<Organization, 'id' | 'name' | 'address' | 'contact'>[]
  erased: ErasedEntry[]
  erasureRequests: ErasureRequestEntry[]
}
