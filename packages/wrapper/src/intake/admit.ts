import { expected, type ForeignEvent } from '@ptn/core'
import { mapSubjects, type ReadOptions, type Skip } from '@ptn/interop/read'
import { usesOf } from '../import/events.ts'
import type { Caller } from './callers-file.ts'
import type { IntakeParts } from './parts.ts'

export type Read = { event: ForeignEvent } | { skipped: Skip }

export function failure(reason: string): Read {
  return { skipped: { reason, isFailure: true } }
}

/** The event as it is to be logged for this sender. After this only the disk can fail it. */
export function admit(parts: IntakeParts, { name, reading }: Caller, read: (options: ReadOptions) => Read): Read {
  const { logbook, authorship } = parts.provider
  const { patients } = parts.limits
  try {
    const result = read(reading)
    if ('skipped' in result) return result
    const { from, about } = result.event
    if (about.length > patients) return failure(`The event names over ${patients} patients. Import it from a file.`)
    // What the event says of its own source is only the sender's word, so it comes second.
    const event = { ...mapSubjects(result.event, reading), from: from && from !== name ? `${name} (${from})` : name }
    for (const use of usesOf(event)) logbook.plaintextOf(authorship.pageOf({ event: use, origin: undefined }).content)
    return { event }
  } catch (error) {
    return failure(expected(error).message)
  }
}
