// One seed: a network under steady use and a string of faults, then calm, in which it has to become whole.
import { LIES } from '../support/liar.ts'
import { Reader, SUBJECTS, Writer } from './actors.ts'
import { FAULTS, noteRepairs } from './faults.ts'
import { Ledger } from './ledger.ts'
import { Machine } from './machine.ts'
import { AUTHOR, found, NODE_KEYS } from './stewards.ts'
import { Wires } from './wires.ts'
import { World } from './world.ts'

const STORM_MS = 12_000
const CALM_MS = 180_000

class Run {
  lines = []
  counts = {}
  failure = undefined
  stormy = true
  unrepaired = false
  ledger = new Ledger(this)

  constructor(seed) {
    this.world = new World(seed)
    this.wires = new Wires(this.world)
  }

  trace(line) {
    this.lines.push(`${(this.world.elapsedMs / 1000).toFixed(3).padStart(8)} ${line}`)
  }

  count(name, amount = 1) {
    this.counts[name] = (this.counts[name] ?? 0) + amount
  }

  fail(reason) {
    this.trace(`FAILED: ${reason}`)
    this.failure ??= reason
  }

  isNeeded(machine) {
    return machine.viewBytes !== undefined && this.view.members.node(machine.id).state !== 'retired'
  }

  async #setUp() {
    const { chance } = this.world
    const hasLiar = chance.happens(0.3)
    const founders = chance.between(hasLiar ? 4 : 3, 5)
    const keys = chance.shuffled(NODE_KEYS).slice(0, founders + 2)
    // A latecomer may be a second node of a founder.
    const organizationOf = (n) => `org-${n >= founders && chance.happens(0.3) ? chance.between(0, founders - 1) : n}`
    this.machines = keys.map((key, n) => new Machine(this, `n${n}`, key, organizationOf(n)))
    this.view = this.firstView = await found(this.machines, this.machines.slice(0, founders))
    this.network = this.view.network
    this.author = { network: this.network, organization: 'author', signer: AUTHOR.signer }
    this.derivationSecret = chance.bytes(32)
    this.badClock = chance.pick(this.machines)
    if (hasLiar) {
      this.liar = Object.assign(this.machines[0], { lie: chance.pick(LIES) })
      const share = chance.pick([32, 128, 256])
      this.isLiedAbout = (id) => id[0] < share
      // Two wrong votes are a quorum, so the one wrong clock is the liar's.
      this.badClock = this.liar
      this.count('liars')
    }
    for (const machine of this.machines.slice(0, founders)) await machine.install(this.view)
    for (const machine of this.machines.slice(0, founders)) await machine.start()
    this.writers = [await Writer.start(this, 'w0'), await Writer.start(this, 'w1')]
    this.reader = new Reader(this, 'reader')
    this.clients = [...this.writers, this.reader]
  }

  /** Does `work` at random moments during the storm, without waiting for it. */
  async #nowAndThen(meanMs, work) {
    while (this.stormy) {
      await this.world.sleep(this.world.chance.between(0, 2 * meanMs))
      if (this.stormy) work().catch((error) => this.fail(error.stack))
    }
  }

  async #storm() {
    const { world } = this
    const { chance } = world
    // Each run has only some kinds of fault, and so goes deeper into those than a mix of all would.
    const kinds = Object.keys(FAULTS).filter(() => chance.happens(0.6))
    this.#nowAndThen(450, () => chance.pick(this.writers).log())
    this.#nowAndThen(1500, () => chance.pick(this.writers).check())
    this.#nowAndThen(1500, () => this.reader.auditSomething())
    this.#nowAndThen(40, async () => this.ledger.checkQuorums())
    while (world.elapsedMs < STORM_MS && !this.failure) {
      await world.sleep(chance.pick([chance.between(0, 50), chance.between(0, 2000)]))
      noteRepairs(this)
      const kind = chance.pick(kinds) ?? 'crash'
      const line = await FAULTS[kind](this)
      if (!line) continue
      this.trace(line)
      this.count(kind)
      // A fault is most dangerous in the moment after it.
      world.after(chance.between(0, 150), () => this.reader.auditSomething().catch((error) => this.fail(error.stack)))
    }
    this.stormy = false
  }

  async #calm() {
    const { world, wires, ledger } = this
    Object.assign(wires, { isCut: () => false, lossRate: 0, repeatRate: 0 })
    this.trace('calm')
    const members = this.machines.filter((machine) => this.isNeeded(machine))
    for (const machine of members) await machine.start()
    await world.sleep(1000)
    // A newcomer could not pass it on: the others do not talk to a node that their charter lacks.
    await members[0].engine.coordinator.handle('view', this.view.bytes)

    let obstacle = 'nothing was checked'
    while (obstacle && !this.failure && world.elapsedMs < STORM_MS + CALM_MS) {
      await world.sleep(2000)
      obstacle = this.writers.some(({ outbox }) => outbox.depth > 0)
        ? 'an outbox is not empty'
        : await ledger.divergence()
      for (const subject of obstacle ? [] : SUBJECTS) {
        const { complete, problems } = await this.reader.audit(subject)
        if (!complete) obstacle = `an audit is not complete (${problems.map(({ code }) => code)})`
      }
      for (const { engine } of members) ledger.checkEjections(engine.standing.view)
    }
    for (const { connection } of this.writers) ledger.checkEjections(connection.view)
    if (obstacle) this.fail(`After three minutes of calm, ${obstacle}.`)
    this.count('acknowledged entries', ledger.acknowledged.size)
    this.count('ejections', members.at(-1).engine.standing.view.ejections.length)
  }

  async story() {
    await this.#setUp()
    await this.#storm()
    if (!this.failure) await this.#calm()
  }
}

export async function simulate(seed) {
  const run = new Run(seed)
  await run.world.play(run.story()).catch((error) => run.fail(error.stack))
  const { failure, counts, lines } = run
  return { failure, counts, lines }
}
