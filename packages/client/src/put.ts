import {
  decode,
  encodeWrite,
  equal,
  expected,
  fromRefusal,
  MerkleTree,
  type NodeRefusal,
  type OutgoingEntry,
  PtnError,
  peekLog,
  receipts,
  sha256,
  signBatch,
  type View,
  type Writer,
  writeReplySchema,
} from '@ptn/core'
import { type Connection, expectView, mostTelling } from './connection.ts'

export interface PutResult {
  /** For each entry: whether a quorum of its replicas has signed for it. */
  acknowledged: boolean[]
  /** Why some entry was not acknowledged. */
  problem: PtnError | undefined
  batch: Uint8Array
  /** By node. */
  receipts: Map<string, Uint8Array>
}

/** The receipts that count in one view. A quorum is never made up across views. */
class Tally {
  readonly view: View
  readonly receipts = new Map<string, Uint8Array>()
  readonly #replicas: (readonly string[])[]
  readonly #keepers: Set<string>[]

  constructor(view: View, logs: readonly Uint8Array[]) {
    this.view = view
    this.#replicas = logs.map((log) => view.replicasOf(log))
    this.#keepers = logs.map(() => new Set())
  }

  async count(bytes: Uint8Array, batchId: Uint8Array): Promise<void> {
    const receipt = await receipts.open(bytes, this.view.members).catch(expected)
    if (receipt instanceof PtnError || !this.view.isNamedBy(receipt) || !equal(receipt.batch, batchId)) return
    const kept = receipt.kept.filter(([index]) => this.#replicas[index]?.includes(receipt.node))
    for (const [index] of kept) this.#keepers[index]?.add(receipt.node)
    if (kept.length > 0) this.receipts.set(receipt.node, bytes)
  }

  get acknowledged(): boolean[] {
    return this.#keepers.map((keepers) => keepers.size >= this.view.charter.quorum)
  }
}

/** Signs the entries as one batch, sends it, and verifies the receipts. Repeating it is harmless. */
export async function put(
  connection: Connection,
  writer: Writer,
  entries: readonly OutgoingEntry[],
  { waitForAll = false }: { waitForAll?: boolean } = {},
): Promise<PutResult> {
  const headers = entries.map(({ headerBytes }) => headerBytes)
  const logs = headers.map(peekLog)
  const tree = new MerkleTree(headers)
  const batch = signBatch(writer, tree, entries.length, connection.environment.now())
  const batchId = sha256(batch)
  const request = encodeWrite(writer.network, batch, entries, waitForAll)

  let tally: Tally | undefined
  let refusals: NodeRefusal[] = []
  const errors = await connection.failOver(async (gateway, view) => {
    const reply = decode(writeReplySchema, await connection.call(gateway, 'write', request), "The gateway's reply")
    expectView(view, reply.view)
    if (tally?.view !== view) tally = new Tally(view, logs)
    for (const receipt of reply.receipts) await tally.count(receipt, batchId)
    refusals = reply.refusals
    // Refusals are not signed, so none is a reason to stay with this gateway.
    return tally.acknowledged.every(Boolean)
  })

  const acknowledged = tally?.acknowledged ?? entries.map(() => false)
  return {
    acknowledged,
    problem: acknowledged.every(Boolean)
      ? undefined
      : tally
        ? withoutQuorum(tally.view, refusals)
        : mostTelling(errors),
    receipts: tally?.receipts ?? new Map(),
    batch,
  }
}

function isRateLimit({ code }: NodeRefusal): boolean {
  return code === 'rate-limited'
}

function withoutQuorum({ charter }: View, refusals: readonly NodeRefusal[]): PtnError {
  const limit = refusals.find(isRateLimit)
  if (limit) return fromRefusal(limit)
  const summary = `Fewer than ${charter.quorum} of ${charter.copies} replicas signed.`
  return new PtnError('unconfirmed', `${summary} ${refusals[0]?.message ?? 'The gateways gave no valid receipts.'}`)
}
