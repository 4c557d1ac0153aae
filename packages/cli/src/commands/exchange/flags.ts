import type { OwnServer } from '@ptn/wrapper/exchange'
import { type Command, Option } from 'commander'
import { filled, providerOption } from '../../options.ts'
import { tell } from '../../output.ts'
import { withReadFlags } from '../../read-flags.ts'
import { withProvider } from '../../with-provider.ts'

export interface PlaceFlags {
  provider: string
  table: string
  collection: string
  serialiser?: string
  json?: boolean
}

export interface ActFlags extends PlaceFlags {
  agent: string
  purpose?: string
}

export function tableOption(): Option {
  return new Option('--table <name>', "the table's name").argParser(filled).makeOptionMandatory()
}

export function withFileFlags(command: Command): Command {
  command.option('--subject-column <name>', "the column of the rows that holds the subject's id", filled, 'subject')
  return withReadFlags(command, ['encoding'])
}

export function withPlaceFlags(command: Command): Command {
  return command
    .addOption(providerOption())
    .addOption(tableOption())
    .requiredOption('--collection <name>', "the collection's name", filled)
    .option('--serialiser <org>', 'whose exchange, if several have a table of that name', filled)
}

export function withActFlags(command: Command): Command {
  return withPlaceFlags(command)
    .requiredOption('--agent <id>', "who is doing this, for the subjects' audits", filled)
    .option('--purpose <code>', "an HL7 PurposeOfUse code such as HRESCH, or another system's", filled)
}

export async function withOwnServer<T>(
  folder: string,
  agent: string,
  use: (call: OwnServer) => Promise<T>,
): Promise<T> {
  const { ownServer } = await import('@ptn/wrapper/exchange')
  return withProvider(folder, async (provider) => use(await ownServer(provider, { id: agent })))
}

export function tellBehind(names: readonly string[]): void {
  if (names.length > 0) tell(`Not up to date yet, and catching up when they can: ${names.join(', ')}.`)
}
