// npm run chaos -- [--kills N] [--seed N] [--namespaces]
import { spawnSync } from 'node:child_process'
import { Command, Option } from 'commander'
import { foundDevnet } from '../../packages/cli/src/devnet/found.ts'
import { Chance } from '../support/chance.ts'
import { statusOf } from '../support/devnet.ts'
import { scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { partition, placeOnHosts, withNamespaces } from './namespaces.ts'
import { storm } from './storm.ts'

const NODES = 5
const { kills, seed, namespaces, hub } = new Command('npm run chaos --')
  .option('--kills <n>', 'how many times to kill a node', Number, 100)
  .option('--seed <n>', 'chooses the victims and the pauses', Number, 1)
  .option('--namespaces', 'give each node a network namespace, and partition them once (Linux, as root)')
  .addOption(new Option('--hub <namespace>').hideHelp())
  .parse()
  .opts()

if (namespaces && !hub) {
  const name = `ptn-${process.pid}`
  const inHub = ['netns', 'exec', name, ...process.argv, '--hub', name]
  // Ctrl-C reaches the child, and we stay to remove the namespaces.
  process.on('SIGINT', () => {})
  process.exit(withNamespaces(name, NODES, () => spawnSync('ip', inHub, { stdio: 'inherit' }).status ?? 1))
}

const layout = await foundDevnet(scratch(), { nodes: NODES, reconcileEvery: '2s' })
if (hub) placeOnHosts(hub, layout.nodes)

/** The bootstrap node and one other are cut off, until the rest have noticed and have stored more without them. */
async function splitAndHeal({ writer, auditOne }) {
  const [cutOff, , witness] = layout.nodes
  const heal = partition(hub, [0, 1])
  await until(
    'the partition shows',
    async () => !(await statusOf(witness)).peers.find(({ id }) => id === cutOff.id).reachable,
  )
  const before = (await statusOf(witness)).entries
  await until('writes go on', async () => (await statusOf(witness)).entries > before + 100)
  await auditOne(writer.acknowledged)
  heal()
  console.error('The partition has come and gone.')
}

const figures = await storm(layout, { kills, chance: new Chance(seed), midway: hub ? splitAndHeal : undefined })
console.log(JSON.stringify(figures))
process.exit(figures.lost + figures.ejected + figures.losses === 0 ? 0 : 1)
