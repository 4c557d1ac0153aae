import { linkTo } from '@ptn/client/consent'
import { type AgentFile, invite } from '@ptn/consent'
import type { NoticeDraft } from '@ptn/consent/notice-file'
import { type Membership, PtnError } from '@ptn/core'
import { type FolderProvider, memberId } from '@ptn/wrapper'
import { type Command, InvalidArgumentError } from 'commander'
import { viewFrom } from '../../charter/source.ts'
import { filled, gatewayOption, providerOption, subjectOption } from '../../options.ts'
import { print, printJson, tell } from '../../output.ts'
import { acknowledgeAs, withProvider } from '../../with-provider.ts'
import { firstThatServes, mandatesIn, readAgentFile, underRoot } from './agent-file.ts'
import { expectFuture, expectMembers, membersFor } from './desk.ts'
import { agentOption, end, homeOption, outsideOption, type Writing, writes } from './flags.ts'
import { readNoticeFile, recipientsOf, signNotice } from './notice.ts'

interface Flags extends Omit<Writing, 'provider'> {
  provider?: string
  as?: string
  gateway?: string[]
  home?: string
  subject: string
  name: string
  ward?: string
  expires: string
  route: string
  notice?: string
  outside?: boolean
}

const HELP = `
The link is a secret, and is good for a week: whoever first opens it becomes the guardian.

Example:
  ptn consent guardian invite --provider net/general-hospital --subject Patient/9 \\
    --name "Mia Berg" --expires 1y --route https://portal.general.example/audit`

function webAddress(text: string): string {
  if (/^https?:\/\/[^\s?#]+$/i.test(text) && URL.canParse(text)) return text
  throw new InvalidArgumentError('It must be an http or https URL, with no query.')
}

export function addGuardianInvite(guardian: Command): void {
  const command = guardian
    .command('invite')
    .summary('print a link that makes someone a guardian')
    .description('Prints a link with which someone becomes a guardian on their own device, and may answer a notice.')
    .addOption(providerOption().makeOptionMandatory(false))
    .addOption(agentOption())
    .addOption(gatewayOption('with --as, in place of --provider'))
    .addOption(homeOption())
    .addOption(subjectOption())
    .requiredOption('--name <name>', "the guardian's name", filled)
    .option('--ward <name>', "the subject, in words for the guardian's wallet", filled)
    .requiredOption('--expires <date>', "the association's last day in UTC, a time, or a duration such as 1y", end)
    .requiredOption('--route <url>', "the audit route of the subject's provider", webAddress)
    .option('--notice <file>', 'a notice to answer at the same time', filled)
    .addOption(outsideOption())
    .option('--json', 'print {id, link, acknowledged}, or with --as {link}')
  writes(command).addHelpText('after', HELP).action(run)
}

async function run(flags: Flags, command: Command): Promise<void> {
  const { provider: folder = '', as: path, gateway } = flags
  if (gateway ? !path : !folder) command.error("error: give '--provider <dir>', or '--as <file>' and '--gateway <url>'")
  expectFuture(flags.expires, 'The association')
  const notice = flags.notice === undefined ? undefined : await readNoticeFile(flags.notice)
  if (path && gateway) {
    const agent = await readAgentFile(path)
    return inviteAs(agent, (await viewFrom({ network: agent.network, gateway })).members, gateway, notice, flags)
  }
  await withProvider(folder, async (provider) => {
    const members = await membersFor(provider, notice ? recipientsOf(notice) : [])
    if (path) await inviteAs(await readAgentFile(path, members.network), members, provider.gateways, notice, flags)
    else await inviteAt(provider, members, notice, flags)
  })
}

async function inviteAt(
  provider: FolderProvider,
  members: Membership,
  notice: NoticeDraft | undefined,
  flags: Flags,
): Promise<void> {
  const { subject, name: guardian, ward, expires, route, home } = flags
  if (home && memberId(home, members) !== provider.desk.folder.settings.organization)
    throw new PtnError('refused', "Only the subject's provider, or an agent of theirs, can invite a guardian.")
  if (notice && !flags.outside) expectMembers(recipientsOf(notice), members)
  const { id, link } = await provider.consent.invite({ subject, guardian, ward, expires, route, notice })
  await acknowledgeAs(provider, { id, link }, [link], flags)
  if (!flags.json) tell(`"ptn consent guardian end ${id}" takes it back.`)
}

/** Nothing is on record until the link is used. */
async function inviteAs(
  agent: AgentFile,
  members: Membership,
  gateways: readonly string[],
  notice: NoticeDraft | undefined,
  flags: Flags,
): Promise<void> {
  const { subject, name: guardian, ward, expires, outside } = flags
  const associating = underRoot(mandatesIn(agent, 'associate'), flags.home && memberId(flags.home, members), '--home')
  const invitation = firstThatServes(associating, (mandate) => {
    const asked =
      notice && signNotice(mandatesIn(agent, 'collect'), { notice, home: mandate.root, subject, members, outside })
    return invite(mandate, { subject, guardian, ward, expires }, { gateways, asked })
  })
  const link = await linkTo(flags.route, invitation)
  if (flags.json) printJson({ link })
  else print(link)
}
