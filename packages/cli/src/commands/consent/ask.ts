import { CONSENT_LIMITS, type Instrument } from '@ptn/consent'
import { PtnError } from '@ptn/core'
import { memberId } from '@ptn/wrapper'
import { type Command, InvalidArgumentError } from 'commander'
import { filled, names, wholeNumber } from '../../options.ts'
import { acknowledge, acknowledgeAs, withProvider } from '../../with-provider.ts'
import { mandatesIn, readAgentFile } from './agent-file.ts'
import { expectFuture, membersFor, withMail } from './desk.ts'
import {
  agentOption,
  end,
  fullId,
  homeOption,
  outsideOption,
  sourceOption,
  subjectFlags,
  type Writing,
  writes,
} from './flags.ts'
import { readNoticeFile, recipientsOf, signNotice } from './notice.ts'

interface AskFlags extends Writing {
  subject: string
  home?: string
  as?: string
  outside?: boolean
}

interface Ticked {
  offer: number
  fields: string[] | undefined
}

interface AnswerFlags extends Writing {
  subject: string
  offer?: Ticked[]
  expires?: string
  source?: string
}

export function addAsk(group: Command): void {
  const command = group
    .command('ask')
    .summary('put a notice before a subject')
    .description("Puts a notice before a subject, who answers in their wallet or on paper, and prints the notice's id.")
    .argument('<file>', 'the notice, as JSON; docs/consent.md lists its attributes', filled)
  writes(subjectFlags(command, '{id, acknowledged}'))
    .addOption(homeOption())
    .addOption(agentOption())
    .addOption(outsideOption())
    .action(async (path: string, flags: AskFlags) => {
      const { subject, outside } = flags
      const notice = await readNoticeFile(path)
      await withProvider(flags.provider, async (provider) => {
        const { consent } = provider
        const { organization } = provider.desk.folder.settings
        const members = await membersFor(provider, [flags.home ?? organization, ...recipientsOf(notice)])
        const home = memberId(flags.home ?? organization, members)
        const mandates = flags.as
          ? mandatesIn(await readAgentFile(flags.as, members.network), 'collect')
          : [await consent.agents.mandate()]
        const instruments = signNotice(mandates, { notice, home, subject, members, outside })
        await consent.handIn(
          home,
          subject,
          instruments.map(({ signed }) => signed),
        )
        await acknowledge(provider, (instruments[0] as Instrument).id, flags)
      })
    })
}

const ANSWER_HELP = `
Required offers are agreed to in any case. To record a "no", revoke the notice.

Example:
  ptn consent agree ID --provider net/general-hospital --subject Patient/7 \\
    --offer 2 --offer 3:age,diagnosis --source "Binder 4, page 12"`

export function addAgree(group: Command): void {
  const command = group
    .command('agree')
    .summary("record a subject's answer to a notice, from paper")
    .description("Records what a subject has agreed to on paper, and prints each new consent's id.")
    .argument('<notice>', "the notice's id", fullId)
  writes(subjectFlags(command, '{ids, acknowledged}'))
    .option('--offer <n[:fields]>', 'an offer that was ticked, counted from 1; may be repeated', ticked)
    .option('--expires <date>', 'an earlier end for the ticked offers', end)
    .addOption(sourceOption())
    .addHelpText('after', ANSWER_HELP)
    .action((notice: string, flags: AnswerFlags) => {
      const { subject, source, offer = [], expires } = flags
      if (expires && offer.length === 0) command.error('error: --expires needs --offer')
      expectFuture(expires, 'The consent')
      if (offer.some((each, n) => offer.findIndex((other) => other.offer === each.offer) < n))
        throw new PtnError('invalid-input', 'An offer is ticked twice. Give all of its fields at once.')
      return withMail(flags.provider, async (provider) => {
        const choices = offer.map((each) => ({ ...each, expires }))
        const { ids } = await provider.consent.agree({ subject, notice, source, choices })
        await acknowledgeAs(provider, { ids }, ids, flags)
      })
    })
}

function ticked(text: string, earlier: Ticked[] = []): Ticked[] {
  const [, number, fields] = /^\s*(\d+)\s*(?::(.*))?$/s.exec(text) ?? []
  if (!number)
    throw new InvalidArgumentError("It must be an offer's number, perhaps with some fields: 2 or 2:age,name.")
  const offer = wholeNumber(1, CONSENT_LIMITS.offers)(number) - 1
  return [...earlier, { offer, fields: fields === undefined ? undefined : names(fields) }]
}
