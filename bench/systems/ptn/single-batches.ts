// A log as a quiet provider leaves it, with a signature for each entry. A busy one would batch them, so this goes below it.
import { Connection, httpGateway, put } from '../../../packages/client/src/index.ts'
import { KIND, systemEnvironment, toHex, toPlaintext } from '../../../packages/core/src/index.ts'
import { Cards } from '../../../packages/wrapper/src/cards.ts'
import { readProviderFolder, readSigners, toUse } from '../../../packages/wrapper/src/index.ts'
import { Scribe } from '../../../packages/wrapper/src/scribe.ts'
import { closedLoop } from '../../measure/load.ts'
import { demand } from '../../suite.ts'
import type { Logs } from './logs.ts'

export async function writeSingleBatches(folder: string, logs: Logs, entries: number): Promise<void> {
  const { settings, derivationSecret } = await readProviderFolder(folder)
  const { network, organization, gateways } = settings
  const writer = { network, organization, signer: (await readSigners(folder))[0] }
  const connection = new Connection({ network, gateways: gateways.map(httpGateway) })
  const event = logs.eventOf(0)
  const channel = await new Cards(derivationSecret, organization, async () => []).first(event.subject)
  const scribe = new Scribe(systemEnvironment)
  const batches = new Set<string>()

  const writeOne = async (): Promise<void> => {
    const plaintext = toPlaintext(toUse(event, Date.now()).event)
    const { id, items } = scribe.seal(channel, { resource: event.resource, kind: KIND.event, plaintext })
    const { problem, batch } = await put(connection, writer, items)
    if (problem) throw problem
    batches.add(toHex(batch))
    logs.note(0, id)
  }
  const { firstFailure } = await closedLoop(writeOne, { callers: 32, seconds: 300, limit: entries })
  connection.close()
  demand(batches.size === entries, `${batches.size} distinct batches of ${entries} were written (${firstFailure})`)
}
