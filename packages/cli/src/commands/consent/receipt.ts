import { type ConsentFormat, formatConsent } from '@ptn/interop/write'
import { type Command, Option } from 'commander'
import { providerOption, subjectOption } from '../../options.ts'
import { printable } from '../../output.ts'
import { withProvider } from '../../with-provider.ts'
import { fullId } from './flags.ts'

interface Flags {
  provider: string
  subject: string
  format: ConsentFormat
}

export function addReceipt(group: Command): void {
  group
    .command('receipt')
    .summary('print a consent as a Kantara receipt or a FHIR Consent')
    .description('Prints a consent as a Kantara v1.1 receipt, or a consent or a refusal as a FHIR R4 Consent.')
    .argument('<id>', "the consent's id", fullId)
    .addOption(providerOption())
    .addOption(subjectOption())
    .addOption(new Option('--format <format>', 'the standard').choices(['kantara', 'fhir']).default('kantara'))
    .action((id: string, { provider: folder, subject, format }: Flags) =>
      withProvider(folder, async (provider) => {
        const overview = await provider.consent.of(subject)
        const { organizations } = (await provider.consent.members()).charter
        const text = formatConsent({ ...overview, organizations }, id, format)
        // JSON lets through some characters that a terminal obeys. Their escapes mean the same.
        process.stdout.write(text.split('\n').map(printable).join('\n'))
      }),
    )
}
