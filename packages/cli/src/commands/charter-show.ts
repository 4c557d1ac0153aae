import { charterId, PtnError } from '@ptn/core'
import { readJson } from '@ptn/host'
import type { Command } from 'commander'
import * as v from 'valibot'
import { CharterFile, VIEW_FILE_BYTES } from '../charter/charter-file.ts'
import { fingerprintOf } from '../charter/fingerprint.ts'
import { printCharter, summaryOf } from '../charter/present.ts'
import { describeRequest, readRequest } from '../charter/request.ts'
import { connectTo, expectNetwork } from '../charter/source.ts'
import { filled, gatewayOption, networkOption } from '../options.ts'
import { printJson, printTable } from '../output.ts'

interface Flags {
  network?: string
  gateway?: string[]
  full?: boolean
  json?: boolean
}

const typeSchema = v.object({ type: v.picklist(['charter', 'request']) })

export function addCharterShow(charter: Command): void {
  const command = charter
    .command('show')
    .summary('show a draft, a request, or the version in force')
    .description('Prints what a draft changes and who has signed it, or what a request asks for.')
    .argument('[file]', 'a charter file or a request; without one, the version in force', filled)
    .addOption(networkOption())
    .addOption(gatewayOption('check that the draft follows the version in force here'))
    .option('--full', 'all that the version says, and not only what it changes')
    .option('--json', 'print {network, version, fingerprint, changes, signedBy, signaturesMissing, charter}')
  command.action(async (path: string | undefined, flags: Flags) => {
    const { network, gateway } = flags
    if (!path) {
      if (!network || !gateway) return command.error("error: give a file, or '--network' and '--gateway'")
      const { charters } = await connectTo(network, gateway).syncView()
      return show(await CharterFile.of({ charters: [...charters], evidence: [] }), { ...flags, full: true })
    }
    if ((await readJson(path, typeSchema, VIEW_FILE_BYTES)).type === 'request') return showRequest(path, flags)
    const file = await CharterFile.read(path)
    expectNetwork(path, file.network, network)
    if (gateway) await expectCurrent(path, file, gateway)
    show(file, flags)
  })
}

function show(file: CharterFile, flags: Flags): void {
  if (flags.json) printJson({ ...summaryOf(file, flags), charter: file.charter })
  else printCharter(file, flags)
}

async function showRequest(path: string, { json }: Flags): Promise<void> {
  const request = await readRequest(path)
  if (json) printJson({ ...request, fingerprint: fingerprintOf(request) })
  else printTable(describeRequest(request))
}

async function expectCurrent(path: string, { network, charter }: CharterFile, gateways: string[]): Promise<void> {
  const inForce = (await connectTo(network, gateways).syncView()).charter
  if ([charter.previous, charterId(charter)].includes(charterId(inForce))) return
  throw new PtnError(
    'bad-charter',
    `${path} does not follow version ${inForce.version}, which is in force. Draft it again.`,
  )
}
