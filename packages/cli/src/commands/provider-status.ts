import { expected, isValidAt, PtnError, parseDuration } from '@ptn/core'
import { readView } from '@ptn/host'
import { readProviderFolder, readSigningDids } from '@ptn/wrapper'
import type { Command } from 'commander'
import { validity } from '../charter/changes.ts'
import { connectTo } from '../charter/source.ts'
import { sentenceOn } from '../evidence-file.ts'
import { filled, timeoutOption } from '../options.ts'
import { EXIT, plural, print, printJson, printTable } from '../output.ts'
import { withProvider } from '../with-provider.ts'

const SEND_LEFTOVERS_MS = 3000
const OWN_OUTBOX = '\nA running app has an outbox and receipts of its own, and looks after them itself.'

export function addProviderFlush(provider: Command): void {
  provider
    .command('flush')
    .summary('send what ended processes left in the outbox')
    .description('Sends the entries that ended processes left in the folder, and waits until they are acknowledged.')
    .argument('<dir>', "the provider's folder", filled)
    .addOption(timeoutOption())
    .addHelpText('after', `${OWN_OUTBOX}\nExit code 3 means that entries are still waiting.`)
    .action((dir: string, { timeout }: { timeout: string }) =>
      withProvider(dir, async (opened) => {
        await opened.flush({ timeoutMs: parseDuration(timeout) })
        print('Nothing is left to send.')
      }),
    )
}

export function addProviderStatus(provider: Command): void {
  provider
    .command('status')
    .summary("show a provider's keys, gateways and outbox")
    .description("Shows a provider's keys and gateways, and how many entries wait in its folder, and since when.")
    .argument('<dir>', "the provider's folder", filled)
    .option('--json', 'print {organization, network, charter, keys, gateways, pending, oldestAgeMs, refused, problem}')
    .addHelpText('after', '\nThe outboxes of running processes count too, as they stood about a second ago.')
    .action(async (dir: string, { json }: { json?: boolean }) => {
      const { organization, network, gateways: urls } = (await readProviderFolder(dir)).settings
      const [outbox, ...answers] = await Promise.all([
        withProvider(dir, async (opened) => {
          await opened.flush({ timeoutMs: SEND_LEFTOVERS_MS }).catch(expected)
          return opened.status()
        }),
        ...urls.map((url) => connectTo(network, [url]).syncView().catch(expected)),
      ])
      const gateways = answers.map((answer, n) => ({
        url: urls[n],
        problem: answer instanceof PtnError ? answer.message : null,
      }))
      const [charter] = [...answers, await readView(dir, network).catch(expected)]
        .flatMap((view) => (view && !(view instanceof PtnError) ? [view.charter] : []))
        .sort((a, b) => b.version - a.version)
      const listed = charter?.organizations.find(({ id }) => id === organization)?.signingKeys ?? []
      const keys = (await readSigningDids(dir)).map((did) => {
        const key = listed.find(({ key }) => key === did)
        return { did, key, valid: key !== undefined && isValidAt(key, Date.now()) }
      })

      if (json) {
        const spelled = keys.map(({ did, key, valid }) => ({ key: did, from: null, until: null, ...key, valid }))
        return printJson({
          organization,
          network,
          charter: charter?.version ?? null,
          keys: spelled,
          gateways,
          ...outbox,
        })
      }
      const since =
        outbox.pending > 0 ? `, the oldest since ${new Date(Date.now() - outbox.oldestAgeMs).toISOString()}` : ''
      printTable([
        ['Organization', organization],
        ['Network', network],
        ['Charter', charter ? `version ${charter.version}` : 'not known'],
        ...keys.map(({ did, key, valid }) => [
          'Signing key',
          `${did}: ${key ? `${valid ? 'valid' : 'not valid now; listed'} ${validity(key)}` : 'not in the charter'}`,
        ]),
        ...gateways.map(({ url, problem }) => ['Gateway', `${url}: ${problem ?? 'up'}`]),
        [
          'Waiting',
          `${plural(outbox.pending, 'entry', 'entries')}${since}${outbox.problem ? `. ${outbox.problem}` : ''}`,
        ],
        ['Refused', plural(outbox.refused, 'entry', 'entries')],
      ])
    })
}

export function addProviderSpotCheck(provider: Command): void {
  provider
    .command('spot-check')
    .summary('hold nodes to their receipts')
    .description(
      'Asks nodes for a sample of the entries that they signed for, and reports any that fails to the network.',
    )
    .argument('<dir>', "the provider's folder", filled)
    .option('--json', 'print {checked, findings: [{fault, node, entry, …}]}')
    .addHelpText('after', `${OWN_OUTBOX}\nExit code 1 means that a fault was proven. A silent node proves nothing.`)
    .action((dir: string, { json }: { json?: boolean }) =>
      withProvider(dir, async (opened) => {
        const { checked, findings } = await opened.spotCheck()
        const outcome = `Tried ${plural(checked, 'receipt')}, and proved ${plural(findings.length, 'fault')}.`
        if (json) printJson({ checked, findings })
        else print(outcome, ...findings.map((finding) => sentenceOn(finding)))
        if (findings.length > 0) process.exitCode = EXIT.failed
      }),
    )
}
