#!/usr/bin/env node
import { hasCode } from '@ptn/core'
import { EXIT } from './output.ts'
import { run } from './run.ts'

// `ptn audit | head` is no failure.
process.stdout.on('error', (error) => process.exit(hasCode(error, 'EPIPE') ? process.exitCode : EXIT.failed))
process.stderr.on('error', () => {})

await run(process.argv.slice(2))
// The open channel to a devnet that started us would keep the process alive.
if (process.connected) process.disconnect()
