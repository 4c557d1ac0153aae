import { DEFAULT_TTL_SECONDS, type Scope, touches } from '@ptn/consent'
import type { Recording } from '@ptn/wrapper'
import { type Command, Option } from 'commander'
import { countries, filled, names, repeated } from '../../options.ts'
import { printable, tell } from '../../output.ts'
import { acknowledge, withProvider } from '../../with-provider.ts'
import { expectFuture, expectMembers, membersFor } from './desk.ts'
import {
  endOrNever,
  fullIds,
  longSeconds,
  outsideOption,
  seconds,
  sourceOption,
  subjectFlags,
  time,
  type Writing,
  writes,
} from './flags.ts'

interface ScopeFlags extends Writing {
  subject: string
  to?: string[]
  outside?: boolean
  purpose?: string[]
  role?: string[]
  from?: string
  expires?: string
  source?: string
}

interface GrantFlags extends ScopeFlags {
  to: string[]
  fields?: string[]
  allFields?: boolean
  dataset?: string
  apart?: string[][]
  ttl?: number
  keep?: number
  singleUse?: boolean
  every?: number
  share: boolean
  countries?: string[]
  authority?: string
  replaces?: string[]
}

const EXPIRES = 'the last day in UTC, a time, a duration such as 1y, or "never"'

const HELP = `
The consent is marked as recorded from paper. To have one signed, see "ptn consent ask".
Exit code 3 means that it is safe in the folder's outbox, and not acknowledged yet.
Each run records another consent, which has to be revoked by itself. To correct one, use --replaces.

Example:
  ptn consent grant --provider net/general-hospital --subject Patient/7 \\
    --to "Star Hospital" --purpose TREAT --fields name,allergies --expires 2030-06-30`

function withScope(command: Command): Command {
  return writes(subjectFlags(command, '{id, acknowledged}'))
    .addOption(outsideOption())
    .option('--role <roles>', 'only people in these roles', names)
    .option('--from <time>', 'when it begins (default: now)', time)
    .addOption(sourceOption())
}

function scopeOf({ subject, source, to, purpose, role, from, expires }: ScopeFlags): Recording & Scope {
  return {
    subject,
    source,
    to,
    purposes: purpose,
    roles: role,
    from,
    expires: expires === 'never' ? undefined : expires,
  }
}

export function addGrant(group: Command): void {
  const command = group
    .command('grant')
    .summary('record a consent')
    .description("Records a subject's consent, and prints its id once the network has acknowledged it.")
    .requiredOption('--to <org>', 'who may have the data, by name or id in the charter; may be repeated', repeated)
    .requiredOption('--purpose <codes>', "HL7 PurposeOfUse codes such as TREAT, or another system's", names)
    .option('--fields <names>', 'what they may have, with commas, such as name,address.city', names)
    .addOption(new Option('--all-fields', 'in place of --fields').conflicts('fields'))
    .requiredOption('--expires <date>', EXPIRES, endOrNever)
  withScope(command)
    .option(
      '--ttl <duration>',
      `how long it is trusted unconfirmed (default: ${DEFAULT_TTL_SECONDS}s)`,
      seconds(0, 366),
    )
    .option('--keep <duration>', 'how long the data may be kept after its end (default: not at all)', longSeconds)
    .option('--single-use', 'it ends with its first use')
    .addOption(
      new Option('--every <duration>', 'the least time between two uses')
        .argParser(seconds(1, 36_525))
        .conflicts('singleUse'),
    )
    .option('--no-share', 'the data must not leave this provider')
    .option('--countries <codes>', 'only for members that the charter places in these, such as DE,FR', countries)
    .option('--authority <org>', 'a member that may revoke it as a data authority', filled)
    .option('--dataset <name>', 'only for uses that name this kind of data', filled)
    .option('--apart <names>', 'fields that must never leave together; may be repeated', sets)
    .option('--replaces <ids>', 'earlier consents that it takes the place of', fullIds)
    .addHelpText('after', HELP)
    .action((flags: GrantFlags) => {
      if (!flags.fields && !flags.allFields) command.error("error: give '--fields <names>', or '--all-fields'")
      const stray = flags.apart?.flat().find((field) => !touches(field, flags.fields))
      if (stray) command.error(`error: --apart names ${printable(stray)}, which is not in --fields`)
      return grant(flags)
    })
}

function sets(text: string, earlier: string[][] = []): string[][] {
  return [...earlier, names(text)]
}

function grant(flags: GrantFlags): Promise<void> {
  const { to, fields, dataset, apart, singleUse, countries, authority, replaces } = flags
  return withProvider(flags.provider, async (provider) => {
    const members = await membersFor(provider, authority ? [...to, authority] : to)
    if (!flags.outside) expectMembers(to, members)
    const scope = scopeOf(flags)
    expectFuture(scope.expires, 'The consent')
    const { id } = await provider.consent.grant({
      ...scope,
      ...{ to, fields, dataset, apart, singleUse, countries, authority, replaces },
      ttlSeconds: flags.ttl,
      keepSeconds: flags.keep,
      everySeconds: flags.every,
      noShare: !flags.share || undefined,
    })
    const abroad = to.filter((name) => countries && !countries.includes(members.findOrganization(name)?.country ?? ''))
    for (const name of abroad) tell(`It permits ${name} nothing while the charter does not place it in ${countries}.`)
    await acknowledge(provider, id, flags)
  })
}

export function addRefuse(group: Command): void {
  const command = group
    .command('refuse')
    .summary("record a subject's objection")
    .description('Records that a subject objects to some uses, whatever they have agreed to. "revoke" lifts it.')
    .option('--to <org>', 'uses by this organization; may be repeated (default: by anyone)', repeated)
    .option('--purpose <codes>', 'uses for these purposes (default: for any)', names)
    .option('--expires <date>', `${EXPIRES} (default: never)`, endOrNever)
  withScope(command).action((flags: ScopeFlags) =>
    withProvider(flags.provider, async (provider) => {
      const { to = [], outside } = flags
      const members = await membersFor(provider, to)
      if (!outside) expectMembers(to, members)
      const scope = scopeOf(flags)
      expectFuture(scope.expires, 'The refusal')
      await acknowledge(provider, (await provider.consent.refuse(scope)).id, flags)
    }),
  )
}
