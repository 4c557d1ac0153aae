import { addSigningKey, connectProviderFolder, createProviderFolder, readProviderSettings } from '@ptn/wrapper'
import type { Command } from 'commander'
import { type Source, viewFrom, withSource } from '../charter/source.ts'
import { filled } from '../options.ts'
import { print, tell } from '../output.ts'

export function addProviderInit(provider: Command): void {
  provider
    .command('init')
    .summary("make a provider's folder")
    .description("Makes the folder that an organization's app logs with, and prints its public signing key.")
    .argument('<dir>', 'the folder to make', filled)
    .requiredOption('--organization <id>', 'the id that "ptn organization init" printed', filled)
    .addHelpText(
      'after',
      '\nNext: "ptn organization request --provider", and once the stewards have signed, "ptn provider connect".',
    )
    .action(async (dir: string, { organization }: { organization: string }) => {
      print(await createProviderFolder(dir, organization))
      tell(`Back up derivation-secret.key in ${dir} now. Without it, this provider cannot find or read its entries.`)
    })
}

export function addProviderConnect(provider: Command): void {
  const command = provider
    .command('connect')
    .summary('pin a provider to a network, and set its gateways')
    .description('Pins a provider to a network whose charter lists its key. Run it again to change the gateways.')
    .argument('<dir>', "the provider's folder", filled)
  withSource(command, 'a gateway to use, the nearest first').action(async (dir: string, flags: Source) => {
    const gateways = flags.gateway ?? command.error("error: required option '--gateway <url>' not specified")
    const { organization } = await readProviderSettings(dir)
    const view = await viewFrom(flags)
    await connectProviderFolder(dir, view, gateways)
    print(`Connected to ${view.charter.name}, as a provider of ${view.members.organization(organization).name}.`)
  })
}

export function addProviderRotate(provider: Command): void {
  provider
    .command('rotate')
    .summary('make a new signing key')
    .description('Adds a signing key to the folder, and prints its public half. Apps use it once the charter lists it.')
    .argument('<dir>', "the provider's folder", filled)
    .addHelpText(
      'after',
      '\nNext: "ptn organization request --provider", then "ptn charter draft --admit … --revoke OLD --overlap 7d".',
    )
    .action(async (dir: string) => {
      await readProviderSettings(dir)
      print(await addSigningKey(dir))
    })
}
