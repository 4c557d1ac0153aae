import { mkdir } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { join, resolve } from 'node:path'
import { Argument, Command } from 'commander'
import { filled, wholeNumber } from '../packages/cli/src/options.ts'
import { EXIT, print, tell } from '../packages/cli/src/output.ts'
import { messageOf } from '../packages/core/src/index.ts'
import { cleanUpOnSignals, scratchFolder, wasInterrupted, withCleanUp } from './processes/cleanup.ts'
import { circumstances } from './report/circumstances.ts'
import { FORMAT, printResult, printTargets, type Result, saveResult } from './report/results.ts'
import { SUITES, type Suite } from './suites/index.ts'

const QUICK_SUITES_AT_ONCE = 2

interface Flags {
  nodes?: number
  repeats?: number
  minutes: number
  out?: string
  provider?: string
  quick: boolean
  onlyOurs: boolean
  profile: boolean
}

async function runSuite(name: string, suite: Suite, nodes: number, out: string, flags: Flags): Promise<void> {
  const { quick, onlyOurs, minutes, provider, repeats = quick ? 1 : 3 } = flags
  const profiles = flags.profile ? join(out, 'profiles', name) : undefined
  const settings = { nodes, repeats, quick, onlyOurs, minutes }
  const before = circumstances()
  const startMs = performance.now()
  await mkdir(profiles ?? out, { recursive: true })
  // Quick suites overlap, so each one's heading waits for its tables.
  if (!quick) print('', `== ${name}`)
  const findings = await withCleanUp(() => suite.measure({ ...settings, provider, profiles, dir: scratchFolder() }))
  const seconds = Math.round((performance.now() - startMs) / 1000)
  const result: Result = {
    format: FORMAT,
    name,
    ...before,
    settings: { ...settings, profiled: flags.profile },
    seconds,
    ...findings,
  }
  await saveResult(out, result)
  if (quick) print('', `== ${name}`)
  printResult(result)
  tell(`${name} took ${seconds} s.`)
}

/** Each run's name, which is also its file's, with its suite and its number of nodes. */
function runsOf(names: string[], { nodes, quick, provider }: Flags): [string, Suite, number][] {
  if (provider) return [['existing', SUITES.dht as Suite, 0]]
  return Object.entries(SUITES)
    .filter(([name, { onRequest }]) => (names.length > 0 ? names.includes(name) : quick || !onRequest))
    .flatMap(([name, suite]) => {
      const sizes = nodes && !suite.isFixed ? [nodes] : quick ? [suite.quickNodes ?? suite.nodes[0]] : suite.nodes
      const isNamedBySize = (size: number): boolean => suite.nodes.length > 1 || (!quick && size !== suite.nodes[0])
      return sizes.map((size): [string, Suite, number] => [isNamedBySize(size) ? `${name}-${size}` : name, suite, size])
    })
}

async function main(names: string[], flags: Flags, command: Command): Promise<void> {
  if (flags.provider && (flags.nodes || names.some((name) => name !== 'dht')))
    command.error('An existing network is measured by the dht suite alone, and without --nodes.')
  if (flags.provider)
    tell('This writes real, permanent entries about made-up subjects to that network, as fast as it takes them.')
  const out = resolve(flags.out ?? join(import.meta.dirname, 'results', flags.quick ? 'quick' : ''))
  const { hardware, versions, commit } = circumstances()
  print(
    `${hardware.cores} × ${hardware.cpu}, ${hardware.memoryGb} GB, ${hardware.system}, Node ${versions.node}, ${commit}`,
  )
  // With their types stripped already, processes do not load the stripper, as an installed package would not.
  process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, '../node_modules/.cache/bench')
  cleanUpOnSignals()
  const queue = runsOf(names, flags).values()
  const work = async (): Promise<void> => {
    for (const [name, suite, nodes] of queue) {
      if (wasInterrupted()) return
      try {
        await runSuite(name, suite, nodes, out, flags)
      } catch (error) {
        if (wasInterrupted()) return
        // The other suites are still worth their time.
        tell(`${name} failed.`)
        for (const line of messageOf(error).split('\n')) tell(line)
        process.exitCode = EXIT.failed
      }
    }
  }
  // A suite whose figures count has the machine to itself.
  await Promise.all(
    Array.from({ length: flags.quick ? Math.min(availableParallelism(), QUICK_SUITES_AT_ONCE) : 1 }, work),
  )
  if (!wasInterrupted()) await printTargets(out)
}

// `| head` is no failure.
process.stdout.on('error', () => {})

await new Command('npm run bench --')
  .addArgument(new Argument('[suites...]', 'what to measure (default: all but soak)').choices(Object.keys(SUITES)))
  .option('--nodes <n>', "nodes in the network (default: each suite's own)", wholeNumber(3, 200))
  .option('--repeats <n>', 'rounds of each comparison (default: 3)', wholeNumber(1, 50))
  .option('--minutes <n>', 'how long the soak lasts', wholeNumber(1, 1440), 10)
  .option('--out <dir>', 'where results add up (default: bench/results)', filled)
  .option('--provider <dir>', "measure this provider's existing network; writes real, permanent entries", filled)
  .option('--only-ours', 'leave the baselines out', false)
  .option('--profile', 'write a CPU profile of each process in each measured phase', false)
  .option('--quick', 'tiny sizes, two suites at once, to check that it works; the figures mean nothing', false)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.done : EXIT.usage))
  .action(main)
  .parseAsync()
