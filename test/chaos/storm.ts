// Real node processes under steady writes, killed at random. Afterwards, is every acknowledged entry there?
import { setTimeout as delay } from 'node:timers/promises'
import { access, changeProviderSettings, quietProvider } from '../support/accesses.ts'
import { caughtUp, statusOf } from '../support/devnet.ts'
import { launch, MAIN } from '../support/processes.ts'
import { until } from '../support/wait.ts'

const SUBJECTS = 8
const RESOURCES = 5

/** `prefix` is the command that puts a node's process on its host; `flags` say where it listens. */
async function start(node) {
  const [command, ...args] = [
    ...(node.prefix ?? []),
    process.execPath,
    MAIN,
    'node',
    'run',
    node.dir,
    ...(node.flags ?? []),
  ]
  const run = launch(command, args)
  node.run = run
  await until('the node serves', () => run.output.stderr.includes('"msg":"started"') || run.child.exitCode !== null)
  if (run.child.exitCode !== null) throw new Error(`A node did not start: ${(await run.done).stderr}`)
}

/** Logs a few accesses every few milliseconds. Only those that a flush has covered count as acknowledged. */
function writeSteadily(provider, chance) {
  const logged = []
  const state = { acknowledged: [], running: true }
  const writing = async () => {
    while (state.running) {
      const subject = `subject ${chance.between(1, SUBJECTS)}`
      const some = Array.from({ length: 3 }, () =>
        provider.log(access({ subject, resource: `/r/${chance.between(1, RESOURCES)}` })),
      )
      for (const { id } of await Promise.all(some)) logged.push({ id, subject })
      await delay(20)
    }
  }
  const flushing = async () => {
    while (state.running) {
      const covered = logged.length
      await provider.flush({ timeoutMs: 500 }).then(
        () => (state.acknowledged = logged.slice(0, covered)),
        () => {},
      )
      await delay(20)
    }
  }
  const done = Promise.all([writing(), flushing()])
  const stop = () => {
    state.running = false
    return done
  }
  return Object.assign(state, { logged, stop })
}

async function lacking(provider, subject, owed) {
  const { complete, entries } = await provider.audit({ subject })
  const shown = new Set(entries.map(({ id }) => id))
  return { complete, lost: owed.filter((entry) => entry.subject === subject && !shown.has(entry.id)).length }
}

/** `midway` runs once, halfway through. Returns the run's figures; `lost` must be 0. */
export async function storm({ nodes, providers }, { kills, chance, midway = async () => {} }) {
  changeProviderSettings(providers[0].dir, { gateways: nodes.map(({ gateway }) => gateway), spotCheckSeconds: 1 })
  const figures = { kills: 0, lost: 0, completeAudits: 0, unconfirmedAudits: 0 }
  let provider = null
  let writer = null
  const auditOne = async (owed, subject = `subject ${chance.between(1, SUBJECTS)}`) => {
    const { complete, lost } = await lacking(provider, subject, owed)
    figures[complete ? 'completeAudits' : 'unconfirmedAudits']++
    if (complete) figures.lost += lost
    return complete
  }
  try {
    await Promise.all(nodes.map(start))
    await caughtUp(nodes)
    provider = await quietProvider(providers[0].dir)
    writer = writeSteadily(provider, chance)
    for (let half = kills / 2; figures.kills < kills; ) {
      await delay(chance.between(0, 500))
      const victims = chance
        .shuffled(nodes)
        .slice(0, Math.min(kills - figures.kills, chance.pick([1, 1, 1, 2, 2, nodes.length])))
      await Promise.all(victims.map(({ run }) => run.stop('SIGKILL')))
      figures.kills += victims.length
      await Promise.all([
        auditOne(writer.acknowledged),
        ...victims.map((node) => delay(chance.between(0, 700)).then(() => start(node))),
      ])
      if (figures.kills < half) continue
      half = Infinity
      await midway({ writer, auditOne })
    }

    await writer.stop()
    await provider.flush({ timeoutMs: 120_000 })
    await caughtUp(nodes)
    // Each subject has a channel, and a listing for each of its logs.
    const stored = async () => (await Promise.all(nodes.map(statusOf))).reduce((sum, { entries }) => sum + entries, 0)
    let indexEntries = 0
    for (let n = 1; n <= SUBJECTS; n++) {
      if (!(await auditOne(writer.logged, `subject ${n}`))) throw new Error('The last audit is not complete.')
      const resources = new Set(
        (await provider.audit({ subject: `subject ${n}` })).entries.map(({ resource }) => resource),
      )
      indexEntries += resources.size + Math.sign(resources.size)
    }
    await until(
      'there are three copies of everything',
      async () => (await stored()) === 3 * (writer.logged.length + indexEntries),
    )
    const statuses = await Promise.all(nodes.map(statusOf))
    const sum = (read) => statuses.reduce((total, status) => total + read(status), 0)
    return {
      ...figures,
      acknowledged: writer.logged.length,
      ejected: sum(({ ejected }) => ejected.length),
      losses: sum(({ losses, provenLosses }) => losses + provenLosses),
    }
  } finally {
    await writer?.stop()
    await provider?.close({ timeoutMs: 0 })
    await Promise.all(nodes.map(({ run }) => run?.stop('SIGKILL')))
  }
}
