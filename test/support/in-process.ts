import { run } from '../../packages/cli/src/run.ts'

/** Runs the command in this process, one at a time, for a file with so many that starting them would be most of it. */
export async function ptnHere(words) {
  const output = { stdout: '', stderr: '' }
  for (const name of Object.keys(output)) {
    process[name].write = (text) => {
      output[name] += text
      return true
    }
  }
  try {
    await run(words)
    return { code: process.exitCode ?? 0, ...output }
  } finally {
    for (const name of Object.keys(output)) delete process[name].write
    process.exitCode = undefined
  }
}
