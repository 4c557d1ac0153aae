// What a centre's commands have in common.
import { addressOf } from '@ptn/client/research'
import { messageOf } from '@ptn/core'
import { type Centre, openCentre } from '@ptn/wrapper/research'
import { type Command, InvalidArgumentError } from 'commander'
import { filled, providerOption } from '../../options.ts'
import { withProvider } from '../../with-provider.ts'

export interface CallerFlags {
  provider: string
  platform: string
  url: string
  agent: string
  agentName?: string
  role?: string
  json?: boolean
}

export function addPlatformOptions(command: Command): Command {
  return command
    .addOption(providerOption())
    .requiredOption('--platform <org>', "the platform's name in the charter", filled)
}

function address(text: string): string {
  try {
    addressOf(text)
    return text
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error))
  }
}

export function addCallerOptions(command: Command): Command {
  return addPlatformOptions(command)
    .requiredOption('--url <url>', "the platform's address", address)
    .requiredOption('--agent <id>', 'the researcher', filled)
    .option('--agent-name <name>', "the researcher's name")
    .option('--role <role>', "the researcher's role")
}

export function withCentre<T>(
  flags: CallerFlags,
  use: (centre: Centre, agent: Parameters<Centre['read']>[0]['agent']) => Promise<T>,
): Promise<T> {
  const agent = { id: flags.agent, name: flags.agentName, role: flags.role }
  return withProvider(flags.provider, (provider) => use(openCentre(provider, flags), agent))
}
