import { readFileSync } from 'node:fs'
import { Command } from 'commander'
import { addAudit } from './commands/audit.ts'
import { addCharterDraft, addCharterFound } from './commands/charter-draft.ts'
import { addCharterShow } from './commands/charter-show.ts'
import { addCharterMerge, addCharterPublish, addCharterSign } from './commands/charter-sign.ts'
import { CONSENT_COMMANDS } from './commands/consent/index.ts'
import { addDemo } from './commands/demo.ts'
import { addDevnet } from './commands/devnet.ts'
import { addErase } from './commands/erase.ts'
import { addEvidence, addVerify } from './commands/evidence.ts'
import { EXCHANGE_COMMANDS } from './commands/exchange/index.ts'
import { addImport } from './commands/import.ts'
import { addImportsList, addImportsRetract } from './commands/imports.ts'
import { addIntake } from './commands/intake.ts'
import { addLog } from './commands/log.ts'
import { addNodeConnect, addNodeInit } from './commands/node-init.ts'
import { addNodeRun } from './commands/node-run.ts'
import { addNodeStatus } from './commands/node-status.ts'
import { addNodeBackup, addNodeCheck, addNodeRestore } from './commands/node-store.ts'
import { addOrganizationInit, addOrganizationRequest } from './commands/organization.ts'
import { addProviderConnect, addProviderInit, addProviderRotate } from './commands/provider-init.ts'
import { addProviderFlush, addProviderSpotCheck, addProviderStatus } from './commands/provider-status.ts'
import { addProxy } from './commands/proxy.ts'
import { RESEARCH_COMMANDS } from './commands/research/index.ts'
import { addStewardInit } from './commands/steward.ts'
import { hintAtPurposes } from './purpose-hint.ts'

const GROUPS: [name: string, description: string, commands: ((group: Command) => void)[]][] = [
  ['consent', 'record, check and revoke consents', CONSENT_COMMANDS],
  ['exchange', "share tables, filtered by their subjects' constraints", EXCHANGE_COMMANDS],
  ['research', 'ask subjects for their data, and check what arrives', RESEARCH_COMMANDS],
  ['imports', 'look back on imports, and retract one', [addImportsList, addImportsRetract]],
  ['organization', 'describe an organization, and ask to join', [addOrganizationInit, addOrganizationRequest]],
  [
    'node',
    'run and look after a node',
    [addNodeInit, addNodeConnect, addNodeRun, addNodeStatus, addNodeBackup, addNodeRestore, addNodeCheck],
  ],
  [
    'provider',
    'set up and look after the folder that an app logs with',
    [addProviderInit, addProviderConnect, addProviderRotate, addProviderStatus, addProviderFlush, addProviderSpotCheck],
  ],
  ['steward', "make a steward's key", [addStewardInit]],
  [
    'charter',
    'found a network, and change its members and terms',
    [addCharterFound, addCharterDraft, addCharterShow, addCharterSign, addCharterMerge, addCharterPublish],
  ],
]

// Three levels up in a checkout and in the package alike.
const { version: VERSION } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'))

export function createProgram(): Command {
  const program = new Command('ptn')
    .description('The Provenance Tracking Network: who used sensitive data, when and why, verifiably.')
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .hook('preAction', (_, command) => hintAtPurposes(command.opts().purpose))
    .showHelpAfterError('Add --help for usage.')
    .addHelpText(
      'after',
      '\nStart with "ptn demo". Results go to standard output, messages to standard error.\nExit codes: 0 done, 1 failed or refused, 2 wrong usage, 3 could not be confirmed.',
    )
  for (const add of [
    addDemo,
    addDevnet,
    addLog,
    addImport,
    addIntake,
    addProxy,
    addAudit,
    addErase,
    addEvidence,
    addVerify,
  ])
    add(program)
  for (const [name, description, commands] of GROUPS) {
    const group = program.command(name).description(description)
    for (const add of commands) add(group)
  }
  return program
}
