// Giving and ending delegations: by an organization, or with `--as` by one of its agents.
import { existsSync } from 'node:fs'
import { delegate, type Mandate, mandatesOf, POWERS, type Power, signInstrument } from '@ptn/consent'
import { PtnError } from '@ptn/core'
import type { FolderProvider } from '@ptn/wrapper'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { filled, names, providerOption } from '../../options.ts'
import { plural, print, printJson, tell } from '../../output.ts'
import { acknowledge, acknowledgeAs, withProvider } from '../../with-provider.ts'
import { firstThatServes, mandatesIn, readAgentFile, underRoot, writeDelegationFile } from './agent-file.ts'
import { withMail } from './desk.ts'
import { agentOption, end, fullId, providerFlags, type Reading, type Writing, writes } from './flags.ts'
import { listed, printTables, untilIn } from './words.ts'

interface AuthoriseFlags extends Omit<Writing, 'provider'> {
  provider?: string
  as?: string
  root?: string
  key: string
  name: string
  powers: Power[]
  purpose?: string[]
  fields?: string[]
  expires: string
}

interface DismissFlags extends Writing {
  as?: string
  root?: string
  undo?: boolean
}

const AUTHORISE_HELP = `
Powers:
  associate  invite a guardian for one of the organization's subjects
  collect    ask for consent in the organization's name
  delegate   authorise further agents, within these same limits

With --as it needs no folder and no network. Given any member's --provider too, it tells the organization at once.

Example:
  ptn consent agent authorise vera.delegation --provider net/general-hospital \\
    --key did:key:z6Mk… --name "Vera Lind" --powers associate,collect --expires 30d`

function rootOption(): Option {
  return new Option('--root <id>', 'with --as: for which organization, if the agent has several').argParser(filled)
}

function powers(text: string, earlier?: Power[]): Power[] {
  const all = names(text, earlier) as Power[]
  if (all.every((power) => POWERS.includes(power))) return all
  throw new InvalidArgumentError(`It must be some of ${POWERS.join(', ')}, with commas.`)
}

export function addAgentAuthorise(agent: Command): void {
  const command = agent
    .command('authorise')
    .alias('authorize')
    .summary('make someone an agent')
    .description('Writes a delegation for the agent to add to their file, and prints its id.')
    .argument('<file>', 'the delegation to write', filled)
    .addOption(providerOption().makeOptionMandatory(false))
    .addOption(agentOption())
    .addOption(rootOption())
    .requiredOption('--key <did>', 'what the new agent\'s "init" printed', filled)
    .requiredOption('--name <name>', 'the name that guardians see', filled)
    .requiredOption('--powers <powers>', 'what they may do, with commas', powers)
    .option('--purpose <codes>', 'what they may ask consent for (default: any that the signer may)', names)
    .option('--fields <names>', 'the fields that they may ask for (default: any that the signer may)', names)
    .requiredOption('--expires <date>', 'the last day in UTC, a time, or a duration such as 30d', end)
    .option('--json', 'print {id, acknowledged}')
  writes(command)
    .addHelpText('after', AUTHORISE_HELP)
    .action(async (path: string, flags: AuthoriseFlags) => {
      if (!flags.provider && !flags.as) command.error("error: give '--provider <dir>', or '--as <file>'")
      if (flags.root && !flags.as) command.error('error: --root needs --as')
      // Found out later, it would leave a delegation on record that nobody holds.
      if (existsSync(path)) throw new PtnError('bad-folder', `Cannot write ${path}: it exists already.`)
      if (flags.provider) return withProvider(flags.provider, (provider) => authorise(path, flags, provider))
      return authorise(path, flags, undefined)
    })
}

async function authorise(path: string, flags: AuthoriseFlags, provider: FolderProvider | undefined): Promise<void> {
  const { key, name, powers, purpose: purposes, fields, expires } = flags
  const own = provider && (await provider.consent.agents.mandate())
  const mandates = flags.as
    ? underRoot(mandatesIn(await readAgentFile(flags.as, own?.signatory.network), 'delegate'), flags.root, '--root')
    : [own as Mandate]
  const chain = firstThatServes(mandates, (mandate) =>
    delegate(mandate, { holder: { key, name }, powers, purposes, fields, expires }),
  )
  const [{ id, root }] = chain
  const signed = chain.map((each) => each.signed)
  // On record first: an agent must not hold a delegation that its organization cannot list.
  await provider?.consent.agents.report(root, signed)
  await writeDelegationFile(path, (mandates[0] as Mandate).signatory.network, signed)
  if (provider) return acknowledge(provider, id, flags)
  if (flags.json) printJson({ id, acknowledged: false })
  else print(id)
}

export function addAgentList(agent: Command): void {
  const command = agent
    .command('list')
    .summary("list an organization's agents")
    .description("Lists the organization's agents at any depth, as far as it has heard of them.")
  providerFlags(command, '{agents}').action(async ({ provider: folder, json }: Reading) => {
    const agents = await withMail(folder, (provider) => provider.consent.delegations())
    if (json) return printJson({ agents })
    const above = (id: string | null): string => agents.find((each) => each.id === id)?.name ?? ''
    const isAny = printTables([
      ['DELEGATION', 'STATUS', 'NAME', 'POWERS', 'UNTIL', 'UNDER'],
      ...agents.map(({ id, status, name, powers, expires, under }) => [
        ...[id, status, name],
        ...[listed(powers), untilIn(expires), above(under)],
      ]),
    ])
    if (!isAny) tell('This organization has no agents.')
  })
}

export function addAgentDismiss(agent: Command): void {
  const command = agent
    .command('dismiss')
    .summary('end a delegation, and all below it')
    .description('Ends a delegation and all below it. What was done under them so far stands, unless it is undone.')
    .argument('<id>', 'as "ptn consent agent list" shows it', fullId)
  writes(providerFlags(command, '{id, kept, undone, acknowledged}'))
    .addOption(new Option('--undo', 'also end the associations and consents that came of them').conflicts('as'))
    .addOption(agentOption())
    .addOption(rootOption())
    .action((id: string, flags: DismissFlags) => {
      if (flags.root && !flags.as) command.error('error: --root needs --as')
      return withMail(flags.provider, (provider) =>
        flags.as ? askToDismiss(provider, id, flags.as, flags) : dismiss(provider, id, flags),
      )
    })
}

async function dismiss(provider: FolderProvider, id: string, flags: DismissFlags): Promise<void> {
  const { kept, undone } = await provider.consent.dismiss({ id, undo: flags.undo })
  await acknowledgeAs(provider, { id, kept, undone }, [id], flags)
  const acts = plural(kept + undone, 'association or consent', 'associations and consents')
  if (kept + undone > 0)
    tell(flags.undo ? `Undone: ${acts}.` : `Kept: ${acts}. Run it again with --undo to end them too.`)
}

/** Only the root dismisses, so an agent sends it a signed wish. */
async function askToDismiss(provider: FolderProvider, id: string, path: string, flags: DismissFlags): Promise<void> {
  const file = await readAgentFile(path, (await provider.consent.members()).network)
  const mandates = mandatesOf(file)
  if (mandates.length === 0) throw new PtnError('refused', `${file.name} has no unexpired delegation.`)
  const [{ signatory, root }] = underRoot(mandates, flags.root, '--root') as [Mandate]
  const wish = signInstrument(signatory, { type: 'revocation', target: id })
  await provider.consent.agents.report(root, [wish.signed])
  await acknowledge(provider, id, flags)
  if (root !== provider.desk.folder.settings.organization)
    tell(`It ends once ${root} has read its mail, if it knows the delegation as this agent's or one below.`)
}
