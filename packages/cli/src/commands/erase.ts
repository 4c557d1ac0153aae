import type { Command } from 'commander'
import { filled, providerOption, subjectOption, timeoutOption } from '../options.ts'
import { tell } from '../output.ts'
import { acknowledge, withProvider } from '../with-provider.ts'

interface Flags {
  provider: string
  subject: string
  resource: string
  timeout: string
  json?: boolean
}

export function addErase(program: Command): void {
  program
    .command('erase')
    .summary("ask for a resource's entries to be erased")
    .description(
      "Logs a subject's request to erase what this provider has logged so far about a resource, and prints its id. It cannot be taken back.",
    )
    .addOption(providerOption())
    .addOption(subjectOption())
    .requiredOption('--resource <uri>', 'the data whose entries are to go', filled)
    .addOption(timeoutOption())
    .option('--json', 'print {id, acknowledged}')
    .action((flags: Flags) =>
      withProvider(flags.provider, async (provider) => {
        await acknowledge(provider, (await provider.requestErasure(flags)).id, flags)
        tell("Each entry is erased once the charter's retention floor has passed for it, and no sooner.")
      }),
    )
}
