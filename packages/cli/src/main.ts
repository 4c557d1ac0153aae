#!/usr/bin/env node
import { hasCode, PtnError } from '@ptn/core'
import { CommanderError } from 'commander'
import { EXIT, tell } from './output.ts'
import { createProgram } from './program.ts'

// `ptn audit | head` is no failure.
process.stdout.on('error', (error) => process.exit(hasCode(error, 'EPIPE') ? process.exitCode : EXIT.failed))
process.stderr.on('error', () => {})

try {
  await createProgram().parseAsync()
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
// The open channel to a devnet that started us would keep the process alive.
if (process.connected) process.disconnect()
