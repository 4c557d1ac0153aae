import { type Atom, isSameName, parseAtoms } from '@ptn/consent/exchange'
import { parseDuration } from '@ptn/core'
import { type Command, InvalidArgumentError } from 'commander'
import { names, providerOption, timeoutOption, wholeNumber } from '../../options.ts'
import { print, printJson } from '../../output.ts'
import { withProvider } from '../../with-provider.ts'

interface Flags {
  provider: string
  table?: Atom[]
  collection?: Atom[]
  endorsers?: string[]
  threshold?: number
  timeout: string
  json?: boolean
}

function atoms(text: string, earlier: Atom[] = []): Atom[] {
  const [atom, ...more] = parseAtoms(text) ?? []
  if (atom?.items.length && more.length === 0) return [...earlier, atom]
  throw new InvalidArgumentError('It must be a name with a list in brackets, such as "PATIENT(age,hospital)".')
}

export function addDefine(group: Command): void {
  group
    .command('define')
    .summary("add tables and collections to this provider's exchange")
    .description(
      "For the subjects' provider, which serialises the releases. Prints all that is defined. A definition never changes.",
    )
    .addOption(providerOption())
    .option('--table <NAME(columns)>', "a table, without its subject's column; may be repeated", atoms)
    .option('--collection <NAME(orgs)>', 'a collection and its members; may be repeated', atoms)
    .option('--endorsers <orgs>', 'who may endorse a release; needed the first time', names)
    .option('--threshold <count>', 'how many of them must', wholeNumber(1, 32))
    .addOption(timeoutOption())
    .option('--json', 'print {endorsers, threshold, tables, collections}')
    .addHelpText(
      'after',
      `
Example:
  ptn exchange define --provider net/general-hospital --table 'PATIENT(age,hospital,allergy)' \\
    --collection 'C(star-hospital,corner-pharmacy)' --endorsers general-hospital,star-hospital --threshold 2`,
    )
    .action((flags: Flags, command: Command) => {
      if (!flags.endorsers !== !flags.threshold) command.error('error: --endorsers and --threshold go together')
      if ((flags.threshold ?? 0) > (flags.endorsers?.length ?? 0))
        command.error('error: --threshold is more than there are --endorsers')
      if (flags.table?.some(({ items }) => items.some((item) => isSameName(item, 'subject'))))
        command.error('error: every table has the column "subject" already, so leave it out')
      return run(flags)
    })
}

async function run({ table = [], collection = [], endorsers, threshold, ...flags }: Flags): Promise<void> {
  const { define } = await import('@ptn/wrapper/exchange')
  const additions = {
    policy: endorsers && threshold ? { endorsers, threshold } : undefined,
    tables: table.map(({ name, items }) => ({ name, columns: items })),
    collections: collection.map(({ name, items }) => ({ name, members: items })),
  }
  const catalogue = await withProvider(flags.provider, (provider) =>
    define(provider, additions, parseDuration(flags.timeout)),
  )
  const tables = catalogue.all('table').map(({ name, columns }) => ({ name, columns }))
  const collections = catalogue.all('collection').map(({ name, members }) => ({ name, members }))
  const policy = { endorsers: catalogue.policy?.endorsers, threshold: catalogue.policy?.threshold }
  if (flags.json) return printJson({ ...policy, tables, collections })
  print(
    `endorsed by ${policy.threshold} of ${policy.endorsers?.join(', ')}`,
    ...tables.map(({ name, columns }) => `table ${name}(${columns})`),
    ...collections.map(({ name, members }) => `collection ${name}(${members})`),
  )
}
