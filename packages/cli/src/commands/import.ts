import { expected, PtnError, parseDuration } from '@ptn/core'
import type { ReadOptions } from '@ptn/interop/read'
import type { Command } from 'commander'
import { Pacer } from '../import/pacer.ts'
import { jsonReport, textReport } from '../import/report.ts'
import { stopSignal } from '../lifetime.ts'
import { providerOption, timeoutOption } from '../options.ts'
import { plural } from '../output.ts'
import { readOptionsOf, withReadFlags } from '../read-flags.ts'
import { withImporter } from '../with-provider.ts'

interface Flags extends ReadOptions {
  provider: string
  dryRun?: boolean
  timeout: string
  json?: boolean
}

const AGAIN = 'Run the same command again to go on: nothing is imported twice.'

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .summary("bring in another system's logs")
    .description(
      'Imports FHIR AuditEvents, ATNA messages, or CSV, TSV and xlsx tables. Each keeps its time, and is marked as imported.',
    )
    .argument('<files...>', 'the logs, which may be gzipped')
    .addOption(providerOption())
    .option('--dry-run', 'show how events would be read, and write nothing')
  withReadFlags(command)
    .addOption(timeoutOption())
    .option('--json', 'print {id, finished, read, imported, duplicates, subjects, skipped}')
    .addHelpText(
      'after',
      `
Exit code 1 means that some events could not be read, and 3 that the network did not acknowledge all the rest.
Skipping an event that concerns no patient is no failure. It is safe to interrupt, and to run again.

Examples:
  ptn import --provider net/general-hospital --dry-run audit-events.ndjson.gz
  ptn import --provider net/general-hospital --time-zone Europe/Zurich --date-order dmy \\
    --map subject="Case No" --map-subject =Patient/ accesses.xlsx`,
    )
    .action(importFiles)
}

async function importFiles(files: string[], flags: Flags): Promise<void> {
  const signal = stopSignal()
  const { ImportRun } = await import('../import/run.ts')
  const isDry = flags.dryRun ?? false
  await withImporter(flags.provider, async (importer, provider) => {
    const report = flags.json ? jsonReport() : textReport()
    const pacer = new Pacer(provider, parseDuration(flags.timeout))
    const destination = isDry ? { show: report.show } : { pacer }
    const run = new ImportRun({ importer, options: readOptionsOf(flags), signal, destination }, files)
    const stop = await run
      .readAll()
      .then(() => (isDry || signal.aborted ? undefined : pacer.finish()))
      .catch(expected)
    await report.end({ run, pass: importer.pass, isDry, isFinished: !stop && !signal.aborted })
    if (signal.aborted) throw new PtnError('closed', `Interrupted. ${AGAIN}`)
    if (stop) throw new PtnError(stop.code, `${stop.message} ${AGAIN}`)
    const { failures } = run.counts
    const which = failures > 1 ? `${plural(failures, 'failure')}. The first: ` : ''
    if (failures > 0) throw new PtnError('invalid-input', `${which}${run.firstFailure}`)
  })
}
