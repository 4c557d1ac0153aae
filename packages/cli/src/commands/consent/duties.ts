// The recipient's side.
import type { FolderProvider } from '@ptn/wrapper'
import type { Command } from 'commander'
import { printJson, tell } from '../../output.ts'
import { acknowledge } from '../../with-provider.ts'
import { withDesk } from './desk.ts'
import { fullId, providerFlags, type Reading, type Writing, writes } from './flags.ts'
import { CONSENT_HEADS, consentCells, listed, type NameOf, printTables, statusIn } from './words.ts'

const UNTOLD = 'not told'

async function namesAt(provider: FolderProvider): Promise<NameOf> {
  const members = await provider.consent.members()
  return (id) => members.namesOf(id)[0]
}

export function addReceived(group: Command): void {
  const command = group
    .command('received')
    .summary('list the consents that this organization has been given')
    .description('Lists the consents that this organization has been given, and its notices that were declined.')
  providerFlags(command, '{consents, declined}').action(({ provider: folder, json }: Reading) =>
    withDesk(folder, async (provider) => {
      const { consents, declined } = await provider.consent.received()
      if (json) return printJson({ consents, declined })
      const nameOf = await namesAt(provider)
      const isAny = printTables(
        [
          ['CONSENT', 'HOME', 'SUBJECT', ...CONSENT_HEADS],
          ...consents.map((each) => [
            each.id,
            nameOf(each.controller),
            each.subject ?? UNTOLD,
            ...consentCells(each, nameOf),
          ]),
        ],
        [['DECLINED NOTICE', 'HOME'], ...declined.map((each) => [each.notice, nameOf(each.provider)])],
      )
      if (!isAny) tell('This organization has been given no consent.')
    }),
  )
}

export function addDuties(group: Command): void {
  const command = group
    .command('duties')
    .summary('list what this organization has to delete')
    .description('Lists the ended consents whose data this organization has yet to delete, the most urgent first.')
  providerFlags(command, '{duties}').action(({ provider: folder, json }: Reading) =>
    withDesk(folder, async (provider) => {
      const duties = await provider.consent.duties()
      if (json) return printJson({ duties })
      const [nameOf, now] = [await namesAt(provider), new Date().toISOString()]
      const isAny = printTables([
        ['CONSENT', 'DELETE BY', 'HOME', 'SUBJECT', 'FIELDS', 'WHY'],
        ...duties.map((duty) => [
          ...[duty.id, `${duty.deleteBy}${duty.deleteBy <= now ? ' (due)' : ''}`, nameOf(duty.controller)],
          ...[duty.subject ?? UNTOLD, listed(duty.terms.fields, 'all'), statusIn(duty)],
        ]),
      ])
      if (!isAny) tell('There is nothing to delete.')
    }),
  )
}

export function addDeleted(group: Command): void {
  const command = group
    .command('deleted')
    .summary('record that the data under a consent is gone')
    .description('Records that this organization has deleted what it had under a consent. It deletes nothing itself.')
    .argument('<id>', 'as "ptn consent duties" shows it', fullId)
  writes(providerFlags(command, '{id, acknowledged}')).action((id: string, flags: Writing) =>
    withDesk(flags.provider, async (provider) => {
      await provider.consent.deleted({ id })
      await acknowledge(provider, id, flags)
    }),
  )
}
