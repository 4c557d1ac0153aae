import type { GuardianView } from '@ptn/consent'
import { expected, mapLimited, PtnError } from '@ptn/core'
import type { FolderProvider } from '@ptn/wrapper'
import type { Command } from 'commander'
import { printJson, tell } from '../../output.ts'
import { acknowledge, withProvider } from '../../with-provider.ts'
import { withMail } from './desk.ts'
import { fullId, providerFlags, type Reading, subjectFlags, type Writing, writes } from './flags.ts'
import { printTables, untilIn } from './words.ts'

const PARALLEL_READS = 6

export function addGuardianList(guardian: Command): void {
  const command = guardian
    .command('list')
    .summary("list the guardians of a provider's subjects")
    .description("Lists everyone who has been a guardian of one of this provider's subjects, and who invited them.")
  providerFlags(command, '{guardians}').action(async ({ provider: folder, json }: Reading) => {
    const guardians = await withMail(folder, guardiansAt)
    if (json) return printJson({ guardians })
    const isAny = printTables([
      ['GUARDIAN', 'STATUS', 'NAME', 'SUBJECT', 'UNTIL', 'INVITED BY'],
      ...guardians.map(({ id, status, name, subject, until, agents }) => [
        ...[id, status, name, subject, untilIn(until)],
        agents.join(', under ') || 'the provider',
      ]),
    ])
    if (!isAny) tell("None of this provider's subjects has had a guardian.")
  })
}

async function guardiansAt({ consent }: FolderProvider): Promise<(GuardianView & { subject: string })[]> {
  const subjects = new Set((await consent.guardians()).map(({ subject }) => subject))
  const lists = await mapLimited([...subjects], PARALLEL_READS, async (subject) =>
    (await consent.of(subject)).guardians.map((guardian) => ({ ...guardian, subject })),
  )
  return lists.flat()
}

export function addGuardianEnd(guardian: Command): void {
  const command = guardian
    .command('end')
    .summary("end a guardian's association")
    .description('Ends an association. The guardian sees no later entry, and the consents that they gave lapse.')
    .argument('<id>', 'as "ptn consent guardian list" or "invite" shows it', fullId)
  writes(subjectFlags(command, '{id, acknowledged}')).action((id: string, flags: Writing & { subject: string }) =>
    withProvider(flags.provider, async (provider) => {
      const { subject } = flags
      const known = await provider.consent.of(subject).catch(expected)
      // Unconfirmed, it is still ended here, since a revocation must not depend on the network.
      const others = known instanceof PtnError ? [] : [...known.consents, ...known.refusals, ...known.notices]
      if (others.some((each) => each.id === id))
        throw new PtnError('invalid-input', 'That id is no guardian\'s. To end it, use "ptn consent revoke".')
      await provider.consent.revoke({ id, subject, by: 'controller' })
      await acknowledge(provider, id, flags)
    }),
  )
}
