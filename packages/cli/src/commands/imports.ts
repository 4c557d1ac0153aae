import { parseDuration } from '@ptn/core'
import { type Command, InvalidArgumentError } from 'commander'
import { Pacer } from '../import/pacer.ts'
import { ProgressBar } from '../import/progress.ts'
import { providerOption, timeoutOption } from '../options.ts'
import { plural, print, printJson, printTable, tell } from '../output.ts'
import { withImporter } from '../with-provider.ts'

const LONGEST_REASON = 200
const FILES_SHOWN = 3

function reason(text: string): string {
  if (text.trim() !== '' && Buffer.byteLength(JSON.stringify(text)) <= LONGEST_REASON + 2) return text
  throw new InvalidArgumentError(`It must say why, in at most ${LONGEST_REASON} bytes.`)
}

export function addImportsList(imports: Command): void {
  imports
    .command('list')
    .description("list a folder's imports, oldest first")
    .addOption(providerOption())
    .option('--json', 'print [{id, time, files, entries, retractedAt}]')
    .action(({ provider, json }: { provider: string; json?: boolean }) =>
      withImporter(provider, async (importer) => {
        const records = await importer.records()
        const rows = records.map(({ id, time, entries, retractedAt, files }) => [
          id,
          time,
          entries.toLocaleString('en'),
          retractedAt ?? '',
          files.slice(0, FILES_SHOWN).join(', ') +
            (files.length > FILES_SHOWN ? ` and ${files.length - FILES_SHOWN} more` : ''),
        ])
        if (json) printJson(records)
        else if (rows.length > 0) printTable([['ID', 'TIME', 'ENTRIES', 'RETRACTED', 'FILES'], ...rows])
        else tell('Nothing has been imported from this folder.')
      }),
    )
}

export function addImportsRetract(imports: Command): void {
  imports
    .command('retract')
    .summary('take back a mistaken import')
    .description("Takes back the entries that one import wrote. Subjects' audits list them apart, with the reason.")
    .argument('<id>', 'as "ptn imports list" shows it')
    .addOption(providerOption())
    .requiredOption('--reason <text>', 'why, in words for the subjects', reason)
    .addOption(timeoutOption())
    .option('--json', 'print {retracted}')
    .action((id: string, flags: { provider: string; reason: string; timeout: string; json?: boolean }) =>
      withImporter(flags.provider, async (importer, provider) => {
        const total = (await importer.records()).find((record) => record.id === id)?.entries ?? 1
        const [pacer, bar] = [new Pacer(provider, parseDuration(flags.timeout)), new ProgressBar()]
        let retracted = 0
        for await (const count of importer.retract(id, flags.reason)) {
          retracted += count
          await pacer.pause()
          bar.show(retracted / total, () => plural(retracted, 'entry', 'entries'))
        }
        bar.clear()
        await pacer.finish()
        if (flags.json) printJson({ retracted })
        else print(`Retracted ${plural(retracted, 'entry', 'entries')}.`)
      }),
    )
}
