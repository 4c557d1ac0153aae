// Usage: npm test [-- PART_OF_A_PATH...]. Without a part, it leaves out *.slow.test.ts.
// TEST_LIMIT_SECONDS sets the time that one file may take.
import { existsSync, readdirSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { COMMAND_SOURCE, prebuild } from './prebuild.ts'
import { runFile } from './run-file.ts'

// One more than the cores, since a file often waits for a timer or the disk. More would only bring deadlines nearer.
const PARALLEL_FILES = Math.min(availableParallelism(), 4) + 1
const limitSeconds = Number(process.env.TEST_LIMIT_SECONDS ?? 300)

function testsUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) return ['node_modules', 'dist'].includes(entry.name) ? [] : testsUnder(path)
    return path.endsWith('.test.ts') ? [path] : []
  })
}

const filters = process.argv.slice(2).map((filter) => filter.replace(/^\.\//, ''))
// The end-to-end tests are the slow ones, so they start first.
const files = [...testsUnder('test'), ...testsUnder('packages')].filter((file) =>
  filters.length === 0 ? !file.endsWith('.slow.test.ts') : filters.some((filter) => file.includes(filter)),
)
const count = { passed: 0, failed: 0 }

for (const filter of filters.filter((filter) => !files.some((file) => file.includes(filter)))) {
  console.log(`FAIL  no test file's path contains "${filter}"`)
  count.failed++
}

// If it cannot be built, esbuild has said why, and the tests that need it will fail on the source.
if (existsSync(COMMAND_SOURCE)) process.env.TEST_COMMAND ??= await prebuild().catch(() => '')

// Each file has its own process group, which a Ctrl-C does not reach.
const interruption = new AbortController()
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort('was interrupted'))

async function runAndReport(file: string): Promise<void> {
  const startMs = performance.now()
  const deadline = new AbortController()
  const timer = setTimeout(() => deadline.abort(`did not end within ${limitSeconds} s`), limitSeconds * 1000)
  const { passed, failed, fault, output } = await runFile(file, AbortSignal.any([deadline.signal, interruption.signal]))
  clearTimeout(timer)
  count.passed += passed
  count.failed += failed
  const seconds = ((performance.now() - startMs) / 1000).toFixed(1)
  console.log(fault ? `FAIL  ${file}: ${fault}\n${output}` : `ok    ${file} (${passed} in ${seconds} s)`)
}

const queue = files.values()
async function work(): Promise<void> {
  for (const file of queue) {
    if (interruption.signal.aborted) count.failed++
    else await runAndReport(file)
  }
}

await Promise.all(Array.from({ length: PARALLEL_FILES }, work))
console.log(`${count.passed} passed, ${count.failed} failed`)
process.exitCode = count.failed === 0 ? 0 : 1
