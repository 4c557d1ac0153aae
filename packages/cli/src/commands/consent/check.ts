import type { Decision } from '@ptn/consent'
import { ACTIONS, type Action, expected, PtnError } from '@ptn/core'
import type { FolderProvider } from '@ptn/wrapper'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { filled, names } from '../../options.ts'
import { EXIT, print, printJson } from '../../output.ts'
import { membersFor, withDesk } from './desk.ts'
import { type Reading, subjectFlags, time } from './flags.ts'
import { listed } from './words.ts'

interface Flags extends Reading {
  subject: string
  to?: string
  purpose?: string
  fields?: string[]
  at?: string
  dataset?: string
  resource?: string
  action?: Action
  agent?: string
  role?: string
  use?: boolean
}

const HELP = `
Exit code 0 means permitted, 1 not permitted, and 3 that the network could not confirm either.

Example:
  ptn consent check --provider net/general-hospital --subject Patient/7 \\
    --to "Star Hospital" --purpose TREAT --fields allergies`

export function addCheck(group: Command): void {
  const command = group
    .command('check')
    .summary('ask whether a use is permitted')
    .description("Holds a use against a subject's consents, refusals and restrictions, and says why.")
  subjectFlags(command, '{permitted, reason, confirmed, consent: {ids, fields, ticket}, missing, breaches}')
    .option('--to <org>', 'who gets the data (default: this provider)', filled)
    .option('--purpose <code>', 'what for (default: not stated)', onePurpose)
    .option('--fields <names>', 'all must be granted (default: whatever has been)', names)
    .option('--at <time>', 'in the past or the future; a date means its start in UTC (default: now)', time)
    .option('--dataset <name>', 'the kind of data', filled)
    .option('--resource <uri>', 'the data, for restrictions on it', filled)
    .addOption(new Option('--action <action>', 'what is done (default: read, or transfer)').choices(ACTIONS))
    .option('--agent <id>', 'the person who uses it', filled)
    .option('--role <role>', "that person's role", filled)
    .addOption(new Option('--use', 'count the use, for a consent that limits how often').conflicts('at'))
    .addHelpText('after', HELP)
    .action(run)
}

function onePurpose(text: string): string {
  const [code = '', another] = names(text)
  if (another) throw new InvalidArgumentError('A use has one purpose. Check each in turn.')
  return code
}

async function run(flags: Flags): Promise<void> {
  const decision = await withDesk(flags.provider, (provider) => decide(provider, flags)).catch(expected)
  if (decision instanceof PtnError) {
    // A script that reads `permitted` must find a "no".
    if (flags.json && decision.code === 'unconfirmed')
      printJson({
        permitted: false,
        reason: decision.message,
        confirmed: false,
        consent: null,
        missing: [],
        breaches: [],
      })
    throw decision
  }
  const { permitted, reason, consent } = decision
  process.exitCode = permitted ? EXIT.done : EXIT.failed
  if (flags.json) return printJson({ ...decision, confirmed: true })
  print(`${permitted ? 'Permitted' : 'Not permitted'}. ${reason}`)
  if (!consent) return
  print(...consent.ids.map((id) => `Consent  ${id}`), `Fields   ${listed(consent.fields, 'all')}`)
  if (consent.ticket) print(`Ticket   ${consent.ticket}`)
}

async function decide(provider: FolderProvider, flags: Flags): Promise<Decision> {
  const { subject, to, purpose, fields, dataset, resource, action, agent = 'anyone', role, at } = flags
  const members = await membersFor(provider, to ? [to] : [])
  const query = { subject, to, purpose, fields, dataset, resource, action, agent: { id: agent, role } }
  const decision = await (flags.use ? provider.consent.permit(query) : provider.consent.check({ ...query, at }))
  if (decision.permitted || !to || members.findOrganization(to)) return decision
  return { ...decision, reason: `${decision.reason} ${JSON.stringify(to)} is not in the charter.` }
}
