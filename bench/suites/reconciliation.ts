// What it costs two real nodes to compare their stores: bytes on the TCP connection, and rows read from LevelDB.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Server } from 'node:net'
import { foundDevnet } from '../../packages/cli/src/devnet/found.ts'
import {
  bucketOf,
  encodeProven,
  KIND,
  MerkleTree,
  makeEntry,
  signBatch,
  type Writer,
} from '../../packages/core/src/index.ts'
import type { Database } from '../../packages/host/src/index.ts'
import { type RunningNode, readNodeFolder, startNode } from '../../packages/node/src/index.ts'
import type { Arrival } from '../../packages/node/src/store/store.ts'
import { readSigners } from '../../packages/wrapper/src/index.ts'
import { timeMs, until } from '../measure/load.ts'
import { count, type Table } from '../report/format.ts'
import { demand, type Findings, type Run } from '../suite.ts'

const BATCH = 1000
const DIFFERENCES = 100
const ENTRIES_PER_LOG = 10

const meter = { wireBytes: 0, rowsRead: 0 }

/** Stands before a node's libp2p port, and counts all that passes: encryption and framing included. */
async function relayTo(port: number): Promise<Server> {
  const relay = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true })
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      from
        .on('data', (bytes) => (meter.wireBytes += bytes.length))
        .on('error', () => to.destroy())
        .pipe(to)
    }
  })
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  return relay.unref()
}

function countReads(database: Database): void {
  const { get, getMany, iterator } = database
  const counting = <T>(rows: number, result: T): T => {
    meter.rowsRead += rows
    return result
  }
  Object.assign(database, {
    get: (key: Uint8Array) => counting(1, get.call(database, key, {})),
    getMany: (keys: Uint8Array[]) => counting(keys.length, getMany.call(database, keys, {})),
    iterator(options: object) {
      const scan = iterator.call(database, options)
      const close = scan.close.bind(scan)
      return Object.assign(scan, { close: () => counting(scan.count, close()) })
    },
  })
}

function signedEntries(writer: Writer, logs: readonly Uint8Array[]): Arrival[] {
  const entries = logs.map((log) =>
    makeEntry({ kind: KIND.event, log, writer: writer.organization, link: null }, randomBytes(576)),
  )
  const tree = new MerkleTree(entries.map(({ headerBytes }) => headerBytes))
  const batchBytes = signBatch(writer, tree, entries.length, Date.now())
  return entries.map((entry, index) => {
    const bytes = encodeProven({ ...entry, batchBytes, index, proof: tree.prove(index), mark: null })
    return { id: entry.id, log: entry.header.log, bucket: bucketOf(entry.header.log), erased: false, bytes }
  })
}

/** Both directions, since each side only pulls. */
async function reconcile(name: string, a: RunningNode, b: RunningNode, entryBytes: number): Promise<string[]> {
  Object.assign(meter, { wireBytes: 0, rowsRead: 0 })
  const elapsedMs = await timeMs(() =>
    a.engine.reconciler.pullFrom(b.id).then(() => b.engine.reconciler.pullFrom(a.id)),
  )
  return [
    name,
    count(meter.wireBytes),
    count(meter.wireBytes - entryBytes),
    count(meter.rowsRead),
    `${count(elapsedMs)} ms`,
  ]
}

async function compareStores(dir: string, entries: number): Promise<Table> {
  const { network, nodes, providers } = await foundDevnet(dir, { nodes: 2, reconcileEvery: '1d' })
  const writer = { network, organization: 'general-hospital', signer: (await readSigners(providers[0]?.dir ?? ''))[0] }
  const running: RunningNode[] = []
  const relayed: string[] = []
  try {
    for (const node of nodes) {
      const relay = await relayTo(Number((await readNodeFolder(node.dir)).settings.listen[0]?.split('/').at(-1)))
      const announce = [`/ip4/127.0.0.1/tcp/${(relay.address() as AddressInfo).port}`]
      running.push(await startNode(node.dir, { announce, bootstrap: [...relayed], logLevel: 'error' }))
      relayed.push(...announce)
    }
    const [a, b] = running as [RunningNode, RunningNode]
    await until('each has reconciled with the other', 60, () => {
      // A first round that fails, as when the peer is still starting, might not be tried again for a day.
      const waiting = running.filter((node) => node.status().lastReconciliation === null)
      for (const node of waiting) node.engine.upkeep.wakeFor((node === a ? b : a).id)
      return waiting.length === 0
    })
    // From here on only the measured rounds run.
    await Promise.all(running.map(({ engine }) => engine.upkeep.stop()))

    const logs = Array.from({ length: entries / ENTRIES_PER_LOG }, () => randomBytes(20))
    const someLogs = (length: number): Uint8Array[] =>
      Array.from({ length }, () => logs[Math.floor(Math.random() * logs.length)] as Uint8Array)
    for (let filled = 0; filled < entries; filled += BATCH) {
      const arrivals = signedEntries(writer, someLogs(BATCH))
      await Promise.all(running.map(({ engine }) => engine.store.add(arrivals)))
    }
    for (const { engine } of running) countReads(engine.store.database)
    const equal = await reconcile('equal stores', a, b, 0)

    const extra = signedEntries(writer, someLogs(DIFFERENCES))
    await a.engine.store.add(extra.slice(0, DIFFERENCES / 2))
    await b.engine.store.add(extra.slice(DIFFERENCES / 2))
    const differing = await reconcile(
      `${DIFFERENCES} differences`,
      a,
      b,
      extra.reduce((sum, { bytes }) => sum + bytes.length, 0),
    )
    demand(
      running.every((node) => node.status().entries === entries + DIFFERENCES),
      'the stores did not converge',
    )
    return [
      `Reconciliation: ${count(entries)} entries`,
      ['', 'bytes', 'less the entries', 'rows read', 'time'],
      equal,
      differing,
    ]
  } finally {
    await Promise.all(running.map((node) => node.stop()))
  }
}

export async function reconciliation({ dir, quick }: Run): Promise<Findings> {
  const table = await compareStores(dir, quick ? 5000 : 1_000_000)
  const notes = ['Two nodes pull from one another once. Bytes are counted on the TCP connection, framing included.']
  return { tables: [table], notes, targets: [], plots: {}, raw: {} }
}
