// From verified, opened entries to what an audit shows. Pure, so the order in which they arrived changes nothing.
import type { ConsentOverview } from '@ptn/consent'
import {
  type AccessEvent,
  type Agent,
  canonicalUri,
  changesInForce,
  cid,
  compareText,
  judgeUse,
  type Membership,
  type ProvenEntry,
  type Reliance,
  toHex,
} from '@ptn/core'
import type { Audit, AuditEntry, RetractedEntry } from './audit-result.ts'
import type { Findings, Opened } from './card-reader.ts'

type Presented = Omit<Audit, 'complete' | 'known' | 'confirmedBy' | 'copies' | 'confirmations' | 'problems' | 'summary'>

/** What an entry says on its own, without the rest of its card. */
export type DescribedEntry = Omit<AuditEntry, 'derivedFrom' | 'verdict' | 'breaches'>

const noConsents = (): ConsentOverview => ({ consents: [], notices: [], guardians: [], refusals: [], names: {} })

export const NOTHING: Presented = {
  ...noConsents(),
  entries: [],
  restrictions: [],
  messages: [],
  claims: [],
  retracted: [],
  organizations: [],
  erased: [],
  erasureRequests: [],
}

export function present(found: Findings, members: Membership): Presented {
  const { readings, opened: unordered, claims, home, consent } = found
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
  const rules = { members, changes, dossier: consent?.dossier }
  const sourceOf = ({ event, parent }: (typeof events)[number]): (typeof events)[number] | undefined =>
    parent && event.origin && transfers.get(copyName(parent, event.origin.transfer, event))
  // A copy stays under the consent that it came under, whether or not its holder says so.
  const relianceOf = (use: (typeof events)[number] | undefined): Reliance | undefined =>
    use && (use.event.consent ?? relianceOf(sourceOf(use)))
  const shown = events.map((use) => {
    const [{ entry }, event, source] = [use, { ...use.event, consent: relianceOf(use) }, sourceOf(use)]
    // Whatever its receiver's clock says, a copy was not used before it was sent.
    const time = source && source.event.time > event.time ? source.event.time : event.time
    return {
      ...describeEntry(entry, event, members),
      derivedFrom: source ? cid.encode(source.entry.id) : null,
      ...judgeUse({ ...event, time }, entry.header.writer, rules),
    }
  })
  const retractions = events.map(({ entry, event }) => retractionOf(entry, event))
  const named = new Set(
    shown.flatMap(({ organization, identity, recipient }) => [organization, identity.organization, recipient]),
  )

  return {
    ...(consent?.overview ?? noConsents()),
    entries: shown.filter((_, n) => !retractions[n]),
    retracted: shown.flatMap((entry, n) => (retractions[n] ? [{ ...entry, retraction: retractions[n] }] : [])),
    organizations: members.charter.organizations.flatMap(({ id, name, address, contact }) =>
      named.has(id) || named.has(name) || Object.hasOwn(consent?.overview.names ?? {}, id)
        ? [{ id, name, address, contact }]
        : [],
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
      organization: agent.organization ? members.namesOf(agent.organization)[0] : organization,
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
    consent: event.consent ? { ids: event.consent.ids, fields: event.consent.fields ?? null } : null,
    imported: event.imported ? { id: event.imported.id ?? null, from: event.imported.from ?? null } : null,
  }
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
