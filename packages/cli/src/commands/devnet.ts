import { basename } from 'node:path'
import type { Command } from 'commander'
import {
  DEFAULT_NODES,
  DEFAULT_RECONCILE_EVERY,
  type Devnet,
  type DevnetOptions,
  startDevnet,
} from '../devnet/devnet.ts'
import { stopSignal, untilAborted } from '../lifetime.ts'
import { filled, reconcileOption, wholeNumber } from '../options.ts'
import { print, printJson, printTable, tell } from '../output.ts'

const MAX_NODES = 100

export function addDevnet(program: Command): void {
  program
    .command('devnet')
    .summary('run a local network to develop against')
    .description(
      'Runs real nodes on this machine, one process and one organization each, and makes folders for five providers.',
    )
    .requiredOption(
      '--dir <dir>',
      'where it keeps its keys and data; used again, with the same ports, if it exists',
      filled,
    )
    .option('--nodes <n>', `how many nodes a new network has (default: ${DEFAULT_NODES})`, wholeNumber(1, MAX_NODES))
    .addOption(reconcileOption())
    .option(
      '--json',
      'print one line when ready: {network, nodes: [{id, dir, pid, gateway}], providers: [{name, dir}]}',
    )
    .addHelpText(
      'after',
      `\nA new network reconciles every ${DEFAULT_RECONCILE_EVERY}. A node that dies is not restarted; each logs to node.log in its folder.\n\nExample:\n  ptn devnet --dir net`,
    )
    .action(async (flags: DevnetOptions & { json?: boolean }) => {
      const signal = stopSignal()
      const devnet = await startDevnet(flags, signal)
      if (!devnet) return
      if (flags.json) printJson(devnet.description)
      else describe(devnet)
      await untilAborted(signal)
      await devnet.stop()
    })
}

function describe({ description: { network, nodes, providers } }: Devnet): void {
  print(`Network ${network}`, '')
  printTable([
    ['NODE', 'PID', 'GATEWAY'],
    ...nodes.map(({ dir, pid, gateway }) => [basename(dir), String(pid), gateway]),
  ])
  print('')
  printTable([['PROVIDER', 'FOLDER'], ...providers.map(({ name, dir }) => [name, dir])])
  tell('Ready. Ctrl-C stops the network.')
}
