import { PtnError } from '@ptn/core'
import { CommanderError } from 'commander'
import { EXIT, tell } from './output.ts'
import { createProgram } from './program.ts'

/** Runs one command, and leaves its result in `process.exitCode`. */
export async function run(words: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(words, { from: 'user' })
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage
    } else if (error instanceof PtnError) {
      tell(`ptn: ${error.message}`)
      process.exitCode = error.code === 'unconfirmed' ? EXIT.unconfirmed : EXIT.failed
    } else {
      throw error
    }
  }
}
