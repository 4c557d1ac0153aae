// `provider.consent`. An organization is named by its id or its name in the charter, and a time is ISO 8601 or a Date.
// A date alone is in UTC, and as an `expires` it includes its day.
import type { CheckedProof, ConsentProof } from '@ptn/client/consent'
import type { Choice, ConsentOverview, ConsentView, Decision, Method, Notice, Power, Scope, Terms } from '@ptn/consent'
import type { Action, Signed } from '@ptn/core'
import type { Agent } from '../access.ts'

type SubjectId = string | number
type Time = string | Date

export interface GivenScope extends Omit<Scope, 'to' | 'from' | 'expires'> {
  to?: string | string[] | undefined
  from?: Time | undefined
  expires?: Time | undefined
}

export interface GivenTerms extends GivenScope, Omit<Terms, keyof Scope | 'ttlSeconds'> {
  to: string | string[]
  /** 60 by default. */
  ttlSeconds?: number | undefined
}

/** A wish that the provider records for a subject, who has not signed it. */
export interface Recording {
  subject: SubjectId
  /** `paper` by default. */
  method?: Method | undefined
  /** Where the paper or the file is. */
  source?: string | undefined
}

export interface GivenNotice extends Omit<Notice, 'type' | 'home' | 'subject' | 'under' | 'offers'> {
  offers: (Omit<Notice['offers'][number], 'terms'> & { terms: GivenTerms })[]
}

export interface ConsentQuery {
  /** One of this provider's subjects or, for a copy, what `provider.fetch` returned with it. */
  subject?: SubjectId | undefined
  origin?: string | undefined
  /** Who gets the data. By default this provider itself. */
  to?: string | undefined
  purpose?: string | undefined
  /** Left out, the decision lists what has been granted. */
  fields?: string[] | undefined
  dataset?: string | undefined
  /** These count where a consent or a restriction names them. */
  agent?: Agent | undefined
  action?: Action | undefined
  resource?: string | undefined
}

/** A consent that this organization has been given. */
export interface Received extends ConsentView {
  /** The `reference` of the notice that it answers. */
  reference: string | null
}

/** To delete what was obtained under a consent, and to record that with `deleted`. */
export interface Duty extends Received {
  deleteBy: string
}

/** What an organization lets a field agent do. A list that is left out allows anything. */
export interface Authorisation {
  /** The agent's public key, as a did:key. */
  key: string
  name: string
  powers: Power[]
  /** What the agent may ask consent for. */
  purposes?: string[] | undefined
  fields?: string[] | undefined
  expires: Time
}

export interface AgentRecord {
  /** The delegation's. */
  id: string
  name: string
  key: string
  powers: Power[]
  under: string | null
  expires: string
  status: 'active' | 'expired' | 'revoked'
}

/** A guardian of one of this provider's subjects, as first associated. `of(subject)` tells how it stands. */
export interface AssociationRecord {
  id: string
  subject: string
  guardian: string
  since: string
  expires: string
  /** The agent who made it, and those above. */
  agents: { id: string; name: string }[]
}

/** What writes resolves once that is on disk, and `provider.flush` waits for the network. */
export interface Consents {
  /** Records a consent that the subject gave by other means than their signature. */
  grant(consent: Recording & GivenTerms & { replaces?: string[] | undefined }): Promise<{ id: string }>

  /** Records that the subject objects to every use within this scope. */
  refuse(refusal: Recording & GivenScope): Promise<{ id: string }>

  /** Puts a notice before a subject: one of this provider's, or through the network another's. */
  ask(request: { subject: SubjectId; provider?: string | undefined; notice: GivenNotice }): Promise<{ id: string }>

  /** Records a subject's answer to a notice that is before them. */
  agree(answer: Recording & { notice: string; choices?: Choice[] | undefined }): Promise<{ ids: string[] }>

  /**
   * With a `subject`, as their provider: ends a consent, a refusal or an association, or declines a notice and ends
   * every consent under it. With a `provider` instead: ends a consent of that one's, as its sole recipient or its authority.
   */
  revoke(revocation: {
    id: string
    subject?: SubjectId | undefined
    provider?: string | undefined
    /** At whose wish a provider acts. `subject` by default. */
    by?: 'subject' | 'guardian' | 'controller' | undefined
    forget?: boolean | undefined
  }): Promise<void>

  /** Whether a use is permitted now, or was `at` a time. Rejects with `unconfirmed` if that is not known within the TTL. */
  check(query: ConsentQuery & { at?: Time | undefined }): Promise<Decision>

  /** Like `check`, for a use that is about to happen: it is counted. Pass the decision's `consent` on to `log`. */
  permit(query: ConsentQuery): Promise<Decision>

  /** A subject's consents, notices, guardians and refusals, confirmed just now. */
  of(subject: SubjectId): Promise<ConsentOverview>

  /** For `checkConsentProof`. A recipient or an authority names the subject's `provider`. */
  proof(consent: { id: string; provider?: string | undefined }): Promise<ConsentProof>

  /** The consents that this organization has been given, and the references of its notices that were declined. */
  received(): Promise<{
    consents: Received[]
    declined: { provider: string; notice: string; reference: string | null }[]
  }>

  /** What this organization has yet to delete, the most urgent first. */
  duties(): Promise<Duty[]>

  /** Records that this organization has deleted what it obtained under a consent. */
  deleted(consent: { id: string }): Promise<void>

  /** Makes someone an agent of this organization. They add the `delegations` to their file. */
  authorise(authorisation: Authorisation): Promise<{ id: string; delegations: Signed[] }>

  /** Ends a delegation and all below it. What was done under them so far stands, unless `undo` is set. */
  dismiss(delegation: { id: string; undo?: boolean | undefined }): Promise<{ kept: number; undone: number }>

  /** Every agent of this organization, at any depth. */
  delegations(): Promise<AgentRecord[]>

  /** Every guardian who has been associated with one of this provider's subjects. */
  guardians(): Promise<AssociationRecord[]>

  /**
   * A secret link to the audit route at `route`. Whoever first opens it, within a week, becomes this guardian and sees
   * the `notice`. `revoke` takes the `id`, before that or after.
   */
  invite(invitation: {
    subject: SubjectId
    guardian: string
    /** The subject, in words for the guardian's wallet. */
    ward?: string | undefined
    expires: Time
    route: string
    notice?: GivenNotice | undefined
  }): Promise<{ id: string; link: string }>
}

export type { CheckedProof, Choice, ConsentOverview, ConsentProof, ConsentView, Decision }
