import { decodeViewDocument, PtnError, View } from '../../packages/core/src/index.ts'
import { createEngine, openStore } from '../../packages/node/src/engine.ts'
import { recordNewStore } from '../../packages/node/src/replica/standing.ts'
import { corrupt } from '../support/liar.ts'
import { Disk } from './disk.ts'

const RECONCILE_EVERY_MS = 4000

/** One node's machine: what survives a crash, and the real engine while it runs. */
export class Machine {
  engine = undefined
  environment = undefined
  /** The view's file, from the moment that the charter admits the node. */
  viewBytes = undefined
  /** The head's file, which is kept outside the store. */
  head = null
  lie = undefined
  skewMs = 0

  constructor(run, name, key, organization) {
    Object.assign(this, { run, name, organization, seed: key.seed, id: key.id, disk: new Disk(run.world.chance) })
  }

  async install(view) {
    await this.disk.open()
    await recordNewStore(await openStore(this.seed, this.disk, this.run.world.environment()))
    this.viewBytes = view.bytes
  }

  async start() {
    if (this.environment) return
    const { world, wires, machines, network } = this.run
    const environment = world.environment(this.skewMs)
    this.environment = environment
    await this.disk.open()
    const log = (level) => (fields, message) => {
      if (fields.err && !(fields.err instanceof PtnError)) this.run.fail(`${this.name} hit a bug: ${fields.err.stack}`)
      if (level !== 'debug') this.run.trace(`${this.name}: ${message} ${fields.err?.message ?? fields.cause ?? ''}`)
    }
    const engine = await createEngine({
      seed: this.seed,
      view: await View.open(network, decodeViewDocument(this.viewBytes)),
      database: this.disk,
      environment,
      logger: Object.fromEntries(['debug', 'info', 'warn', 'error'].map((level) => [level, log(level)])),
      reconcileEveryMs: RECONCILE_EVERY_MS,
      transport: {
        request: (peer, bytes) =>
          wires.call(
            this,
            environment,
            machines.find(({ id }) => id === peer),
            ({ peers }) => peers.serve(this.id, bytes),
          ),
      },
      saveView: async (view) => {
        this.viewBytes = view.bytes
      },
      hasRoom: () => true,
      onErased: () => {},
    })
    this.disk.environment = environment
    if (this.head) engine.standing.recall(this.head)
    if (this.lie) corrupt(engine, this.lie, this.run.isLiedAbout)
    this.engine = engine
    engine.start()
  }

  crash() {
    if (!this.engine) return
    this.head = this.engine.store.timeline.head ?? this.head
    this.environment.alive = false
    this.environment = this.engine = undefined
    this.disk.crash()
  }
}
