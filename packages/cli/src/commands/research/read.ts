import { pseudonymSchema, valueIn } from '@ptn/consent/research'
import type { Reading } from '@ptn/wrapper/research'
import { type Command, InvalidArgumentError, Option } from 'commander'
import * as v from 'valibot'
import { names } from '../../options.ts'
import { EXIT, plural, printable, printJson, printTable, tell } from '../../output.ts'
import { addCallerOptions, type CallerFlags, withCentre } from './centre.ts'

interface Flags extends CallerFlags {
  pseudonym?: string[]
  format: 'table' | 'csv' | 'json'
}

export function addResearchRead(group: Command): void {
  addCallerOptions(group.command('read'))
    .summary('fetch approved data, and check it')
    .description('Fetches the data that subjects have approved, and checks each field against its hash on the network.')
    .option('--pseudonym <pseudonyms>', 'only these subjects; may be repeated', pseudonyms)
    .addOption(new Option('--format <format>', 'how to print it').choices(['table', 'csv', 'json']).default('table'))
    .option('--json', 'print {readings}')
    .addHelpText(
      'after',
      `
A field that fails its check is left out, and named on standard error.
Exit code 1 means that data was tampered with or a read refused, and 3 that one could not be confirmed.`,
    )
    .action((flags: Flags) =>
      withCentre(flags, async (centre, agent) => {
        const readings = await centre.read({ agent, pseudonyms: flags.pseudonym })
        if (flags.json || flags.format === 'json') printJson({ readings })
        else if (flags.format === 'csv') await printCsv(rowsOf(readings))
        else printTable(rowsOf(readings).map((row) => row.map(textOf)))
        for (const line of readings.flatMap(troubleIn)) tell(line)
        const count = (status: Reading['status']): number => readings.filter((each) => each.status === status).length
        if (readings.length === 0) return tell('No approval is in force. "ptn research requests" shows the answers.')
        tell(`Verified the data of ${count('verified')} of ${plural(readings.length, 'subject')}.`)
        if (count('tampered') + count('refused') > 0) process.exitCode = EXIT.failed
        else if (count('unconfirmed') > 0) process.exitCode = EXIT.unconfirmed
      }),
    )
}

function pseudonyms(text: string, earlier: string[] = []): string[] {
  if (names(text).every((each) => v.is(pseudonymSchema, each))) return names(text, earlier)
  throw new InvalidArgumentError('A pseudonym has 32 lower-case hex digits, as "ptn research requests" shows it.')
}

/** No field's name has a dot, so none can pass for one of the columns about the check. */
function rowsOf(readings: readonly Reading[]): unknown[][] {
  const named = readings.flatMap(({ data, faults }) => [...Object.keys(data), ...faults.map(({ field }) => field)])
  const fields = [...new Set(named)].sort()
  return [
    ['subject.pseudonym', 'check.status', 'check.vouched_by', ...fields],
    ...readings.map(({ pseudonym, status, vouchedBy, data }) => [
      pseudonym,
      status,
      vouchedBy ?? undefined,
      ...fields.map((field) => valueIn(data, field)),
    ]),
  ]
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '')
}

/** A negative number is no formula. A file gets the text as it is, and a terminal with its control characters shown. */
async function printCsv(rows: readonly unknown[][]): Promise<void> {
  const { csvCell } = await import('@ptn/interop/write')
  const shown = process.stdout.isTTY ? printable : String
  const cellOf = (value: unknown): string => (typeof value === 'number' ? `${value}` : csvCell(shown(textOf(value))))
  process.stdout.write(rows.map((row) => `${row.map(cellOf).join(',')}\n`).join(''))
}

function troubleIn({ pseudonym, faults, withheld, reason }: Reading): string[] {
  return [
    ...faults.map(({ field, kind }) => `TAMPERED: ${field} is ${kind}.`),
    ...(withheld.length > 0 ? [`The platform withheld ${withheld.join(', ')}.`] : []),
    ...(reason ? [reason] : []),
  ].map((sentence) => `${pseudonym}: ${sentence}`)
}
