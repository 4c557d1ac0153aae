import type { SettingOverrides } from '@ptn/node'
import type { Command } from 'commander'
import { type Source, viewFrom, withSource } from '../charter/source.ts'
import { withNodeFlags } from '../node-flags.ts'
import { filled, list } from '../options.ts'
import { print } from '../output.ts'

export function addNodeInit(node: Command): void {
  const command = node
    .command('init')
    .summary("make a node's folder")
    .description("Makes a node's folder and key, and prints its id. The flags are saved in DIR/node.json.")
    .argument('<dir>', 'the folder to make', filled)
  withNodeFlags(command)
    .addHelpText(
      'after',
      '\nBy default a node listens on 127.0.0.1 only: peers on port 7401, the gateway on 7400.\nNext: "ptn organization request --node", and once the stewards have signed, "ptn node connect".',
    )
    .action(async (dir: string, settings: SettingOverrides) => {
      const { createNodeFolder } = await import('@ptn/node')
      print((await createNodeFolder(dir, settings)).id)
    })
}

export function addNodeConnect(node: Command): void {
  const command = node
    .command('connect')
    .summary('pin a node to a network')
    .description('Pins a node to a network whose charter lists it, and gives it that charter to start from.')
    .argument('<dir>', "the node's folder", filled)
  withSource(command)
    .option('--bootstrap <multiaddr>', 'any other node of the network; may be repeated', list)
    .action(async (dir: string, flags: Source & { bootstrap?: string[] }) => {
      const { connectNodeFolder, readNodeFolder } = await import('@ptn/node')
      const folder = await readNodeFolder(dir)
      const view = await viewFrom(flags)
      await connectNodeFolder(folder, view, { bootstrap: flags.bootstrap })
      print(`Connected to ${view.charter.name}, as a node of ${view.members.operatorOf(folder.id).name}.`)
    })
}
