import { compareText, PtnError } from '@ptn/core'
import type { Command } from 'commander'
import { names } from '../../options.ts'
import { plural, printJson, tell } from '../../output.ts'
import { type ActFlags, withActFlags, withOwnServer } from './flags.ts'

interface Flags extends ActFlags {
  columns?: string[]
}

export function addQuery(group: Command): void {
  const command = group
    .command('query')
    .summary("print a table from this organization's copy")
    .description(
      "Prints CSV, sorted by subject. Each row is checked against the network, and the read shows in its subject's audit.",
    )
  withActFlags(command)
    .option('--columns <names>', 'which ones (default: all)', names)
    .option('--json', 'print {columns, rows, otherPurpose, altered, missing}, with null for a value that is withheld')
    .addHelpText(
      'after',
      `
Exit code 3 means that rows are missing, or that the network could not confirm the consents.

Example:
  ptn exchange query --provider net/corner-pharmacy --table PATIENT --collection C --agent pat`,
    )
    .action(query)
}

async function query({ table, collection, serialiser, purpose, columns: wanted, ...flags }: Flags): Promise<void> {
  const { printRow } = await import('./files.ts')
  const result = { columns: [] as string[], rows: [] as (string | null)[][], otherPurpose: 0, altered: 0, missing: 0 }
  await withOwnServer(flags.provider, flags.agent, async (call) => {
    let cursor: string | undefined
    do {
      const page = await call('query', { table, collection, serialiser, purpose, columns: wanted, cursor })
      result.columns = ['subject', ...page.columns]
      result.rows.push(...page.rows)
      for (const name of ['otherPurpose', 'altered', 'missing'] as const) result[name] += page[name]
      cursor = page.cursor
    } while (cursor)
  })
  const { columns, rows, otherPurpose, altered, missing } = result
  rows.sort(([a], [b]) => compareText(a ?? '', b ?? ''))
  if (flags.json) printJson(result)
  else for (const row of [columns, ...rows]) await printRow(row)
  if (otherPurpose > 0) tell(`Published for another --purpose, and left out: ${plural(otherPurpose, 'row')}.`)
  if (altered > 0) tell(`Altered in this copy, and discarded for another member's: ${plural(altered, 'row')}.`)
  if (missing > 0) throw new PtnError('unconfirmed', `No member that is up could supply ${plural(missing, 'row')}.`)
}
