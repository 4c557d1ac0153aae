// Retention. A replica counts the floor on its own clock from its own receipt, and erases only with a quorum's votes.
import {
  bucketOf,
  chunks,
  decodeHeader,
  decodeProven,
  type Environment,
  encodeProven,
  equal,
  expected,
  fromHex,
  KIND,
  LIMITS,
  MerkleTree,
  makeMarks,
  openErasureVote,
  type ProvenEntry,
  PtnError,
  type Signer,
  signErasureVote,
  toHex,
  type View,
} from '@ptn/core'
import type { Logger } from '../logger.ts'
import type { Handlers, Reply, Request } from '../peers/messages.ts'
import type { Relations } from '../peers/relations.ts'
import type { Replica } from '../replica/replica.ts'
import type { Standing } from '../replica/standing.ts'
import type { Row } from '../store/layout.ts'
import type { Store } from '../store/store.ts'

export interface EraserParts {
  standing: Standing
  store: Store
  replica: Replica
  relations: Relations
  signer: Signer
  environment: Environment
  logger: Logger
}

/** The scrub comes round again to those that did not fit. */
const QUEUED_LOGS = 10_000

export class Eraser {
  readonly handlers: Pick<Handlers, 'erase'> = { erase: (request, from) => this.#vote(request, from) }
  readonly #parts: EraserParts
  readonly #queue = new Set<string>()

  constructor(parts: EraserParts) {
    this.#parts = parts
  }

  consider(log: Uint8Array): void {
    if (this.#queue.size < QUEUED_LOGS) this.#queue.add(toHex(log))
  }

  /** For the scrub, which passes every entry by. */
  visit(row: Row): void {
    const { kind } = decodeHeader(row.headerBytes)
    if (kind === KIND.erasureRequest || (kind === KIND.event && !row.erased && this.#hasExpired(row)))
      this.consider(row.log)
  }

  async eraseWhatIsDue(): Promise<void> {
    const { standing } = this.#parts
    for (const name of [...this.#queue]) {
      this.#queue.delete(name)
      const log = fromHex(name)
      if (!standing.holds(bucketOf(log))) continue
      const requests = await this.#requestsIn(log)
      for await (const page of this.#pagesOf(log)) {
        for (const rows of chunks(await this.#due(page, requests), LIMITS.erasureEntries))
          await this.#propose(standing.view, log, rows)
      }
    }
  }

  async #propose(view: View, log: Uint8Array, due: Row[]): Promise<void> {
    const { standing, relations, replica, signer, environment, logger } = this.#parts
    const others = view.replicasOf(log).filter((node) => node !== standing.self)
    let rows = due
    let votes: Uint8Array[] = []
    for (const peer of others) {
      if (votes.length + 1 >= view.charter.quorum) break
      const agreed = await this.#askVote(view, peer, log, rows).catch(expected)
      if (!agreed || agreed instanceof PtnError) continue
      // A peer that received some entries later agrees to fewer, and earlier votes were for another list.
      votes = agreed.rows.length === rows.length ? [...votes, agreed.vote] : [agreed.vote]
      rows = agreed.rows
    }
    if (votes.length + 1 < view.charter.quorum) return

    const ids = rows.map(({ id }) => id)
    const marks = makeMarks(ids, [
      ...votes,
      signErasureVote(signer, view.network, standing.self, ids, Math.floor(environment.now())),
    ])
    const erased = rows.map(({ bytes }, n) =>
      encodeProven({ ...decodeProven(bytes), body: null, mark: marks[n] as Uint8Array }),
    )
    await replica.accept(erased)
    logger.info({ entries: rows.length }, 'erased entries')
    // Whoever misses this learns of it in reconciliation.
    await Promise.allSettled(others.map((peer) => relations.call(peer, 'offer', erased, { view })))
  }

  async #askVote(
    view: View,
    peer: string,
    log: Uint8Array,
    proposed: Row[],
  ): Promise<{ rows: Row[]; vote: Uint8Array } | undefined> {
    const reply = await this.#parts.relations.call(peer, 'erase', { log, ids: proposed.map(({ id }) => id) }, { view })
    if (!reply) return undefined
    const agreed = new Set(reply.ids.map(toHex))
    const rows = proposed.filter(({ id }) => agreed.has(toHex(id)))
    const { node, size, root } = await openErasureVote(reply.vote, view.members)
    const fits = node === peer && size === rows.length && equal(root, new MerkleTree(rows.map(({ id }) => id)).root)
    return fits ? { rows, vote: reply.vote } : undefined
  }

  async #vote({ log, ids: proposed }: Request<'erase'>, from: string): Promise<Reply<'erase'>> {
    const { standing, store, signer, environment } = this.#parts
    const { view, self } = standing
    if (![from, self].every((node) => view.replicasOf(log).includes(node))) {
      throw new PtnError('refused', 'Only the replicas of a log decide on its erasure.')
    }
    const found = await store.find(proposed.map((id) => ({ bucket: bucketOf(log), id })))
    const rows = found.filter((row): row is Row => row !== undefined && equal(row.log, log))
    const ids = (await this.#due(rows, await this.#requestsIn(log))).map(({ id }) => id)
    return ids.length > 0
      ? { ids, vote: signErasureVote(signer, view.network, self, ids, Math.floor(environment.now())) }
      : null
  }

  async #due(rows: readonly Row[], requests: readonly ProvenEntry[]): Promise<Row[]> {
    const { standing, replica } = this.#parts
    const due: Row[] = []
    for (const row of rows) {
      if (row.erased || decodeHeader(row.headerBytes).kind !== KIND.event) continue
      if (this.#ageSeconds(row) < standing.view.charter.retention.floorSeconds) continue
      const entry = requests.length > 0 ? await replica.verifier.open(row.bytes) : undefined
      if (this.#hasExpired(row) || requests.some((request) => entry && isCoveredBy(entry, request))) due.push(row)
    }
    return due
  }

  async #requestsIn(log: Uint8Array): Promise<ProvenEntry[]> {
    const requests: ProvenEntry[] = []
    for await (const page of this.#pagesOf(log)) {
      for (const { headerBytes, bytes } of page) {
        if (decodeHeader(headerBytes).kind === KIND.erasureRequest)
          requests.push(await this.#parts.replica.verifier.open(bytes))
      }
    }
    return requests
  }

  async *#pagesOf(log: Uint8Array): AsyncGenerator<Row[]> {
    for (let after = 0, more = true; more; ) {
      const page = await this.#parts.store.page(log, after, LIMITS.pageEntries)
      yield page.rows
      more = page.more
      after = page.rows.at(-1)?.position ?? after
    }
  }

  #ageSeconds({ receivedAtMs }: Row): number {
    return (this.#parts.environment.now() - receivedAtMs) / 1000
  }

  #hasExpired(row: Row): boolean {
    return this.#ageSeconds(row) >= (this.#parts.standing.view.charter.retention.expirySeconds ?? Infinity)
  }
}

/** An organization can ask only for its own entries, and only for those that it had sent by then. */
function isCoveredBy(entry: ProvenEntry, request: ProvenEntry): boolean {
  if (entry.header.writer !== request.header.writer) return false
  return equal(entry.batch.id, request.batch.id)
    ? entry.index < request.index
    : entry.batch.timeMs < request.batch.timeMs
}
