import { filterColumns, isSameName, type Table, type Wish, withConstraint } from '@ptn/consent/exchange'
import type { Command } from 'commander'
import { filled } from '../../options.ts'
import { plural, printJson, tell } from '../../output.ts'
import type { FileFlags } from './files.ts'
import { tableOption, withFileFlags } from './flags.ts'

interface Flags extends FileFlags {
  table: string
  constraints: string
  json?: boolean
}

export function addPreview(group: Command): void {
  const command = group
    .command('preview')
    .summary('print the CSV that would be published')
    .description('Filters rows by a file of constraints, as for a recipient who has had none yet. It needs no network.')
    .argument('<rows>', 'CSV with a header; where a subject keeps columns apart, the earlier one wins')
    .addOption(tableOption())
    .requiredOption('--constraints <file>', 'CSV with the columns subject and constraint', filled)
  withFileFlags(command)
    .option('--json', 'print {columns, rows, leftOut}, with null for a value that is withheld')
    .addHelpText(
      'after',
      '\nExample:\n  ptn exchange preview patients.csv --table PATIENT --constraints constraints.csv',
    )
    .action(preview)
}

async function preview(path: string, flags: Flags): Promise<void> {
  const { printRow, withTable } = await import('./files.ts')
  await withTable(path, flags, async ({ columns, subjectAt, rows }) => {
    const table = { name: flags.table, columns: columns.filter((_, at) => at !== subjectAt) }
    const wishes = await readWishes(table, flags)
    // A fault in the last line must not leave output that looks whole.
    for await (const _ of rows());
    const gathered: (string | null)[][] = []
    const emit = flags.json ? (row: (string | null)[]): unknown => gathered.push(row) : printRow
    let leftOut = 0
    if (!flags.json) await printRow(columns)
    for await (const { cells } of rows()) {
      const apart = wishes.get(cells[subjectAt] as string)
      const kept = apart && filterColumns(table.columns, apart)
      if (kept)
        await emit(cells.map((cell, at) => (at === subjectAt || kept.includes(columns[at] ?? '') ? cell : null)))
      else leftOut++
    }
    if (flags.json) printJson({ columns, rows: gathered, leftOut })
    if (leftOut > 0) tell(`Left out for want of consent: ${plural(leftOut, 'row')}.`)
  })
}

async function readWishes(table: Table, flags: Flags): Promise<Map<string, Wish>> {
  const { readConstraints } = await import('./files.ts')
  const isOwn = (name: string): boolean => isSameName(name, table.name)
  const wishes = new Map<string, Wish>()
  /** From joins that start with another table: they bind this one too, but are no consent to it. */
  const joined = new Map<string, Wish>()
  const others = new Set<string>()
  await readConstraints(flags.constraints, flags, (subject, given) => {
    if (!isOwn(given.table)) others.add(given.table)
    // Nothing is known of other tables here, so a recipient is taken to have their columns.
    const atoms = given.kind === 'apart' ? given.atoms.filter(({ name }) => isOwn(name)) : []
    if (!isOwn(given.table) && atoms.length === 0) return
    const into = isOwn(given.table) ? wishes : joined
    const constraint = given.kind === 'apart' ? { ...given, atoms } : given
    into.set(
      subject,
      withConstraint(into.get(subject), constraint, () => table, flags.subjectColumn),
    )
  })
  if (wishes.size === 0 && others.size > 0)
    tell(`No constraint is on ${table.name}. The file has some on ${[...others].slice(0, 10).join(', ')}.`)
  for (const [subject, more] of joined) {
    const own = wishes.get(subject)
    wishes.set(subject, own && more ? [...own, ...more] : null)
  }
  return wishes
}
