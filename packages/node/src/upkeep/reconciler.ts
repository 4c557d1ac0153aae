// Replicas compare checksums of the ranges that they share, and descend where those differ. Each side only pulls.
import { chunks, equal, LIMITS, PtnError, sha256, type View } from '@ptn/core'
import {
  DIGEST_BYTES,
  type Handlers,
  type MessageType,
  PEER_LIMITS,
  packRangeItems,
  type Reply,
  type Request,
  type Scope,
  unpackRangeItems,
} from '../peers/messages.ts'
import type { Peers } from '../peers/peers.ts'
import type { Relations } from '../peers/relations.ts'
import type { Replica } from '../replica/replica.ts'
import type { Standing } from '../replica/standing.ts'
import { type Checksum, encodeChecksum } from '../store/checksum.ts'
import type { Item } from '../store/layout.ts'
import { type BucketFilter, checksumIn, itemsIn, LONGEST_RANGE, subranges } from '../store/ranges.ts'
import type { Store } from '../store/store.ts'

export interface ReconcilerParts {
  standing: Standing
  store: Store
  replica: Replica
  peers: Peers
  relations: Relations
}

type Ask = <T extends MessageType>(type: T, body: Request<T>) => Promise<Reply<T>>

interface Pull {
  ask: Ask
  scope: Scope
  wanted: BucketFilter
  gain(count: number): void
}

/** Listing this many ids costs less than comparing sixteen subranges and then listing. */
const WORTH_LISTING = 48
/** When most of a range is missing here, descending would only confirm that. */
const WORTH_LISTING_IF_MOSTLY_NEW = 2048
const FETCHED_AT_ONCE = 64

function digestOf(checksum: Checksum): Uint8Array {
  return sha256(encodeChecksum(checksum)).subarray(0, DIGEST_BYTES)
}

function bucketsIn(view: View, scope: Scope, asker: string, peer: string): BucketFilter {
  const placement = view.placement()
  return (bucket) => {
    const { replicas } = placement.assign(bucket)
    return replicas.includes(asker) && replicas.includes(peer) === (scope === 'shared')
  }
}

export class Reconciler {
  readonly handlers: Pick<Handlers, 'checksums' | 'list' | 'fetch'> = {
    checksums: (request, from) => this.#parts.store.reading(this.#checksums(request, from)),
    list: (request, from) => this.#parts.store.reading(this.#list(request, from)),
    fetch: (request, from) => this.#fetch(request, from),
  }
  readonly #parts: ReconcilerParts

  constructor(parts: ReconcilerParts) {
    this.#parts = parts
  }

  /** Fetches all that the peer has and this node should. Resolves to the number of entries gained. */
  async pullFrom(peer: string): Promise<number> {
    const { standing, store, peers, relations } = this.#parts
    const greeting = await relations.greet(peer)
    const { view, epoch, scrubOwed } = standing
    if (scrubOwed || !view.takesPart(peer) || !view.takesPart(standing.self)) return 0

    let gained = 0
    let asked = 0
    const ask: Ask = (type, body) => {
      // An honest peer differs from us in no more than what the two of us hold. A liar could go on for ever.
      if (++asked > 64 + (store.size + gained) / 4)
        throw new PtnError('refused', `Node ${peer} claims entries that it does not deliver.`)
      return peers.call(peer, type, body, { view, epoch: greeting.epoch })
    }
    const scopes: Scope[] = standing.hasPulled(peer) ? ['shared'] : ['shared', 'former']
    for (const scope of scopes) {
      const wanted = bucketsIn(view, scope, standing.self, peer)
      await store.reading(this.#descend({ ask, scope, wanted, gain: (count) => (gained += count) }, ['']))
    }
    if (standing.epoch === epoch) standing.notePulled(peer, greeting.wholeSince)
    return gained
  }

  async #descend(pull: Pull, ranges: string[]): Promise<void> {
    const theirs = await pull.ask('checksums', { scope: pull.scope, ranges })
    const deeper: string[] = []
    const lists: { ranges: string[]; count: number }[] = []
    for (const [n, range] of ranges.entries()) {
      const [count, digest] = theirs[n] ?? malformed('too few checksums')
      if (count === 0) continue
      const ours = await checksumIn(this.#parts.store, range, pull.wanted)
      if (equal(digest, digestOf(ours))) continue
      if (
        count > (ours.count < count / 2 ? WORTH_LISTING_IF_MOSTLY_NEW : WORTH_LISTING) &&
        range.length < LONGEST_RANGE
      ) {
        deeper.push(...subranges(range))
        continue
      }
      // Half the limit, since the ranges may grow before they are listed.
      if ((lists.at(-1)?.count ?? Infinity) + count > PEER_LIMITS.listedItems / 2) lists.push({ ranges: [], count: 0 })
      const list = lists.at(-1) as (typeof lists)[number]
      list.ranges.push(range)
      list.count += count
    }
    for (const list of lists) {
      await this.#fetchMissing(
        pull,
        unpackRangeItems(await pull.ask('list', { scope: pull.scope, ranges: list.ranges })),
      )
    }
    for (const next of chunks(deeper, PEER_LIMITS.ranges)) await this.#descend(pull, next)
  }

  async #fetchMissing({ ask, gain }: Pull, listed: Item[]): Promise<void> {
    const { store, replica } = this.#parts
    for (const items of chunks(listed, PEER_LIMITS.fetchedItems)) {
      const here = await store.locate(items)
      let missing = items.filter(({ erased }, n) => !here[n] || (erased && !here[n].erased))
      while (missing.length > 0) {
        const { handled, entries } = await ask('fetch', packRangeItems(missing))
        gain((await replica.accept(entries)).added)
        missing = missing.slice(handled)
      }
    }
  }

  async #checksums({ scope, ranges }: Request<'checksums'>, from: string): Promise<Reply<'checksums'>> {
    const { standing, store } = this.#parts
    if (standing.scrubOwed) throw new PtnError('catching-up', 'The node is checking its store.')
    const wanted = bucketsIn(standing.view, scope, from, standing.self)
    const reply: Reply<'checksums'> = []
    for (const range of disjoint(ranges)) {
      const checksum = await checksumIn(store, range, wanted)
      reply.push([checksum.count, digestOf(checksum)])
    }
    return reply
  }

  async #list({ scope, ranges }: Request<'list'>, from: string): Promise<Reply<'list'>> {
    const { standing, store } = this.#parts
    const wanted = bucketsIn(standing.view, scope, from, standing.self)
    const items: Item[] = []
    for (const range of disjoint(ranges)) {
      for await (const item of itemsIn(store, range, wanted)) {
        if (items.push(item) > PEER_LIMITS.listedItems)
          throw new PtnError('too-large', `The ranges hold over ${PEER_LIMITS.listedItems} entries.`)
      }
    }
    return packRangeItems(items)
  }

  async #fetch(packed: Request<'fetch'>, from: string): Promise<Reply<'fetch'>> {
    const { standing, store } = this.#parts
    const items = unpackRangeItems(packed)
    const placement = standing.view.placement()
    if (items.length === 0) malformed('no items')
    if (!items.every(({ bucket }) => placement.assign(bucket).replicas.includes(from))) {
      throw new PtnError('refused', 'Only the replicas of a log may fetch its entries.')
    }
    const reply: Reply<'fetch'> = { handled: 0, entries: [] }
    let bytes = 0
    for (const some of chunks(items, FETCHED_AT_ONCE)) {
      for (const row of await store.find(some)) {
        if (bytes > LIMITS.payloadBytes) return reply
        reply.handled++
        if (row) reply.entries.push(row.bytes)
        bytes += row?.bytes.length ?? 0
      }
    }
    return reply
  }
}

/** So that no request costs more than one pass over the store. */
function disjoint(ranges: string[]): string[] {
  const ordered = ranges.every(
    (range, n) => n === 0 || (range.length === ranges[0]?.length && range > (ranges[n - 1] as string)),
  )
  return ordered ? ranges : malformed('ranges that are not of one length and in order')
}

function malformed(what: string): never {
  throw new PtnError('malformed', `A reconciliation message has ${what}.`)
}
