import { mkdtemp, rm } from 'node:fs/promises'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { Argument, Command } from 'commander'
import { wholeNumber } from '../packages/cli/src/options.ts'
import { print, printTable } from '../packages/cli/src/output.ts'
import type { Table } from './figures.ts'
import { benchLatency } from './latency.ts'
import { benchReconciliation } from './reconciliation.ts'

interface Flags {
  nodes: number
  quick?: boolean
}

const BENCHMARKS: Record<string, (dir: string, flags: Flags) => Promise<Table>> = {
  latency: (dir, { nodes, quick }) => benchLatency({ dir, nodes, samples: quick ? 20 : 1000 }),
  reconciliation: (dir, { quick }) => benchReconciliation({ dir, entries: quick ? 10_000 : 1_000_000 }),
}

await new Command('npm run bench --')
  .addArgument(new Argument('[names...]', 'the benchmarks to run (default: all)').choices(Object.keys(BENCHMARKS)))
  .option('--nodes <n>', 'nodes in the devnet', wholeNumber(1, 100), 5)
  .option('--quick', 'small sizes, to check that it works; the figures mean nothing')
  .action(async (names: string[], flags: Flags) => {
    print(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`)
    for (const [name, run] of Object.entries(BENCHMARKS)) {
      if (names.length > 0 && !names.includes(name)) continue
      const dir = await mkdtemp(join(tmpdir(), 'ptn-bench-'))
      const [title, ...rows] = await run(dir, flags).finally(() => rm(dir, { recursive: true, force: true }))
      print('', title)
      printTable(rows)
    }
  })
  .parseAsync()
