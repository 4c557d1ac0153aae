import { isAlive, launchPtn, scratch } from './processes.ts'
import { until } from './wait.ts'

export async function statusOf({ gateway }) {
  return (await fetch(`${gateway}/v1/status`, { signal: AbortSignal.timeout(5000) })).json()
}

export function caughtUp(nodes) {
  return until('the nodes have caught up', async () =>
    (await Promise.all(nodes.map(statusOf))).every((status) => !status.catchingUp),
  )
}

/** `ptn devnet`, with ways to kill its nodes and start them again. */
export async function startDevnet({ nodes = 3, dir = scratch(), reconcileEvery = '500ms' } = {}) {
  const devnet = launchPtn([
    'devnet',
    '--dir',
    dir,
    '--nodes',
    String(nodes),
    '--reconcile-every',
    reconcileEvery,
    '--json',
  ])
  const description = JSON.parse(await devnet.firstLine())
  const restarted = []
  return {
    ...description,
    dir,
    async kill(node, signal = 'SIGKILL') {
      process.kill(node.pid, signal)
      await until('the node is gone', () => !isAlive(node.pid))
    },
    /** Resolves once the node serves, which may be before it has caught up. */
    async restart(node, ...flags) {
      const run = launchPtn(['node', 'run', node.dir, ...flags])
      restarted.push(run)
      node.pid = run.child.pid
      await until('the node serves', () => run.output.stderr.includes('"msg":"started"') || run.child.exitCode !== null)
      if (run.child.exitCode !== null) throw new Error(`The node did not start: ${(await run.done).stderr}`)
      return run
    },
    async stop() {
      await Promise.all([devnet.stop(), ...restarted.map((run) => run.stop('SIGKILL'))])
    },
  }
}
