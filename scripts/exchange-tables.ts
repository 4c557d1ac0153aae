// Holds `ptn exchange preview` against the tables of the paper on consent-abiding exchange.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

const COMMAND = join(import.meta.dirname, '../packages/cli/src/main.ts')
const TABLES = ['patient', 'demand']

export function checkExchangeTables(folder: string): number {
  for (const table of TABLES) {
    const flags = ['--table', table.toUpperCase(), '--constraints', join(folder, 'constraints.csv')]
    const args = [COMMAND, 'exchange', 'preview', join(folder, `${table}-rows.csv`), ...flags]
    const expected = readFileSync(join(folder, `${table}-expected.csv`), 'utf8')
    assert.equal(execFileSync(process.execPath, args, { encoding: 'utf8' }), expected)
  }
  return TABLES.length
}
