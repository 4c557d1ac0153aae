import type { SettingOverrides } from '@ptn/node'
import type { Command } from 'commander'
import { relaunchAsNode } from '../heap.ts'
import { stopSignal, untilAborted } from '../lifetime.ts'
import { withNodeFlags } from '../node-flags.ts'

export function addNodeRun(node: Command): void {
  const command = node
    .command('run')
    .summary('run a node')
    .description(
      'Runs a node until it is stopped. Flags override the environment, which overrides DIR/node.json. It logs JSON lines to standard error.',
    )
    .argument('<dir>', "the node's folder; its LevelDB is DIR/store")
  withNodeFlags(command).action(async (dir: string, overrides: SettingOverrides) => {
    relaunchAsNode()
    const signal = stopSignal()
    const { startNode } = await import('@ptn/node')
    const running = await startNode(dir, overrides)
    // For the devnet that started us, if one did.
    if (process.connected) process.send?.('started')
    await untilAborted(signal)
    await running.stop()
    // libp2p may still hold timers.
    process.exit()
  })
}
