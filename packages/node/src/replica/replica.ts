// A node as the keeper of logs: it checks what it is sent, stores it, and signs for what it has.
import {
  type Answer,
  answers,
  type Batch,
  bucketOf,
  checkAdmissible,
  concat,
  custodies,
  decodeEntry,
  EntryVerifier,
  type Environment,
  encodeProven,
  KIND,
  logKeyOf,
  openBatch,
  type ProvenEntry,
  PtnError,
  packItems,
  RecentMap,
  receipts,
  type Signer,
  sha256,
  split,
  toHex,
  treeOf,
  type View,
  type WholeEntry,
  type Witness,
} from '@ptn/core'
import type { Handlers, Reply, Request } from '../peers/messages.ts'
import { type Rate, RateLimiter } from '../rate-limiter.ts'
import type { Arrival, Kept, Store } from '../store/store.ts'
import type { Standing } from './standing.ts'

export interface ReplicaParts {
  standing: Standing
  store: Store
  signer: Signer
  environment: Environment
  /** Whether the disk has room for more entries. */
  hasRoom(): boolean
  onErasureRequest(log: Uint8Array): void
  onErased(position: number): void
}

const BURST_SECONDS = 10

export class Replica {
  readonly handlers: Pick<Handlers, 'write' | 'read' | 'offer'> = {
    write: (request) => this.#write(request),
    read: (request) => this.#read(request),
    offer: (entries) => this.#takeCustody(entries),
  }
  readonly #parts: ReplicaParts
  readonly #limiter: RateLimiter
  readonly #limitedBatches = new RecentMap<string, true>(10_000)
  #verifier: { view: View; verifier: EntryVerifier } | undefined

  constructor(parts: ReplicaParts) {
    this.#parts = parts
    this.#limiter = new RateLimiter(parts.environment)
  }

  /** Verifies and stores entries that come from a peer. Rejects, and stores none, if one is not genuine or not ours. */
  async accept(proven: readonly Uint8Array[]): Promise<{ entries: ProvenEntry[]; added: number }> {
    const { standing, onErased } = this.#parts
    const entries: ProvenEntry[] = []
    for (const bytes of proven) entries.push(await this.verifier.open(bytes))
    for (const { header, erasure } of entries) {
      const region = standing.territory.regionOf(bucketOf(header.log))
      if (!region) throw new PtnError('refused', 'An entry belongs to a log that this node does not hold.')
      // Any two members can sign a mark. It takes two that kept the entry to know how old it is.
      if (erasure?.voters.some((voter) => !region.history.some(({ nodes }) => nodes.includes(voter)))) {
        throw new PtnError('refused', 'An erasure was agreed by a node that never held the log.')
      }
    }
    const kept = await this.#store(
      entries.map(({ id, header, erasure, bytes }) => ({
        id,
        ...header,
        bucket: bucketOf(header.log),
        erased: erasure !== null,
        bytes,
      })),
    )
    for (const [n, { position, isNew }] of kept.entries()) if (isNew && entries[n]?.erasure) onErased(position)
    return { entries, added: kept.filter(({ isNew }) => isNew).length }
  }

  get verifier(): EntryVerifier {
    const { view } = this.#parts.standing
    if (this.#verifier?.view !== view) this.#verifier = { view, verifier: new EntryVerifier(view.members) }
    return this.#verifier.verifier
  }

  async #write({ batch: batchBytes, entries: parts, siblings }: Request<'write'>): Promise<Uint8Array> {
    const { standing, signer, environment } = this.#parts
    const { view, witness } = standing
    const batch = await openBatch(batchBytes, view.members)
    const places = new Array<WholeEntry | undefined>(batch.size).fill(undefined)
    for (const [headerBytes, body, index] of parts) places[index] = decodeEntry(headerBytes, body)
    const tree = treeOf(batch, places, split(siblings, 32))
    const entries = places.flatMap((entry, index) => {
      if (!entry) return []
      const { id, header, headerBytes, body } = entry
      const bucket = bucketOf(header.log)
      if (!standing.holds(bucket))
        throw new PtnError('refused', 'An entry belongs to a log that this node does not hold.')
      const bytes = encodeProven({ headerBytes, body, batchBytes, index, proof: tree.prove(index), mark: null })
      return { id, log: header.log, kind: header.kind, bucket, erased: false, bytes, headerBytes, body, index }
    })
    checkAdmissible(batch, entries, view.members, environment.now())

    this.#admit(batch, writeRate(view))
    const kept = await this.#store(entries)
    // Whoever has seen a batch can send it again, and must not be able to spend its writer's allowance that way.
    this.#limiter.spend(batch.writer, kept.filter(({ isNew }) => isNew).length)

    const signable = entries.flatMap(({ index, bucket }, n): [number, number][] =>
      standing.mayAcknowledge(bucket) ? [[index, (kept[n] as Kept).position]] : [],
    )
    if (signable.length === 0) throw new PtnError('catching-up', 'The node is still taking over from earlier replicas.')
    return receipts.sign(signer, view.network, { ...this.#still(witness), batch: batch.id, kept: signable })
  }

  #admit(batch: Batch, rate: Rate): void {
    const name = toHex(batch.id)
    try {
      this.#limiter.admit(batch.writer, rate, { strike: !this.#limitedBatches.get(name) })
    } catch (error) {
      this.#limitedBatches.set(name, true)
      throw error
    }
  }

  async #read({ token, nonce, after: cursor, limit }: Request<'read'>): Promise<Reply<'read'>> {
    const { standing, store, signer } = this.#parts
    const { view, witness } = standing
    // As after a restore. Judged by this older charter, a genuine entry could pass for a forgery.
    if (witness.charter < store.charterVersion)
      throw new PtnError('catching-up', "The node's charter is older than its store. It is asking its peers.")
    const log = logKeyOf(token)
    const bucket = bucketOf(log)
    // Decided before the read: what was fetched to catch up must be in the page.
    const state: Answer['state'] = !standing.holds(bucket)
      ? 'moved'
      : standing.isReady(bucket)
        ? 'ready'
        : 'catching-up'
    const { rows, more } = state === 'moved' ? { rows: [], more: false } : await store.page(log, cursor, limit)
    const [first, last] = [rows[0], rows.at(-1)]
    const span: Answer['span'] = first && last ? [first.position, last.position] : null
    const after = cursor ?? (more && span ? span[0] - 1 : 0)
    const through = cursor !== null && more && span ? span[1] : null
    const items = packItems(rows.map(({ id, bytes }) => ({ id, digest: sha256(bytes) })))
    const answer = answers.sign(signer, view.network, {
      ...this.#still(witness),
      log,
      nonce,
      state,
      after,
      through,
      span,
      items,
    })
    return { answer, entries: rows.map(({ bytes }) => bytes) }
  }

  async #takeCustody(proven: Uint8Array[]): Promise<Uint8Array> {
    const { standing, signer } = this.#parts
    const { view, witness } = standing
    const { entries } = await this.accept(proven)
    return custodies.sign(signer, view.network, { ...this.#still(witness), entries: custodyDigest(entries) })
  }

  async #store(arrivals: readonly (Arrival & { kind: number })[]): Promise<Kept[]> {
    const { standing, store, hasRoom, onErasureRequest } = this.#parts
    if (!hasRoom()) throw new PtnError('disk-failed', "The node's disk is full. It serves reads, and takes no writes.")
    store.charterVersion = Math.max(store.charterVersion, standing.view.charter.version)
    const kept = await store.add(arrivals)
    for (const [n, { kind, log }] of arrivals.entries())
      if (kind === KIND.erasureRequest && kept[n]?.isNew) onErasureRequest(log)
    return kept
  }

  /** A statement made across two epochs could convict an honest node. */
  #still(witness: Witness): Witness {
    if (witness.epoch === this.#parts.standing.epoch) return witness
    throw new PtnError('catching-up', 'The node has opened a new epoch. Try again.')
  }
}

export function custodyDigest(entries: readonly { id: Uint8Array }[]): Uint8Array {
  return sha256(concat(...entries.map(({ id }) => id)))
}

function writeRate({ charter }: View): Rate {
  const perSecond = charter.limits.entriesPerSecond
  return { perSecond, burst: BURST_SECONDS * perSecond }
}
