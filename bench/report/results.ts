// The output folder: a JSON file and some plots for each suite. Separate runs into one folder add up.
import { readdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { print, printTable } from '../../packages/cli/src/output.ts'
import type { Findings, Run } from '../suite.ts'
import type { Circumstances } from './circumstances.ts'
import { toSvg } from './plot.ts'
import { judge, TARGET_HEADS, targetCells } from './targets.ts'

export const FORMAT = 'ptn-bench/1'

export interface Result extends Circumstances, Findings {
  format: typeof FORMAT
  name: string
  settings: Pick<Run, 'nodes' | 'repeats' | 'quick' | 'onlyOurs' | 'minutes'> & { profiled: boolean }
  seconds: number
}

export async function saveResult(out: string, result: Result): Promise<void> {
  const targets = result.targets.map((target) => ({ ...target, ...judge(target) }))
  await writeFile(join(out, `${result.name}.json`), `${JSON.stringify({ ...result, targets }, null, 2)}\n`)
  for (const [name, plot] of Object.entries(result.plots)) {
    const title = result.settings.quick ? `${plot.title} (quick: means nothing)` : plot.title
    await writeFile(join(out, `${result.name}-${name}.svg`), toSvg({ ...plot, title }))
  }
}

export function printResult({ tables, notes }: Result): void {
  for (const [title, ...rows] of tables) {
    print('', title)
    printTable(rows)
  }
  print('', ...notes.map((note) => `- ${note}`))
}

async function readResults(out: string): Promise<Result[]> {
  const names = (await readdir(out)).filter((name) => name.endsWith('.json'))
  names.sort(new Intl.Collator('en', { numeric: true }).compare)
  // The folder may hold other files too.
  const read = (name: string): Promise<Result | null> =>
    readFile(join(out, name), 'utf8')
      .then(JSON.parse)
      .catch(() => null)
  return (await Promise.all(names.map(read))).filter((result): result is Result => result?.format === FORMAT)
}

/** Of every result in the folder, whichever run made it. */
export async function printTargets(out: string): Promise<void> {
  const results = await readResults(out)
  const rows = results.flatMap(({ targets, commit, settings: { quick, profiled } }) =>
    targets.map((target) => [
      ...targetCells(target),
      `${commit}${quick ? ', quick' : ''}${profiled ? ', profiled' : ''}`,
    ]),
  )
  if (rows.length > 0) {
    print('', `Targets, from the results in ${out}`)
    printTable([[...TARGET_HEADS, 'run'], ...rows])
  }
  if (results.some(({ settings }) => settings.quick))
    print('', 'A quick run only shows that the harness works. Its figures and verdicts mean nothing.')
}
