// From verified, opened entries to what an audit shows. Pure, so the order in which they arrived changes nothing.
import {
  type AccessEvent,
  type Agent,
  brokenClauses,
  canonicalUri,
  changesInForce,
  cid,
  compareText,
  isSubjectsOwn,
  type Membership,
  type ProvenEntry,
  type RestrictionChange,
  restrictionsOn,
  toHex,
  type Use,
} from '@ptn/core'
import type { Audit, AuditEntry, Breach, RetractedEntry } from './audit-result.ts'
import type { Findings, Opened } from './card-reader.ts'

type Presented = Pick<
  Audit,
  'entries' | 'restrictions' | 'messages' | 'claims' | 'retracted' | 'organizations' | 'erased' | 'erasureRequests'
>

/** What an entry says on its own, without the rest of its card. */
export type DescribedEntry = Omit<AuditEntry, 'derivedFrom' | 'verdict' | 'breaches'>

export const NOTHING: Presented = {
  entries: [],
  restrictions: [],
  messages: [],
  claims: [],
  retracted: [],
  organizations: [],
  erased: [],
  erasureRequests: [],
}

export function present({ readings, opened: unordered, claims, home }: Findings, members: Membership): Presented {
  const opened = unordered.toSorted(oldestFirst)
  const writerOf = ({ header }: ProvenEntry): string => members.organization(header.writer).name
  const events = opened.flatMap((each) => (each.content.type === 'access' ? [{ ...each, event: each.content }] : []))
  // A receiver must not be able to lift what the subject has set.
  const changes = opened.flatMap(({ content, atHome }) => (content.type === 'restriction' && atHome ? [content] : []))
  // By card, so that a receiver cannot put an entry of its own in the place of the transfer to it.
  const transfers = new Map(
    events.flatMap((each) =>
      each.event.transfer ? [[copyName(each.salt, each.event.transfer, each.event), each] as const] : [],
    ),
  )

  const retractionOf = retractionsIn(opened)
  const shown = events.map(({ entry, event, parent }) => {
    const source = parent && event.origin && transfers.get(copyName(parent, event.origin.transfer, event))
    // Whatever its receiver's clock says, a copy was not used before it was sent.
    const time = source && source.event.time > event.time ? source.event.time : event.time
    return {
      ...describeEntry(entry, event, members),
      derivedFrom: source ? cid.encode(source.entry.id) : null,
      ...judge(entry, { ...event, time }, changes, members),
    }
  })
  const retractions = events.map(({ entry, event }) => retractionOf(entry, event))
  const named = new Set(
    shown.flatMap(({ organization, identity, recipient }) => [organization, identity.organization, recipient]),
  )

  return {
    entries: shown.filter((_, n) => !retractions[n]),
    retracted: shown.flatMap((entry, n) => (retractions[n] ? [{ ...entry, retraction: retractions[n] }] : [])),
    organizations: members.charter.organizations.flatMap(({ id, name, address, contact }) =>
      named.has(id) || named.has(name) ? [{ id, name, address, contact }] : [],
    ),
    restrictions: changesInForce(changes, '9999').map(({ time, resource, restriction }) => ({
      since: time,
      resource,
      ...restriction,
    })),
    messages: presentMessages(opened, members),
    claims: claims.map(({ time, isOurs }) => ({
      time,
      organization: home ? members.organization(home.home).name : '',
      isOurs,
    })),
    erased: readings
      .flatMap(({ entries }) => entries)
      .flatMap((entry) =>
        entry.erasure
          ? [
              {
                id: cid.encode(entry.id),
                organization: writerOf(entry),
                signedAt: iso(entry.batch.timeMs),
                erasedAt: iso(entry.erasure.timeMs),
                agreedBy: entry.erasure.voters.map((node) => members.operatorOf(node).name),
              },
            ]
          : [],
      )
      .sort((a, b) => compareText(a.signedAt, b.signedAt)),
    erasureRequests: opened.flatMap(({ entry, content }) =>
      content.type === 'erasure-request'
        ? [{ id: cid.encode(entry.id), time: content.time, resource: content.resource, organization: writerOf(entry) }]
        : [],
    ),
  }
}

/** A retraction counts in its own log, for its own writer's imported entries. Of several, the first does. */
export function retractionsIn(
  oldestFirst: readonly Dated[],
): (entry: ProvenEntry, event: AccessEvent) => RetractedEntry['retraction'] | undefined {
  const nameOf = ({ header }: ProvenEntry, key: string): string => `${header.writer} ${toHex(header.log)} ${key}`
  const retractions = new Map<string, RetractedEntry['retraction']>()
  for (const { entry, content } of oldestFirst.toReversed()) {
    if (content.type !== 'retraction') continue
    for (const key of content.keys) retractions.set(nameOf(entry, key), { time: content.time, reason: content.reason })
  }
  return (entry, { imported }) => imported && retractions.get(nameOf(entry, imported.key))
}

/** Only the subject's provider can pass a question on, and only an entry's writer can answer for it. */
function presentMessages(opened: readonly Opened[], members: Membership): Audit['messages'] {
  const writers = new Map(opened.map(({ entry }) => [entry.name, entry.header.writer]))
  return opened.flatMap(({ entry: { header }, content, atHome }) => {
    if (content.type !== 'message') return []
    const { id, kind, time, entry, text, replyTo = null, agent } = content
    if (kind === 'answer' ? writers.get(toHex(cid.decode(entry))) !== header.writer : !atHome) return []
    const organization = members.organization(header.writer).name
    return [{ id, kind, time, entry, text, replyTo, organization, agent: agent ? agentOf(agent) : null }]
  })
}

function agentOf({ id, name, role }: Agent): AuditEntry['agent'] {
  return { id, name: name ?? null, role: role ?? null }
}

function iso(timeMs: number): string {
  return new Date(timeMs).toISOString()
}

function originalOf({ origin, resource }: AccessEvent): string {
  return origin?.resource ?? resource
}

function copyName(salt: Uint8Array, transfer: string, event: AccessEvent): string {
  return `${toHex(salt)} ${transfer} ${canonicalUri(originalOf(event))}`
}

/** An organization's name first, then its id. One that is no member has only the name that it was given. */
function namesOf(idOrName: string, { charter }: Membership): [string, ...string[]] {
  const member = charter.organizations.find(({ id, name }) => id === idOrName || name === idOrName)
  return member ? [member.name, member.id] : [idOrName]
}

export function describeEntry(entry: ProvenEntry, event: AccessEvent, members: Membership): DescribedEntry {
  const { agent } = event
  const organization = members.organization(entry.header.writer).name
  return {
    id: cid.encode(entry.id),
    time: event.time,
    signedAt: iso(entry.batch.timeMs),
    subject: event.subject,
    resource: event.resource,
    label: event.label ?? null,
    agent: agentOf(agent),
    identity: {
      kind: agent.kind ?? 'person',
      organization: agent.organization ? namesOf(agent.organization, members)[0] : organization,
      verifiedBy: agent.verifiedBy ?? 'app',
      issuer: agent.issuer ?? null,
      onBehalfOf: agent.onBehalfOf ? { id: agent.onBehalfOf.id, name: agent.onBehalfOf.name ?? null } : null,
      sealed: agent.sealed ?? null,
    },
    organization,
    action: event.action,
    purpose: event.purpose ?? null,
    reason: event.reason ?? null,
    breakGlass: event.breakGlass ?? false,
    acknowledged: event.acknowledged ?? false,
    outcome: event.outcome,
    note: event.note ?? null,
    source: event.source ?? null,
    recipient: event.recipient ?? null,
    imported: event.imported ? { id: event.imported.id ?? null, from: event.imported.from ?? null } : null,
  }
}

function judge(
  { header }: ProvenEntry,
  event: AccessEvent,
  changes: readonly RestrictionChange[],
  members: Membership,
): Pick<AuditEntry, 'verdict' | 'breaches'> {
  const { agent, recipient, purpose } = event
  const inForce = [
    ...(event.restrictions ?? []).map((restriction) => ({ setBy: 'provider' as const, restriction })),
    ...restrictionsOn(changes, originalOf(event), event.time).map((restriction) => ({
      setBy: 'subject' as const,
      restriction,
    })),
  ]
  const parties = inForce.length === 0 ? [] : [agent.organization ?? header.writer, ...(recipient ? [recipient] : [])]
  const use: Use = { role: agent.role, purpose, organizations: parties.map((party) => namesOf(party, members)) }
  // Subjects are not bound by the restrictions on their own data.
  const breaches = (isSubjectsOwn(event) ? [] : inForce).flatMap(({ setBy, restriction }) =>
    brokenClauses(restriction, use).map((clause): Breach => ({ setBy, clause, allowed: restriction[clause] ?? [] })),
  )
  if (event.breakGlass) return { verdict: 'break-glass', breaches }
  return { verdict: breaches.length > 0 ? 'violation' : inForce.length > 0 ? 'permitted' : 'unrestricted', breaches }
}

type Dated = Pick<Opened, 'entry' | 'content'>

function timeOf({ content }: Dated): string {
  return 'time' in content ? content.time : ''
}

/** Within one millisecond, the order in which the writer sent them. */
export function oldestFirst(a: Dated, b: Dated): number {
  return (
    compareText(timeOf(a), timeOf(b)) ||
    a.entry.batch.timeMs - b.entry.batch.timeMs ||
    a.entry.index - b.entry.index ||
    compareText(a.entry.name, b.entry.name)
  )
}
