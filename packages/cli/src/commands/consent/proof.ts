import { checkConsentProof, consentProofSchema } from '@ptn/client/consent'
import { readJson } from '@ptn/host'
import type { Command } from 'commander'
import { advise } from '../../advise.ts'
import { span } from '../../charter/changes.ts'
import { expectNetwork } from '../../charter/source.ts'
import { filled, gatewayOption, networkOption, providerOption } from '../../options.ts'
import { EXIT, print, printJson, printTable, tell } from '../../output.ts'
import { membersFor, withDesk } from './desk.ts'
import { fullId, homeOption } from './flags.ts'
import { conditionsIn, giverIn, listed, statusIn, untilIn } from './words.ts'

interface VerifyFlags {
  network?: string
  gateway?: string[]
  json?: boolean
}

export function addProof(group: Command): void {
  group
    .command('proof')
    .summary('print a proof of consent, which names no person')
    .description('Prints a proof of consent as JSON. Whoever has it can follow the status with "ptn consent verify".')
    .argument('<id>', "the consent's id", fullId)
    .addOption(providerOption())
    .addOption(homeOption())
    .action((id: string, { provider: folder, home }: { provider: string; home?: string }) =>
      withDesk(folder, async (provider) => {
        await membersFor(provider, home ? [home] : [])
        const advice = advise('not-found', "Check the id, and that --home names the subject's provider.")
        print(JSON.stringify(await provider.consent.proof({ id, provider: home }).catch(advice)))
      }),
    )
}

export function addConsentVerify(group: Command): void {
  group
    .command('verify')
    .summary('check a proof of consent, with no folder')
    .description("Checks a proof's signature, and asks the network whether the consent stands. It needs no membership.")
    .argument('<file>', 'a file from "ptn consent proof"', filled)
    .addOption(networkOption())
    .addOption(gatewayOption('ask this gateway, and not those that the file names'))
    .option('--json', 'print {inForce, status, terms, network, controllerName, …}')
    .addHelpText(
      'after',
      '\nExit code 0 means in force, 1 not in force or not genuine, and 3 that the network could not confirm.',
    )
    .action(verify)
}

async function verify(path: string, { network: pinned, gateway: gateways, json }: VerifyFlags): Promise<void> {
  const proof = await readJson(path, consentProofSchema)
  expectNetwork(path, proof.network, pinned)
  const checked = await checkConsentProof(proof, { gateways })
  const { terms, status, deletions } = checked
  const isEarly = status === 'active' && (terms.from ?? '') > new Date().toISOString()
  const inForce = status === 'active' && !isEarly
  process.exitCode = inForce ? EXIT.done : EXIT.failed
  if (json) printJson({ inForce, ...checked })
  else {
    const rows = [
      ['Consent', checked.id],
      ['Status', isEarly ? 'not yet begun' : statusIn(checked)],
      ['Ended', checked.endedAt],
      ['Successor', checked.successor],
      ['Controller', checked.controllerName],
      ['Given', `${checked.givenAt}, ${giverIn(checked.given)}`],
      ['To', listed(terms.to)],
      ['Purposes', listed(terms.purposes)],
      ['Fields', listed(terms.fields, 'all')],
      ['Until', untilIn(terms.expires)],
      ['Conditions', conditionsIn(terms, (id) => id)],
      ['Ask again', inForce && (terms.ttlSeconds === 0 ? 'at each use' : `after ${span(terms.ttlSeconds)}`)],
      ...deletions.map(({ organization, time }) => ['Deleted', `by ${organization} at ${time}`]),
      ['Network', checked.network],
    ]
    printTable(rows.filter((row): row is string[] => Boolean(row[1])))
  }
  if (!pinned) tell('Anyone can found a network under any name. Compare its id, or give it with --network.')
}
