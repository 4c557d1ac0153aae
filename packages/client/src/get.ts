import { type EntryVerifier, expected, LIMITS, logKeyOf, type ProvenEntry, PtnError, toHex, type View } from '@ptn/core'
import { type Connection, mostTelling } from './connection.ts'
import { PAGE_ENTRIES, type Page, PageReader, type Round } from './page.ts'
import type { Problem } from './problems.ts'
import { reportEvidence } from './report.ts'

export interface GetOptions {
  pageEntries?: number | undefined
  /** Called with each page's verified entries that no earlier page held. */
  onEntries?: ((entries: ProvenEntry[]) => void) | undefined
  /** Lets the reads of several logs share the work on batches that they have in common. */
  verifierFor?: ((view: View) => EntryVerifier) | undefined
}

export interface ReplicaReport {
  node: string
  organization: string
  status: 'confirmed' | 'catching-up' | 'no-answer' | 'forged'
}

export interface LogReading {
  log: Uint8Array
  /** The union of all that replicas served, in no particular order. */
  entries: ProvenEntry[]
  /** Whether a quorum of caught-up replicas answered every page. */
  confirmed: boolean
  replicas: ReplicaReport[]
  problems: Problem[]
  /** Whether a quorum served this entry, so that every later confirmed read has to hold it. */
  isKept(entry: ProvenEntry): boolean
}

/** How far the reading of one replica has come. */
interface Progress {
  /** Undefined while there are more pages. */
  status: ReplicaReport['status'] | undefined
  after: number
  epoch: string | undefined
  ready: boolean
  ids: Set<string>
}

const STRAGGLER_DEADLINE_MS = 500
const VIEW_CHANGES = 3

/** Reads a whole log, page by page, from all of its replicas. Never rejects over the network's faults. */
export async function get(connection: Connection, token: Uint8Array, options: GetOptions = {}): Promise<LogReading> {
  const log = logKeyOf(token)
  const first = connection.view ?? (await connection.syncView().catch(expected))
  if (first instanceof PtnError) {
    return { log, entries: [], confirmed: false, replicas: [], problems: [unreachable(first)], isKept: () => false }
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
    const replicas = new Map<string, Progress>(
      view
        .replicasOf(log)
        .map((node) => [node, { status: undefined, after: 0, epoch: undefined, ready: true, ids: new Set() }]),
    )
    const confirmations = (): number => [...replicas.values()].filter(({ status }) => status === 'confirmed').length
    const limit = this.#options.pageEntries ?? PAGE_ENTRIES
    let errors: PtnError[] = []

    for (;;) {
      const pending = [...replicas].filter(([, { status }]) => status === undefined)
      if (pending.length === 0) break
      const needed = quorum - confirmations()
      const round = await reader.read({
        token: this.#token,
        nonce: this.#connection.environment.randomBytes(32),
        limit,
        deadlineMs: Math.min(this.#connection.deadlineMs, needed > 0 ? Infinity : STRAGGLER_DEADLINE_MS),
        cursors: new Map(pending.map(([node, { after }]) => [node, after])),
        enough: (pages) => [...pages.values()].filter(({ answer }) => answer.state === 'ready').length >= needed,
      })
      this.#note(round, view)
      errors = round.pages.size === 0 ? round.errors : []
      for (const [node, progress] of pending) {
        // Once the log is confirmed, only full pages are worth waiting for.
        const least = needed > 0 ? 1 : limit
        progress.status = round.forgeries.has(node) ? 'forged' : advance(progress, round.pages.get(node), least)
      }
    }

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
      replicas: [...replicas].map(([node, { status = 'no-answer' }]) => ({
        node,
        organization: view.members.operatorOf(node).name,
        status,
      })),
      problems: confirmed ? this.#problems : [...this.#problems, shortfall],
      isKept: ({ id }) => [...replicas.values()].filter(({ ids }) => ids.has(toHex(id))).length >= quorum,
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
      const known = this.#entries.get(toHex(entry.id))
      if (!known) fresh.push(entry)
      // A body outranks a mark: no two nodes can hide an entry by calling it erased.
      if (!known?.body) this.#entries.set(toHex(entry.id), entry)
    }
    if (fresh.length > 0) this.#options.onEntries?.(fresh)
  }
}

/** Takes one page from a replica. Returns how its reading ended, if it has. */
function advance(progress: Progress, page: Page | undefined, leastEntries: number): Progress['status'] {
  if (!page) return 'no-answer'
  const { epoch, state, through } = page.answer
  // Positions hold within an epoch only, so pages of two epochs may leave something out between them.
  progress.epoch ??= epoch
  progress.ready &&= state === 'ready' && epoch === progress.epoch
  const gained = { entries: 0, bytes: 0 }
  for (const { id, bytes } of page.entries) {
    const name = toHex(id)
    if (progress.ids.has(name)) continue
    progress.ids.add(name)
    gained.entries++
    gained.bytes += bytes.length
  }
  if (through === null) return progress.ready ? 'confirmed' : 'catching-up'
  // Each page has to bring something new, so that no replica can keep a reader turning pages.
  const isEnough = gained.entries >= leastEntries || gained.bytes >= LIMITS.payloadBytes / 2
  if (through <= progress.after || !isEnough) return 'no-answer'
  progress.after = through
  return undefined
}

function unreachable({ message }: PtnError): Problem {
  return { code: 'unreachable', message }
}
