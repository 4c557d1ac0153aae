// What becomes of one syslog message: it is logged, or counted as about no patient, or kept in a file.
import { PtnError, sleep, systemEnvironment } from '@ptn/core'
import { decodeMessage, fromAtnaMessage } from '@ptn/interop/read'
import { admit } from '../admit.ts'
import type { Caller } from '../callers-file.ts'
import type { IntakeParts } from '../parts.ts'
import type { Frame } from './frames.ts'
import type { KeptMessages } from './kept.ts'

export interface SyslogParts extends IntakeParts {
  kept: KeptMessages
}

const RETRY_MS = 1000

/** While the message can be neither logged nor kept this waits, and with it the sender. It never rejects. */
export async function deliver(parts: SyslogParts, sender: Caller, frame: Frame, stopping: AbortSignal): Promise<void> {
  const { kept, tally } = parts
  const text = textOf(frame.bytes)
  for (;;) {
    const obstacle = await log(parts, sender, text, frame.isCut).catch(explain)
    if (obstacle === undefined) return
    const unkept = await kept.keep(sender.name, text).catch(explain)
    if (unkept === undefined) return tally.count('kept', sender.name, `${obstacle} See ${kept.pathOf(sender.name)}.`)
    if (stopping.aborted) return tally.count('lost', sender.name, `${obstacle} ${unkept}`)
    tally.warn(`${sender.name} has to wait, since a message can be neither logged nor kept. ${obstacle} ${unkept}`)
    await sleep(systemEnvironment, RETRY_MS, stopping)
  }
}

/** Returns why it is not logged, if it should be. */
async function log(parts: SyslogParts, sender: Caller, text: string, isCut: boolean): Promise<string | undefined> {
  const { provider, tally, limits } = parts
  if (isCut) return `The message is over the limit of ${limits.messageBytes} bytes, and only its start is kept.`
  const read = admit(parts, sender, (options) => fromAtnaMessage(text, options))
  if ('skipped' in read && read.skipped.isFailure) return read.skipped.reason
  if ('event' in read) await provider.relay(read.event)
  tally.counters['event' in read ? 'logged' : 'withoutPatient']++
  return undefined
}

/** Any other error's message might quote the data. */
function explain(error: unknown): string {
  return error instanceof PtnError ? error.message : 'The intake could not handle the message.'
}

/** Bytes that cannot be decoded stay, each as a character. */
function textOf(bytes: Buffer): string {
  try {
    return decodeMessage(bytes)
  } catch {
    return bytes.toString('latin1')
  }
}
