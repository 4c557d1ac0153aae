import { Command } from 'commander'
import { addAudit } from './commands/audit.ts'
import { addDemo } from './commands/demo.ts'
import { addDevnet } from './commands/devnet.ts'
import { addLog } from './commands/log.ts'
import { addNodeRun } from './commands/node-run.ts'
import { addNodeStatus } from './commands/node-status.ts'

export function createProgram(): Command {
  const program = new Command('ptn')
    .description('The Provenance Tracking Network: who used sensitive data, when and why, verifiably.')
    .exitOverride()
    .showHelpAfterError('Add --help for usage.')
    .addHelpText(
      'after',
      '\nStart with "ptn demo". Results go to standard output, messages to standard error.\nExit codes: 0 done, 1 failed or refused, 2 wrong usage, 3 could not be confirmed.',
    )
  for (const add of [addDemo, addDevnet, addLog, addAudit]) add(program)

  const node = program.command('node').description('run and look after a node')
  for (const add of [addNodeRun, addNodeStatus]) add(node)
  return program
}
