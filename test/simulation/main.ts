// npm run simulate -- [--seeds N] [--first SEED] [--threads N] [--trace] [--plant BUG]
import { availableParallelism } from 'node:os'
import { Command, Option } from 'commander'
import { wholeNumber } from '../../packages/cli/src/options.ts'
import { BUGS } from './planted-bugs.ts'
import { simulateAll } from './pool.ts'

const flags = new Command('npm run simulate --')
  .option('--seeds <n>', 'how many seeds to run', Number, 10_000)
  .option('--first <seed>', 'the first seed', Number, 1)
  .option('--threads <n>', 'how many seeds to run at once', wholeNumber(1), availableParallelism())
  .option('--trace', 'print what happens in each run')
  .addOption(new Option('--plant <bug>', 'put a bug in the source first').choices(Object.keys(BUGS)))
  .parse()
  .opts()

const totals = { seeds: 0 }
for await (const { seed, failure, counts, lines } of simulateAll(flags)) {
  if (flags.trace) console.error(lines.join('\n'))
  if (failure) {
    console.log(`Seed ${seed}: ${failure}\nTo see it again: npm run simulate -- --first ${seed} --seeds 1 --trace`)
    process.exit(1)
  }
  for (const [name, amount] of Object.entries({ seeds: 1, ...counts })) totals[name] = (totals[name] ?? 0) + amount
  if (totals.seeds % 500 === 0) console.error(`${totals.seeds} seeds passed`)
}
console.log(JSON.stringify(totals))
