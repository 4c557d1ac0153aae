import { type Catalogue, EXCHANGE_LIMITS, type Wish, withConstraint } from '@ptn/consent/exchange'
import { chunks, getOrCreate, mapLimited, PtnError, parseDuration } from '@ptn/core'
import { memberId } from '@ptn/wrapper'
import type { Command } from 'commander'
import { filled, names, providerOption, timeoutOption } from '../../options.ts'
import { plural, print, printJson, tell } from '../../output.ts'
import { withReadFlags } from '../../read-flags.ts'
import { withProvider } from '../../with-provider.ts'
import { expectFuture, membersFor } from '../consent/desk.ts'
import { endOrNever } from '../consent/flags.ts'

interface Flags {
  provider: string
  to?: string[]
  purpose?: string[]
  expires?: string
  source?: string
  encoding?: string
  timeout: string
  json?: boolean
}

/** So many share each synced write. */
const SUBJECTS_AT_ONCE = 64
/** The network acknowledges so many before more are recorded. */
const SUBJECTS_PER_FLUSH = 500

export function addConstrain(group: Command): void {
  const command = group
    .command('constrain')
    .summary("record subjects' constraints")
    .description(
      "For the subjects' provider. A subject's lines for a table become one consent, in place of their earlier ones for it.",
    )
    .argument('<file>', 'CSV with the columns subject and constraint')
    .addOption(providerOption())
    .option('--to <orgs>', 'who may get the rows (default: the members of every collection so far)', names)
    .option('--purpose <codes>', 'what for (default: anything)', names)
    .option('--expires <date>', 'the last day in UTC, a time, or a duration such as 1y (default: never)', endOrNever)
    .option('--source <text>', "where the subjects' statements are kept", filled)
  withReadFlags(command, ['encoding'])
    .addOption(timeoutOption())
    .option('--json', 'print {recorded, withdrawn, unchanged}')
    .addHelpText(
      'after',
      `
Constraints:
  PATIENT(age,allergy)              never these columns together
  PATIENT(age) & DEMAND(medicine)   nor these, of two tables
  PATIENT: no restriction
  PATIENT: share nothing

It is safe to interrupt, and to run again.`,
    )
    .action(run)
}

async function run(path: string, flags: Flags): Promise<void> {
  const { constrain, ownCatalogue } = await import('@ptn/wrapper/exchange')
  const counts = { recorded: 0, withdrawn: 0, unchanged: 0 }
  const expires = flags.expires === 'never' ? undefined : flags.expires
  expectFuture(expires, 'The consents')
  await withProvider(flags.provider, async (provider) => {
    const catalogue = await ownCatalogue(provider)
    if (!catalogue.policy)
      throw new PtnError(
        'not-found',
        'This provider has no exchange. The subjects\' own provider runs "ptn exchange define", and then this.',
      )
    const wishes = await readWishes(path, flags, catalogue)
    const collections = catalogue.all('collection')
    const to = flags.to ?? [...new Set(collections.flatMap(({ members }) => members))].sort()
    if (to.length === 0)
      throw new PtnError('invalid-input', 'Define a collection first, or name the recipients with --to.')
    const charter = await membersFor(provider, to)
    const recipients = to.map((name) => memberId(name, charter))
    for (const { name, members } of collections)
      if (!members.every((member) => recipients.includes(member)))
        tell(`These consents do not cover collection ${name}, since --to leaves out some of its members.`)
    const terms = { to, purposes: flags.purpose, expires, source: flags.source }
    for (const group of chunks([...wishes], SUBJECTS_PER_FLUSH)) {
      await mapLimited(group, SUBJECTS_AT_ONCE, async ([subject, byTable]) => {
        for (const [dataset, wish] of byTable) {
          const hasChanged = await constrain(provider, { ...terms, subject, dataset }, wish)
          counts[hasChanged ? (wish ? 'recorded' : 'withdrawn') : 'unchanged']++
        }
      })
      await provider.flush({ timeoutMs: parseDuration(flags.timeout) })
    }
  })
  if (flags.json) printJson(counts)
  else
    print(
      `Recorded ${plural(counts.recorded, 'consent')}; ${counts.withdrawn} withdrawn, ${counts.unchanged} unchanged.`,
    )
}

/** By subject and table. All of the file is checked before anything is recorded. */
async function readWishes(path: string, flags: Flags, catalogue: Catalogue): Promise<Map<string, Map<string, Wish>>> {
  const { readConstraints } = await import('./files.ts')
  const wishes = new Map<string, Map<string, Wish>>()
  await readConstraints(path, flags, (subject, constraint) => {
    const byTable = getOrCreate(wishes, subject, () => new Map<string, Wish>())
    const { name } = catalogue.called('table', constraint.table)
    const wish = withConstraint(byTable.get(name), constraint, (each) => catalogue.called('table', each), 'subject')
    if (wish && wish.length > EXCHANGE_LIMITS.constraints)
      throw new PtnError('too-large', `A subject may have ${EXCHANGE_LIMITS.constraints} constraints on one table.`)
    byTable.set(name, wish)
  })
  return wishes
}
