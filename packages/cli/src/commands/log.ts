import { ACTIONS, type Action, OUTCOMES, type Outcome } from '@ptn/core'
import { type Command, Option } from 'commander'
import { filled, names, providerOption, subjectOption, timeoutOption } from '../options.ts'
import { acknowledge, withProvider } from '../with-provider.ts'

interface Flags {
  provider: string
  subject: string
  resource: string
  agent: string
  agentName?: string
  role?: string
  action: Action
  purpose?: string
  outcome: Outcome
  label?: string
  recipient?: string
  note?: string
  consent?: string[]
  fields?: string[]
  dataset?: string
  ticket?: string
  timeout: string
  json?: boolean
}

export function addLog(program: Command): void {
  program
    .command('log')
    .summary('log one use of a resource')
    .description("Logs one use of a resource, and prints the entry's id once the network has acknowledged it.")
    .addOption(providerOption())
    .addOption(subjectOption())
    .requiredOption('--resource <uri>', 'the data that was used', filled)
    .requiredOption('--agent <id>', 'the person or process that used it', filled)
    .option('--agent-name <name>', "the agent's name")
    .option('--role <role>', "the agent's role")
    .addOption(new Option('--action <action>', 'what was done').choices(ACTIONS).default('read'))
    .option('--purpose <code>', "an HL7 PurposeOfUse code such as TREAT, or another system's")
    .addOption(new Option('--outcome <outcome>', 'how it ended').choices(OUTCOMES).default('success'))
    .option('--label <text>', 'what the resource is, in words for the subject')
    .option('--recipient <name>', 'where the data went')
    .option('--note <text>', 'anything else that the subject should know')
    .option('--consent <ids>', 'the consents that the use rests on; the audit holds it against them', names)
    .option('--fields <names>', 'with --consent: the fields that were used (default: all)', names)
    .option('--dataset <name>', 'with --consent: the kind of data', filled)
    .option('--ticket <id>', 'with --consent: what "ptn consent check --use" printed', filled)
    .addOption(timeoutOption())
    .option('--json', 'print {id, acknowledged}')
    .addHelpText(
      'after',
      `
Exit code 3 means that the entry is safe in the folder's outbox, and not acknowledged yet.

Example:
  ptn log --provider net/general-hospital --subject Patient/7 \\
    --resource /patients/7/conditions/1 --agent dr-dee --purpose TREAT`,
    )
    .action((flags: Flags, command: Command) => {
      const { consent: ids, fields, dataset, ticket } = flags
      if (!ids && (fields || dataset || ticket)) command.error('error: --fields, --dataset and --ticket need --consent')
      return withProvider(flags.provider, async (provider) => {
        const { id } = await provider.log({
          ...flags,
          agent: { id: flags.agent, name: flags.agentName, role: flags.role },
          consent: ids && { ids, fields, dataset, ticket },
        })
        await acknowledge(provider, id, flags)
      })
    })
}
