import {
  type AccessEvent,
  type CardSecrets,
  type Content,
  checkChains,
  cid,
  compareText,
  deriveRecipient,
  EntryVerifier,
  expected,
  fromHex,
  getOrCreate,
  indexToken,
  isValidAt,
  KIND,
  logKeyOf,
  mapLimited,
  openBody,
  openChannel,
  type ProvenEntry,
  PtnError,
  resourceToken,
  toHex,
  type View,
} from '@ptn/core'
import type { Audit, AuditEntry, Confirmation } from './audit-result.ts'
import type { Connection } from './connection.ts'
import { get, type LogReading } from './get.ts'
import { checkRollback, type Memory } from './memory.ts'
import { blocksCompleteness, type Problem } from './problems.ts'

export interface AuditOptions {
  /** Without one, everything about the subject. */
  resource?: string | undefined
  memory: Memory
}

interface Opened {
  entry: ProvenEntry
  content: Content
}

const PARALLEL_READS = 6

/** Reads, verifies and opens a card's logs. What cannot be checked is reported in the result, not thrown. */
export function audit(connection: Connection, card: CardSecrets, options: AuditOptions): Promise<Audit> {
  return new AuditRun(connection, card, options).run()
}

class AuditRun {
  readonly #connection: Connection
  readonly #card: CardSecrets
  readonly #options: AuditOptions
  readonly #verifiers = new Map<View, EntryVerifier>()
  readonly #channelsByWriter = new Map<string, Uint8Array[]>()
  readonly #problems: Problem[] = []

  constructor(connection: Connection, card: CardSecrets, options: AuditOptions) {
    this.#connection = connection
    this.#card = card
    this.#options = options
  }

  async run(): Promise<Audit> {
    const { resource } = this.#options
    const { salt } = this.#card
    // The log before the index, where its token is known: a writer posts its channel first, so that is then there.
    const chosen = resource === undefined ? undefined : [await this.#read(resourceToken(salt, resource))]
    const index = await this.#read(indexToken(salt))
    await this.#openChannels(index)
    const logs = chosen ?? (await mapLimited(this.#listedTokens(index), PARALLEL_READS, (token) => this.#read(token)))

    const entries = logs.flatMap((log) => log.entries)
    const opened = this.#open(entries).sort(oldestFirst)
    const readings = [index, ...logs]
    const problems = [...new Map(this.#problems.map((problem) => [JSON.stringify(problem), problem])).values()]
    return {
      complete: !problems.some(blocksCompleteness),
      known: index.entries.length > 0,
      confirmedBy: readings.reduce((fewest, reading) => Math.min(fewest, confirmationsOf(reading)), Infinity),
      copies: this.#connection.view?.charter.copies ?? null,
      confirmations: summarize(readings),
      problems,
      entries: opened.flatMap(({ entry, content }) =>
        content.type === 'access' ? [this.#present(entry, content)] : [],
      ),
      erased: entries
        .flatMap((entry) => this.#presentErased(entry))
        .sort((a, b) => compareText(a.signedAt, b.signedAt)),
      erasureRequests: opened.flatMap(({ entry, content }) =>
        content.type === 'erasure-request'
          ? [
              {
                id: cid.encode(entry.id),
                time: content.time,
                resource: content.resource,
                organization: this.#writerOf(entry),
              },
            ]
          : [],
      ),
    }
  }

  async #read(token: Uint8Array): Promise<LogReading> {
    const { memory } = this.#options
    const log = toHex(logKeyOf(token))
    const recalled = await memory.recall(log)
    const verifierFor = (view: View): EntryVerifier =>
      getOrCreate(this.#verifiers, view, () => new EntryVerifier(view.members))
    const reading = await get(this.#connection, token, { verifierFor })
    this.#problems.push(...reading.problems)
    for (const entry of reading.entries) {
      if (!isValidAt(entry.batch.key, entry.batch.timeMs)) {
        this.#report('key-not-valid', entry, 'was signed with a key that was not valid at the time')
      }
    }
    if (!reading.confirmed) return reading

    for (const { type, entry } of checkChains(reading.entries)) {
      if (type === 'gap') this.#report('missing', entry, 'follows one that is missing, or still on its way')
      else this.#report('fork', entry, 'contradicts another about the order of events')
    }
    const { problems, toRemember } = checkRollback(recalled, reading)
    for (const problem of problems) this.#problems.push(problem)
    if (toRemember.join() !== recalled.join()) await memory.remember(log, toRemember)
    return reading
  }

  async #openChannels(index: LogReading): Promise<void> {
    const envelopes = index.entries.filter(({ header }) => header.kind === KIND.channel)
    if (envelopes.length === 0) return
    const recipient = await deriveRecipient(this.#card.seed)
    for (const entry of envelopes) {
      const secret = await openChannel(recipient, entry).catch(expected)
      if (secret instanceof PtnError) this.#report('unreadable', entry, 'holds a key that this card cannot open')
      else getOrCreate(this.#channelsByWriter, entry.header.writer, () => []).push(secret)
    }
  }

  #listedTokens(index: LogReading): Uint8Array[] {
    const listings = this.#open(index.entries.filter(({ header }) => header.kind !== KIND.channel))
    return [...new Set(listings.flatMap(({ content }) => (content.type === 'listing' ? [content.token] : [])))].map(
      fromHex,
    )
  }

  #open(entries: readonly ProvenEntry[]): Opened[] {
    return entries.flatMap((entry) => {
      const { header, body } = entry
      if (!body) return []
      try {
        return [{ entry, content: openBody(this.#channelsByWriter.get(header.writer) ?? [], header.log, body) }]
      } catch (error) {
        this.#report('unreadable', entry, `could not be opened. ${expected(error).message.replace(/\.$/, '')}`)
        return []
      }
    })
  }

  #report(code: Problem['code'], entry: ProvenEntry, predicate: string): void {
    this.#problems.push({
      code,
      entry: cid.encode(entry.id),
      message: `An entry from ${this.#writerOf(entry)} ${predicate}.`,
    })
  }

  // An entry was verified, so there is a view.
  get #view(): View {
    return this.#connection.view as View
  }

  #writerOf({ header }: ProvenEntry): string {
    return this.#view.members.organization(header.writer).name
  }

  #present(entry: ProvenEntry, event: AccessEvent): AuditEntry {
    return {
      id: cid.encode(entry.id),
      time: event.time,
      signedAt: new Date(entry.batch.timeMs).toISOString(),
      subject: event.subject,
      resource: event.resource,
      label: event.label ?? null,
      agent: { id: event.agent.id, name: event.agent.name ?? null, role: event.agent.role ?? null },
      organization: this.#writerOf(entry),
      action: event.action,
      purpose: event.purpose ?? null,
      outcome: event.outcome,
      note: event.note ?? null,
      source: event.source ?? null,
      recipient: event.recipient ?? null,
      verdict: 'unrestricted',
    }
  }

  #presentErased(entry: ProvenEntry): Audit['erased'] {
    if (!entry.erasure) return []
    return [
      {
        id: cid.encode(entry.id),
        organization: this.#writerOf(entry),
        signedAt: new Date(entry.batch.timeMs).toISOString(),
        erasedAt: new Date(entry.erasure.timeMs).toISOString(),
        agreedBy: entry.erasure.voters.map((node) => this.#view.members.operatorOf(node).name),
      },
    ]
  }
}

/** Within one millisecond, the order in which the writer sent them. */
function oldestFirst(a: Opened, b: Opened): number {
  const timeOf = ({ content }: Opened): string => ('time' in content ? content.time : '')
  return (
    compareText(timeOf(a), timeOf(b)) ||
    a.entry.batch.timeMs - b.entry.batch.timeMs ||
    a.entry.index - b.entry.index ||
    compareText(toHex(a.entry.id), toHex(b.entry.id))
  )
}

function confirmationsOf({ replicas }: LogReading): number {
  return replicas.filter(({ status }) => status === 'confirmed').length
}

function summarize(readings: readonly LogReading[]): Confirmation[] {
  const byName = new Map<string, Confirmation>()
  for (const { organization, status } of readings.flatMap(({ replicas }) => replicas)) {
    const confirmation = getOrCreate(byName, organization, () => ({ organization, asked: 0, confirmed: 0 }))
    confirmation.asked++
    if (status === 'confirmed') confirmation.confirmed++
  }
  return [...byName.values()].sort((a, b) => compareText(a.organization, b.organization))
}
