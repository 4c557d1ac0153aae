// A whole node but for its sockets and files, which are passed in. The simulation runs this very class.
import { createSigner, derive, type Environment, nodeId, type View } from '@ptn/core'
import type { Database } from '@ptn/host'
import { Coordinator } from './gateway/coordinator.ts'
import type { Logger } from './logger.ts'
import type { Handlers } from './peers/messages.ts'
import { Peers, type Transport } from './peers/peers.ts'
import { Relations } from './peers/relations.ts'
import { Replica } from './replica/replica.ts'
import { Standing } from './replica/standing.ts'
import { Store } from './store/store.ts'
import { Eraser } from './upkeep/eraser.ts'
import { Reconciler } from './upkeep/reconciler.ts'
import { Scrubber } from './upkeep/scrubber.ts'
import { Upkeep } from './upkeep/upkeep.ts'

export interface EngineParts {
  /** The node's Ed25519 seed. */
  seed: Uint8Array
  view: View
  database: Database
  transport: Transport
  environment: Environment
  logger: Logger
  reconcileEveryMs: number
  saveView(view: View): Promise<void>
  hasRoom(): boolean
  /** The body at this position was replaced by a mark, and may linger in the database's files. */
  onErased(position: number): void
}

export interface Engine {
  store: Store
  standing: Standing
  peers: Peers
  relations: Relations
  replica: Replica
  reconciler: Reconciler
  scrubber: Scrubber
  upkeep: Upkeep
  coordinator: Coordinator
  /** Starts the background work. Requests are served from the moment that the engine exists. */
  start(): void
  stop(): Promise<void>
}

export function openStore(seed: Uint8Array, database: Database, environment: Environment): Promise<Store> {
  return Store.open({ database, environment, secret: derive(seed, 'store-row') })
}

export async function createEngine(parts: EngineParts): Promise<Engine> {
  const { seed, database, environment, logger } = parts
  const signer = createSigner(seed)
  const self = nodeId.encode(signer.publicKey)
  const store = await openStore(seed, database, environment)
  const standing = await Standing.load({ self, store, environment, logger }, parts.view)
  const common = { ...parts, signer, store, standing }

  const peers: Peers = new Peers({ ...common, handlers: () => handlers })
  const relations = await Relations.load({ ...common, peers, onNewEpoch: (peer) => upkeep.wakeFor(peer) })
  const replica: Replica = new Replica({
    ...common,
    onErasureRequest(log) {
      eraser.consider(log)
      upkeep.wakeErasure()
    },
  })
  const reconciler = new Reconciler({ ...common, replica, peers, relations })
  const eraser = new Eraser({ ...common, replica, relations })
  const scrubber = new Scrubber({ ...common, visit: (row) => eraser.visit(row) })
  const schedule = { environment, logger, intervalMs: parts.reconcileEveryMs }
  const upkeep: Upkeep = new Upkeep({ ...common, relations, reconciler, scrubber, eraser, schedule })
  const coordinator = new Coordinator({ ...common, peers, relations })
  const handlers: Handlers = { ...relations.handlers, ...replica.handlers, ...reconciler.handlers, ...eraser.handlers }

  return {
    store,
    standing,
    peers,
    relations,
    replica,
    reconciler,
    scrubber,
    upkeep,
    coordinator,
    start() {
      standing.onEpoch = () => upkeep.wake()
      upkeep.wake()
    },
    async stop() {
      peers.stop()
      await upkeep.stop()
      await relations.save().catch(() => {})
      await store.idle()
    },
  }
}
