// What goes wrong in a run. Each fault returns a line for the trace, or nothing if its moment is not right.
import { countLeftovers } from '../../packages/node/src/upkeep/handover.ts'
import { Disk } from './disk.ts'
import { amend } from './stewards.ts'

const stateOf = (run, machine) => run.view.members.findNode(machine.id)?.state
const running = (run) => run.machines.filter(({ engine }) => engine)
const honestActive = (run) =>
  run.machines.filter((machine) => stateOf(run, machine) === 'active' && machine !== run.liar)

function canSpare(run, machine, newcomers = []) {
  return (
    new Set(
      [...honestActive(run), ...newcomers].filter((other) => other !== machine).map(({ organization }) => organization),
    ).size >= 3
  )
}

/**
 * Two copies survive one loss. So there is a next one only when the last is repaired, and none beside a liar, who may
 * be the other keeper.
 */
function mayLose(run) {
  if (run.liar || run.unrepaired) return false
  run.unrepaired = true
  return true
}

export function noteRepairs(run) {
  const members = run.machines.filter(({ id }) => run.view.takesPart(id))
  if (members.every(({ engine }) => engine?.standing.view.id === run.view.id && !engine.standing.catchingUp))
    run.unrepaired = false
}

/** The steward tells one node, who may be cut off from the rest, and is sure to tell another later. */
async function publish(run, changes, told = run.world.chance.pick(running(run))) {
  run.view = await amend(run.view, ...changes)
  for (const [machine, state] of changes) {
    if (state === 'retired') machine.crash()
    if (machine.viewBytes) continue
    await machine.install(run.view)
    await machine.start()
  }
  told?.engine?.coordinator.handle('view', run.view.bytes).catch((error) => run.fail(error.stack))
}

function cutOff(run, machine) {
  run.wires.isCut = (from, to) => from === machine || to === machine
}

async function whileDown(run, machine, change = async () => {}) {
  const { chance } = run.world
  machine.crash()
  await change()
  run.world.after(
    chance.pick([0, chance.between(0, 1000), chance.between(0, 8000)]),
    () => run.isNeeded(machine) && machine.start(),
  )
}

function lose(name, change) {
  return async (run) => {
    const machine = run.world.chance.pick(running(run))
    if (!machine || !mayLose(run)) return undefined
    await whileDown(run, machine, () => change(machine, run))
    return `${machine.name} ${name}`
  }
}

export const FAULTS = {
  async crash(run) {
    const { chance } = run.world
    const victims = chance.shuffled(running(run)).slice(0, chance.pick([1, 1, 1, 2, 9]))
    for (const machine of victims) await whileDown(run, machine)
    return `crash of ${victims.map(({ name }) => name)}`
  },
  partition(run) {
    const { chance } = run.world
    const parties = [...run.machines, ...run.clients]
    const side = new Set(parties.filter(() => chance.happens(0.5)))
    const oneWay = chance.happens(0.2)
    // Clients that see both sides are the harder case: they can be served by either.
    const spared = new Set(chance.happens(0.6) ? run.clients : [])
    run.wires.isCut = (from, to) =>
      !spared.has(from) && !spared.has(to) && side.has(from) !== side.has(to) && (!oneWay || side.has(from))
    return `partition of ${[...side].map(({ name }) => name)}`
  },
  isolate(run) {
    const machine = run.world.chance.pick(run.machines)
    cutOff(run, machine)
    return `${machine.name} is cut off`
  },
  heal(run) {
    run.wires.isCut = () => false
    return 'no partition'
  },
  noise(run) {
    Object.assign(run.wires, {
      lossRate: run.world.chance.pick([0, 0, 0.02, 0.1]),
      repeatRate: run.world.chance.pick([0, 0.1]),
    })
    return `${run.wires.lossRate} of messages are lost, ${run.wires.repeatRate} repeated`
  },
  clock(run) {
    const { badClock, world } = run
    badClock.skewMs = world.chance.pick([-1, 1]) * world.chance.pick([5000, 3_600_000, 400 * 86_400_000])
    if (badClock.environment) badClock.environment.skewMs = badClock.skewMs
    return `the clock of ${badClock.name} is off by ${badClock.skewMs} ms`
  },
  async backup(run) {
    for (const machine of running(run)) machine.backup = await machine.disk.copy()
    return 'backups are made'
  },
  wipe: lose('loses its store', (machine, run) => {
    machine.disk = new Disk(run.world.chance)
  }),
  restore: lose('is restored from its backup', async (machine) => {
    machine.disk = (await machine.backup?.copy()) ?? machine.disk
  }),
  damage: lose('has damaged bytes', (machine) => machine.disk.damage()),
  async join(run) {
    const newcomers = run.machines.filter(({ viewBytes }) => !viewBytes).slice(0, run.world.chance.between(1, 2))
    if (newcomers.length === 0) return undefined
    await publish(
      run,
      newcomers.map((machine) => [machine, 'active']),
    )
    return `${newcomers.map(({ name }) => name)} join`
  },
  async leave(run) {
    const machine = run.world.chance.pick(honestActive(run))
    if (!canSpare(run, machine)) return undefined
    const vanishes = run.world.chance.happens(0.3) && mayLose(run)
    await publish(run, [[machine, vanishes ? 'retired' : 'retiring']])
    return `${machine.name} ${vanishes ? 'vanishes' : 'starts to retire'}`
  },
  /** News of a join stays on one side, while clients reach both. */
  async joinBehindPartition(run) {
    const newcomer = run.machines.find(({ viewBytes }) => !viewBytes)
    const informed = run.world.chance.pick(running(run))
    if (!newcomer || !informed) return undefined
    const isAhead = (machine) => machine === newcomer || machine === informed
    run.wires.isCut = (from, to) =>
      run.machines.includes(from) && run.machines.includes(to) && isAhead(from) !== isAhead(to)
    await publish(run, [[newcomer, 'active']], informed)
    for (const { connection } of run.writers) await connection.learn(run.view.document)
    return `${newcomer.name} joins, and only ${informed.name} knows`
  },
  /** One replica misses some writes. The moment that it is back, another that has them is cut off, and retired. */
  async leaveUnheard(run) {
    const [behind, leaver] = run.world.chance.shuffled(honestActive(run))
    if (!canSpare(run, leaver)) return undefined
    cutOff(run, behind)
    await run.world.sleep(1500)
    cutOff(run, leaver)
    await publish(run, [[leaver, 'retiring']], behind)
    return `${leaver.name} starts to retire while cut off, after ${behind.name} was`
  },
  async retire(run) {
    const isEmpty = ({ engine }) => engine.standing.view.id === run.view.id && countLeftovers(engine) === 0
    const machine = running(run).find((each) => stateOf(run, each) === 'retiring' && isEmpty(each))
    if (!machine) return undefined
    await publish(run, [[machine, 'retired']])
    return `${machine.name} has retired`
  },
  async readmit(run) {
    const isOut = (machine) =>
      stateOf(run, machine) === 'retiring' ||
      (machine === run.liar && running(run)[0]?.engine.standing.view.isEjected(machine.id))
    const machine = run.machines.find(isOut)
    if (!machine) return undefined
    await publish(run, [[machine, 'active']])
    return `${machine.name} is readmitted`
  },
}
