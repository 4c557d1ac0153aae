import type { ConsentOverview } from '@ptn/consent'
import { expected, PtnError } from '@ptn/core'
import { type FolderProvider, memberId } from '@ptn/wrapper'
import { type Command, Option } from 'commander'
import { subjectOption } from '../../options.ts'
import { plural, tell } from '../../output.ts'
import { acknowledge, acknowledgeAs, withProvider } from '../../with-provider.ts'
import { membersFor } from './desk.ts'
import { fullId, homeOption, providerFlags, subjectFlags, type Writing, writes } from './flags.ts'

interface Flags extends Writing {
  subject?: string
  home?: string
  by?: 'subject' | 'guardian' | 'controller'
  forget?: boolean
}

const HELP = `
It is safe to run again. With every node down it holds at this provider at once, and the exit code is 3.

Examples:
  ptn consent revoke ID --provider net/general-hospital --subject Patient/7
  ptn consent revoke ID --provider net/mutual-insurance --home "General Hospital"`

function byOption(): Option {
  return new Option('--by <party>', 'at whose wish (default: subject)').choices(['subject', 'guardian', 'controller'])
}

export function addRevoke(group: Command): void {
  const command = group
    .command('revoke')
    .summary('end a consent, lift a refusal or decline a notice')
    .description(
      "With --subject, ends a consent or a refusal, or declines a notice and ends the consents under it. With --home, ends another provider's consent, as its only recipient or its authority.",
    )
    .argument('<id>', 'as "ptn consent list" or "ptn consent received" shows it', fullId)
  writes(providerFlags(command, '{id, acknowledged}'))
    .addOption(subjectOption().makeOptionMandatory(false))
    .addOption(homeOption().conflicts(['subject', 'by']))
    .addOption(byOption())
    .option('--forget', 'the data is to be deleted at once, by the provider too')
    .addHelpText('after', HELP)
    .action((id: string, flags: Flags) => {
      if (!flags.subject && !flags.home) command.error("error: give '--subject <id>', or '--home <org>'")
      return withProvider(flags.provider, (provider) => revoke(provider, id, flags))
    })
}

async function revoke(provider: FolderProvider, id: string, flags: Flags): Promise<void> {
  const { subject, home, by, forget } = flags
  // Only for the remarks: a revocation must not depend on the network.
  const before = subject === undefined ? undefined : await provider.consent.of(subject).catch(expected)
  const other = home && memberId(home, await membersFor(provider, [home]))
  if (other === provider.desk.folder.settings.organization)
    throw new PtnError('invalid-input', '--home is for another provider. For a subject of this one, give --subject.')
  await provider.consent.revoke({ id, subject, provider: other, by, forget })
  await acknowledge(provider, id, flags)
  if (before && !(before instanceof PtnError)) for (const remark of remarksOn(id, before)) tell(remark)
}

/** What may surprise someone who takes it that the sharing has stopped just now. */
function remarksOn(id: string, { consents }: ConsentOverview): string[] {
  const consent = consents.find((each) => each.id === id)
  if (!consent) return []
  const others = consents.filter(
    (each) => each !== consent && each.status === 'active' && each.terms.to.some((to) => consent.terms.to.includes(to)),
  )
  return [
    ...(consent.status === 'active' ? [] : [`It had ended already: ${consent.status} at ${consent.endedAt}.`]),
    ...others.map((other) => `Another consent for the same recipient is still in force: ${other.id}`),
  ]
}

export function addForget(group: Command): void {
  const command = group
    .command('forget')
    .summary("end all of a subject's consents, and have the data deleted")
    .description(
      'Ends every consent of a subject. Each recipient, and this provider, gets a duty to delete at once what it has under them. The audit log stays.',
    )
  writes(subjectFlags(command, '{ids, acknowledged}'))
    .addOption(byOption())
    .action((flags: Flags & { subject: string }) =>
      withProvider(flags.provider, async (provider) => {
        const { subject, by } = flags
        const { consents } = await provider.consent.of(subject)
        if (consents.length === 0) throw new PtnError('not-found', 'This subject has no consents. Check the id.')
        // Those that have ended too, since their data may still be kept.
        for (const { id, forget } of consents)
          if (!forget) await provider.consent.revoke({ id, subject, by, forget: true })
        const ids = consents.map(({ id }) => id)
        await acknowledgeAs(provider, { ids }, ids, flags)
        tell(`The data under ${plural(ids.length, 'consent')} is to be deleted. See "ptn consent duties".`)
      }),
    )
}
