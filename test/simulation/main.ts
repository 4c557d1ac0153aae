// npm run simulate -- [--seeds N] [--first SEED] [--trace] [--plant BUG]
import { Command, Option } from 'commander'
import { BUGS, plant } from './planted-bugs.ts'

const flags = new Command('npm run simulate --')
  .option('--seeds <n>', 'how many seeds to run', Number, 10_000)
  .option('--first <seed>', 'the first seed', Number, 1)
  .option('--trace', 'print what happens in each run')
  .addOption(new Option('--plant <bug>', 'put a bug in the source first').choices(Object.keys(BUGS)))
  .parse()
  .opts()

if (flags.plant) plant(flags.plant)
const { simulate } = await import('./run.ts')

const totals = { seeds: 0 }
for (let seed = flags.first; seed < flags.first + flags.seeds; seed++) {
  const { failure, counts, lines } = await simulate(seed)
  if (flags.trace) console.error(lines.join('\n'))
  if (failure) {
    console.log(`Seed ${seed}: ${failure}\nTo see it again: npm run simulate -- --first ${seed} --seeds 1 --trace`)
    process.exit(1)
  }
  for (const [name, amount] of Object.entries({ seeds: 1, ...counts })) totals[name] = (totals[name] ?? 0) + amount
  if (totals.seeds % 500 === 0) console.error(`${totals.seeds} seeds passed`)
}
console.log(JSON.stringify(totals))
