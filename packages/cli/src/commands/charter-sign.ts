import { charterId, createSigner, expected, PtnError, type View } from '@ptn/core'
import { readKey } from '@ptn/host'
import type { Command } from 'commander'
import { CharterFile } from '../charter/charter-file.ts'
import { printCharter, signatureState } from '../charter/present.ts'
import { connectTo, expectNetwork } from '../charter/source.ts'
import { fetchStatus } from '../fetch-status.ts'
import { filled, gatewayOption, networkOption } from '../options.ts'
import { print } from '../output.ts'

export function addCharterSign(charter: Command): void {
  charter
    .command('sign')
    .summary("add a steward's signature to a draft")
    .description('Adds a signature to the file, and prints what was signed. It needs no network.')
    .argument('<file>', 'the draft; read it first with "ptn charter show"', filled)
    .requiredOption('--key <file>', "the steward's key", filled)
    .addOption(networkOption())
    .action(async (path: string, { key, network }: { key: string; network?: string }) => {
      const draft = await CharterFile.read(path)
      expectNetwork(path, draft.network, network)
      const signed = draft.sign(createSigner(await readKey(key, 'steward')))
      await signed.write(path)
      printCharter(signed)
    })
}

export function addCharterMerge(charter: Command): void {
  charter
    .command('merge')
    .summary('collect the signatures from copies of a draft')
    .description('Adds to a draft the signatures that stewards put on their own copies of it.')
    .argument('<file>', 'the draft to add them to', filled)
    .argument('<copies...>', 'the signed copies')
    .action(async (path: string, copies: string[]) => {
      let file = await CharterFile.read(path)
      for (const copyPath of copies) {
        const copy = await CharterFile.read(copyPath)
        if (charterId(copy.charter) !== charterId(file.charter)) {
          throw new PtnError(
            'bad-charter',
            `${copyPath} is not the same draft as ${path}. Have that one signed instead.`,
          )
        }
        file = await file.merge(copy)
      }
      await file.write(path)
      print(signatureState(file))
    })
}

/** A node that this version admits is a stranger to the others until they have it, so it cannot pass it on. */
async function withoutNewcomers({ charters }: View, gateways: string[]): Promise<string[]> {
  const [before, after = before] = charters.slice(-2).map(({ charter }) => new Set(charter.nodes.map(({ id }) => id)))
  const statuses = await Promise.all(gateways.map((gateway) => fetchStatus(gateway).catch(expected)))
  const usable = gateways.filter((_, n) => {
    const status = statuses[n]
    return !status || status instanceof PtnError || before?.has(status.id) || !after?.has(status.id)
  })
  if (usable.length > 0) return usable
  throw new PtnError(
    'refused',
    'The other nodes do not listen to a node that is not in their charter yet. Publish to the gateway of one of them.',
  )
}

export function addCharterPublish(charter: Command): void {
  charter
    .command('publish')
    .summary('put a signed version in force')
    .description('Gives a signed version to a gateway, from which it spreads to all nodes, providers and readers.')
    .argument('<file>', 'a draft with enough signatures', filled)
    .addOption(gatewayOption('the gateway of a node that is in the charter already').makeOptionMandatory())
    .addHelpText('after', '\nA first version is not published: give it to "ptn node connect --charter".')
    .action(async (path: string, { gateway }: { gateway: string[] }) => {
      const signed = await (await CharterFile.read(path)).open()
      const connection = connectTo(signed.network, await withoutNewcomers(signed, gateway))
      // Asking first finds a rival version before any node has been offered ours.
      await connection.syncView()
      await connection.learn(signed.document)
      const { charter } = await connection.syncView()
      print(`Version ${charter.version} of the charter is in force.`)
    })
}
