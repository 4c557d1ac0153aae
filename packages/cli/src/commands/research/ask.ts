import { RESEARCH_LIMITS } from '@ptn/consent/research'
import { requestsTo, type Study } from '@ptn/wrapper/research'
import type { Command } from 'commander'
import { advise } from '../../advise.ts'
import { filled, names, wholeNumber } from '../../options.ts'
import { plural, print, printJson, printTable, tell } from '../../output.ts'
import { withProvider } from '../../with-provider.ts'
import { addCallerOptions, addPlatformOptions, type CallerFlags, withCentre } from './centre.ts'

export function addResearchAsk(group: Command): void {
  addCallerOptions(group.command('ask'))
    .summary('have subjects drawn at random, and asked')
    .description(
      "Has a platform draw subjects at random, puts a request in each one's wallet, and prints the pseudonyms.",
    )
    .requiredOption('--count <n>', 'how many subjects', wholeNumber(1, RESEARCH_LIMITS.drawn))
    .requiredOption('--title <text>', "the study's title; nobody is drawn twice under one", filled)
    .option('--text <text>', 'what subjects should know about the study', filled)
    .requiredOption('--fields <names>', 'the fields to ask for, with commas', names)
    .requiredOption('--days <n>', 'the longest that an approval may last', wholeNumber(1, RESEARCH_LIMITS.days))
    .option('--json', 'print {requests}')
    .action((flags: CallerFlags & Study & { count: number }) =>
      withCentre(flags, async (centre, agent) => {
        const { count, title, text, fields, days } = flags
        const requests = await centre
          .ask({ count, title, text, fields, days, agent })
          .catch(advise('unauthenticated', 'Check that --platform names the organization that serves --url.'))
        if (flags.json) printJson({ requests })
        else print(...requests.map(({ pseudonym }) => pseudonym))
        const shortfall = requests.length < count ? ' The registry has no more to ask for this study.' : ''
        tell(`Asked ${plural(requests.length, 'subject')}.${shortfall}`)
      }),
    )
}

export function addResearchRequests(group: Command): void {
  addPlatformOptions(group.command('requests'))
    .summary('list requests, and how each was answered')
    .description("Lists this centre's requests to a platform's subjects, and how each stands on the network.")
    .option('--json', 'print {requests}')
    .action((flags: Pick<CallerFlags, 'provider' | 'platform' | 'json'>) =>
      withProvider(flags.provider, async (provider) => {
        const requests = await requestsTo(provider, flags.platform)
        if (flags.json) return printJson({ requests })
        if (requests.length === 0) return tell('This centre has asked nobody there yet.')
        printTable([
          ['PSEUDONYM', 'STUDY', 'STATUS', 'FIELDS', 'EXPIRES'],
          ...requests.map((each) => [each.pseudonym, each.study, each.status, `${each.fields}`, each.expires ?? '']),
        ])
      }),
    )
}
