import { type EntryVerifier, expected, logKeyOf, type ProvenEntry, PtnError, type View } from '@ptn/core'
import { type Connection, mostTelling } from './connection.ts'
import { PAGE_ENTRIES, PageReader, type Round } from './page.ts'
import type { Problem } from './problems.ts'
import { type Bookmark, Progress, type ReplicaStatus } from './progress.ts'
import { reportEvidence } from './report.ts'

export interface GetOptions {
  pageEntries?: number | undefined
  /** Only so many entries from each replica: the last that it received. */
  newest?: number | undefined
  /** From an earlier reading: only what the replicas have received since. */
  bookmarks?: readonly Bookmark[] | undefined
  /** Called with each page's verified entries that no earlier page held. */
  onEntries?: ((entries: ProvenEntry[]) => void) | undefined
  /** Lets the reads of several logs share the work on batches that they have in common. */
  verifierFor?: ((view: View) => EntryVerifier) | undefined
}

export interface ReplicaReport {
  node: string
  organization: string
  status: ReplicaStatus
}

export interface LogReading {
  log: Uint8Array
  /** The union of all that replicas served, in no particular order. */
  entries: ProvenEntry[]
  /** Whether a quorum of caught-up replicas answered every page. */
  confirmed: boolean
  /** How much of the log that was. After `strayed`, the bookmarks no longer hold, and it has to be read whole. */
  extent: 'whole' | 'newest' | 'rest' | 'strayed'
  bookmarks: Bookmark[]
  replicas: ReplicaReport[]
  problems: Problem[]
  /** Whether a quorum served this entry, so that every later confirmed read has to hold it. */
  isKept(entry: ProvenEntry): boolean
}

const STRAGGLER_DEADLINE_MS = 500
const VIEW_CHANGES = 3

/** Reads a log, page by page, from all of its replicas. Never rejects over the network's faults. */
export async function get(connection: Connection, token: Uint8Array, options: GetOptions = {}): Promise<LogReading> {
  const log = logKeyOf(token)
  const first = connection.view ?? (await connection.syncView().catch(expected))
  if (first instanceof PtnError) {
    const nothing = { entries: [], confirmed: false, bookmarks: [], replicas: [], isKept: () => false }
    return { ...nothing, log, extent: 'whole', problems: [unreachable(first)] }
  }
  const read = new LogRead(connection, token, options)
  let reading = await read.inView(first)
  for (let view = first, n = 0; !reading.confirmed && connection.view !== view && n < VIEW_CHANGES; n++) {
    view = connection.view as View
    reading = await read.inView(view)
  }
  for (const evidence of read.evidence) await reportEvidence(connection, evidence)
  return reading
}

class LogRead {
  readonly evidence: Uint8Array[] = []
  readonly #connection: Connection
  readonly #token: Uint8Array
  readonly #options: GetOptions
  readonly #entries = new Map<string, ProvenEntry>()
  readonly #problems: Problem[] = []

  constructor(connection: Connection, token: Uint8Array, options: GetOptions) {
    this.#connection = connection
    this.#token = token
    this.#options = options
  }

  async inView(view: View): Promise<LogReading> {
    const { quorum, copies } = view.charter
    const log = logKeyOf(this.#token)
    const reader = new PageReader(this.#connection, view, this.#options.verifierFor?.(view))
    const { newest, bookmarks = [], pageEntries = PAGE_ENTRIES } = this.#options
    const startOf = (node: string): Progress =>
      new Progress(newest ? 'end' : (bookmarks.find((bookmark) => bookmark.node === node) ?? 'start'))
    const replicas = new Map(view.replicasOf(log).map((node) => [node, startOf(node)]))
    const confirmations = (): number => [...replicas.values()].filter(({ status }) => status === 'confirmed').length
    const limit = newest ?? pageEntries
    let errors: PtnError[] = []

    for (;;) {
      const pending = [...replicas].filter(([, { status }]) => status === undefined)
      if (pending.length === 0) break
      const needed = quorum - confirmations()
      const round = await reader.read({
        token: this.#token,
        readsOn: true,
        limit,
        deadlineMs: Math.min(this.#connection.deadlineMs, needed > 0 ? Infinity : STRAGGLER_DEADLINE_MS),
        cursors: new Map(pending.map(([node, { after }]) => [node, after])),
        enough: (pages) => [...pages.values()].filter(({ answer }) => answer.state === 'ready').length >= needed,
      })
      this.#note(round, view)
      errors = round.pages.size === 0 ? round.errors : []
      for (const [node, progress] of pending) {
        if (round.forgeries.has(node)) progress.status = 'forged'
        // Once the log is confirmed, only full pages are worth waiting for.
        else progress.take(round.pages.get(node), needed > 0 ? 1 : limit)
      }
    }

    const all = [...replicas.values()]
    const confirmed = confirmations() >= quorum
    const shortfall: Problem =
      errors.length > 0 && confirmations() === 0
        ? unreachable(mostTelling(errors))
        : {
            code: 'unconfirmed',
            message: `Only ${confirmations()} of ${copies} organizations confirmed a log, and ${quorum} are needed.`,
          }
    return {
      log,
      entries: [...this.#entries.values()],
      confirmed,
      extent: extentOf(all, bookmarks.length > 0),
      bookmarks: all.flatMap(({ bookmark }) => bookmark ?? []),
      replicas: [...replicas].map(([node, { status = 'no-answer' }]) => ({
        node,
        organization: view.members.operatorOf(node).name,
        status,
      })),
      problems: confirmed ? this.#problems : [...this.#problems, shortfall],
      isKept: ({ name }) => all.filter(({ names }) => names.has(name)).length >= quorum,
    }
  }

  #note({ pages, forgeries, unfaithful }: Round, view: View): void {
    for (const url of unfaithful) {
      this.#problems.push({
        code: 'bad-gateway',
        message: `The gateway ${url} dropped, altered or replayed part of an answer.`,
      })
    }
    for (const [node, evidence] of forgeries) {
      this.#problems.push({
        code: 'forgery',
        message: `A node of ${view.members.operatorOf(node).name} signed for a forged entry.`,
      })
      this.evidence.push(evidence)
    }
    const fresh: ProvenEntry[] = []
    for (const entry of [...pages.values()].flatMap(({ entries }) => entries)) {
      const known = this.#entries.get(entry.name)
      if (!known) fresh.push(entry)
      // A body outranks a mark: no two nodes can hide an entry by calling it erased.
      if (!known?.body) this.#entries.set(entry.name, entry)
    }
    if (fresh.length > 0) this.#options.onEntries?.(fresh)
  }
}

function extentOf(replicas: readonly Progress[], hadBookmarks: boolean): LogReading['extent'] {
  if (replicas.some(({ resumption }) => resumption === 'strayed')) return 'strayed'
  if (replicas.some(({ skipped }) => skipped)) return 'newest'
  if (!hadBookmarks) return 'whole'
  // If all the replicas are new, none has said that what was read before is still there.
  return replicas.some(({ resumption, status }) => resumption || status !== 'confirmed') ? 'rest' : 'strayed'
}

function unreachable({ message }: PtnError): Problem {
  return { code: 'unreachable', message }
}
