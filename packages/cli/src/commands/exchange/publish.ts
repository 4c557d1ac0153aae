import { EXCHANGE_LIMITS } from '@ptn/consent/exchange'
import { expected, PtnError, parseDuration } from '@ptn/core'
import type { PlainTable } from '@ptn/interop/read'
import type { Command } from 'commander'
import { timeoutOption } from '../../options.ts'
import { plural, print, printJson, tell } from '../../output.ts'
import type { FileFlags } from './files.ts'
import { type ActFlags, tellBehind, withActFlags, withFileFlags, withOwnServer } from './flags.ts'

interface Flags extends ActFlags, FileFlags {
  timeout: string
}

interface Row {
  subject: string
  values: string[]
}

export function addPublish(group: Command): void {
  const command = group
    .command('publish')
    .summary('filter rows, and share them with a collection')
    .description(
      "Adds or updates each subject's row, as far as they allow. A column that the file lacks is left as it was.",
    )
    .argument('<rows>', 'CSV with a header; where a subject keeps columns apart, the earlier one wins')
  withFileFlags(withActFlags(command))
    .addOption(timeoutOption())
    .option('--json', 'print {published, withheld, leftOut, behind}')
    .addHelpText(
      'after',
      `
Exit code 3 means that a release still waits for its endorsers, or for the network. It is safe to run again.

Example:
  ptn exchange publish patients.csv --provider net/star-hospital --table PATIENT --collection C --agent dr-dee`,
    )
    .action(publish)
}

async function publish(path: string, flags: Flags): Promise<void> {
  const { withTable } = await import('./files.ts')
  const { table, collection, serialiser, purpose } = flags
  const totals = { published: 0, withheld: 0, leftOut: 0, behind: [] as string[] }
  await withTable(path, flags, async (file) => {
    const columns = file.columns.filter((_, at) => at !== file.subjectAt)
    if (columns.length > EXCHANGE_LIMITS.columns)
      throw new PtnError('too-large', `A table may have ${EXCHANGE_LIMITS.columns} columns besides the subject's.`)
    const lastLines = await lastLinesIn(file)
    await withOwnServer(flags.provider, flags.agent, async (call) => {
      for await (const rows of releasesOf(file, lastLines)) {
        const request = { table, collection, serialiser, purpose, columns, rows, waitMs: parseDuration(flags.timeout) }
        const reply = await call('publish', request).catch(expected)
        if (reply instanceof PtnError) {
          if (totals.published > 0) tell(`Stopped after ${plural(totals.published, 'row')}.`)
          throw reply
        }
        for (const name of ['published', 'withheld', 'leftOut'] as const) totals[name] += reply[name]
        if (reply.published > 0) totals.behind = reply.behind
      }
    })
  })
  const { published, withheld, leftOut, behind } = totals
  if (flags.json) printJson(totals)
  else
    print(
      `Published ${plural(published, 'row')}, with ${plural(withheld, 'value')} withheld. Left out for want of consent: ${leftOut}.`,
    )
  tellBehind(behind)
}

/** By subject. It reads all of the file, so that a fault in it stops the command before anything is published. */
async function lastLinesIn({ rows, subjectAt }: PlainTable): Promise<Map<string, number>> {
  const lines = new Map<string, number>()
  let count = 0
  for await (const { line, cells } of rows()) {
    if (cells.join('').length > EXCHANGE_LIMITS.rowCharacters)
      throw new PtnError('too-large', `Line ${line} has over ${plural(EXCHANGE_LIMITS.rowCharacters, 'character')}.`)
    lines.set(cells[subjectAt] as string, line)
    count++
  }
  if (count > lines.size)
    tell(`Passed over, since a later row has the same subject: ${plural(count - lines.size, 'row')}.`)
  return lines
}

async function* releasesOf({ rows, subjectAt }: PlainTable, lastLines: Map<string, number>): AsyncGenerator<Row[]> {
  let [release, characters] = [[] as Row[], 0]
  for await (const { line, cells } of rows()) {
    const subject = cells[subjectAt] as string
    if (lastLines.get(subject) !== line) continue
    if (release.length === EXCHANGE_LIMITS.rows || characters > EXCHANGE_LIMITS.releaseCharacters) {
      yield release
      ;[release, characters] = [[], 0]
    }
    release.push({ subject, values: cells.filter((_, at) => at !== subjectAt) })
    characters += cells.join('').length
  }
  yield release
}
