// Where a command gets the charter from. Neither a file nor a gateway is trusted: the network's id is.
import { Connection, httpGateway } from '@ptn/client'
import { PtnError, type View } from '@ptn/core'
import type { Command } from 'commander'
import { filled, gatewayOption, networkOption } from '../options.ts'
import { CharterFile } from './charter-file.ts'

export interface Source {
  network: string
  gateway?: string[] | undefined
  charter?: string | undefined
}

export function withSource(command: Command, gatewayHelp: string = 'take the charter from this gateway'): Command {
  return command
    .addOption(networkOption().makeOptionMandatory())
    .addOption(gatewayOption(gatewayHelp))
    .option('--charter <file>', 'take the charter from this signed file instead', filled)
    .hook('preAction', () => {
      const { gateway, charter } = command.opts<Source>()
      if (!gateway && !charter) command.error("error: say where the charter is, with '--gateway' or '--charter'")
    })
}

export function connectTo(network: string, gateways: readonly string[]): Connection {
  return new Connection({ network, gateways: gateways.map(httpGateway) })
}

export async function viewFrom({ network, gateway = [], charter }: Source): Promise<View> {
  if (!charter) return connectTo(network, gateway).syncView()
  const file = await CharterFile.read(charter)
  expectNetwork(charter, file.network, network)
  return file.open()
}

export function expectNetwork(path: string, found: string, pinned: string | undefined): void {
  if (pinned !== undefined && found !== pinned)
    throw new PtnError('wrong-network', `${path} is of network ${found}, not ${pinned}. Check both with a steward.`)
}
