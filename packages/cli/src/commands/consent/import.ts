import { expected, PtnError, parseDuration } from '@ptn/core'
import type { ConsentOptions, Outcome } from '@ptn/interop/consent'
import type { FolderProvider } from '@ptn/wrapper'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { providerOption, timeoutOption } from '../../options.ts'
import { plural, print, printJson } from '../../output.ts'
import { withReadFlags } from '../../read-flags.ts'
import { withProvider } from '../../with-provider.ts'

interface Flags extends ConsentOptions {
  provider: string
  dryRun?: boolean
  timeout: string
  json?: boolean
}

type Row = Outcome & { file: string; at: string }

const HELP = `
A Consent is taken whole or not at all. Exit code 1 means that some were refused, each with the element at fault, and
3 that the network could not confirm. It is safe to run again. A date without a time is in UTC, or in --time-zone.

Examples:
  ptn consent import --provider net/general-hospital --dry-run consents.ndjson
  ptn consent import --provider net/general-hospital --root deny \\
    --map-actor Organization/f001="General Hospital" opt-out.json`

export function addConsentImport(group: Command): void {
  const command = group
    .command('import')
    .summary('bring in FHIR Consents')
    .description('Records FHIR R4 Consents as consents, refusals and restrictions, each marked as imported.')
    .argument('<files...>', 'JSON, NDJSON or XML, with single resources or Bundles')
    .addOption(providerOption())
    .option('--dry-run', 'show what would be recorded, and record nothing')
    .addOption(new Option('--root <type>', 'what a root provision without a type means').choices(['permit', 'deny']))
    .option(
      '--map-actor <from=to>',
      "the organization or agent's id that a reference stands for; may be repeated",
      pairs,
    )
  withReadFlags(command, ['mapSubject', 'timeZone', 'encoding'])
    .addOption(timeoutOption())
    .option('--json', 'print {read, imported, duplicates, inactive, refused, resources}')
    .addHelpText('after', HELP)
    .action((files: string[], flags: Flags) => withProvider(flags.provider, (provider) => run(provider, files, flags)))
}

function pairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, from, to] = /^(.+)=(.+)$/s.exec(text) ?? []
  if (from && to) return [...earlier, [from, to]]
  throw new InvalidArgumentError('It must be from=to, such as Organization/f001="General Hospital".')
}

async function run(provider: FolderProvider, files: string[], flags: Flags): Promise<void> {
  const { ConsentImporter, readConsents } = await import('@ptn/interop/consent')
  const members = await provider.consent.members()
  const importer = new ConsentImporter(provider, {
    ...flags,
    members,
    home: provider.desk.folder.settings.organization,
  })
  const rows: Row[] = []
  const importAll = async (): Promise<undefined> => {
    for (const file of files) {
      for await (const found of readConsents(file, flags)) {
        const row = { file, at: found.at, ...(await importer.take(found)) }
        rows.push(row)
        if (!flags.json) print(...linesOf(row))
      }
    }
    if (!flags.dryRun) await provider.flush({ timeoutMs: parseDuration(flags.timeout) })
  }
  const stop = await importAll().catch(expected)

  const count = (result: Row['result']): number => rows.filter((row) => row.result === result).length
  const [imported, duplicates, inactive, refused] = [
    count('imported'),
    count('duplicate'),
    count('inactive'),
    count('refused'),
  ]
  if (flags.json) printJson({ read: rows.length, imported, duplicates, inactive, refused, resources: rows })
  else {
    const counts = `${imported} imported, ${duplicates} already here, ${inactive} inactive, ${refused} refused.`
    print(flags.dryRun ? `A dry run, so nothing was recorded: ${counts}` : counts)
  }
  if (stop) throw new PtnError(stop.code, `${stop.message} Run the same command again: nothing is imported twice.`)
  if (refused > 0) throw new PtnError('invalid-input', `${plural(refused, 'resource was', 'resources were')} refused.`)
}

function linesOf(row: Row): string[] {
  const head = `${row.file}, ${row.at}: ${row.result}`
  if (row.result === 'refused') return [head, `  ${row.element ? `${row.element}: ` : ''}${row.reason}`]
  const changes = row.changes.map(({ type, ...details }) => `${type} ${JSON.stringify(details)}`)
  return [`${head}, for ${row.subject}`, ...[...changes, ...row.notes].map((line) => `  ${line}`)]
}
