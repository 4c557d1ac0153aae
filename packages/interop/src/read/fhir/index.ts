import type { Reading, ReadOptions } from '../reading.ts'
import { readingsOf } from '../stream/readings.ts'
import { scanJson } from './json.ts'
import { stepsOf } from './patient-path.ts'
import { scanXml } from './xml.ts'

export { fromAuditEvent } from './audit-event.ts'
export { fromAuditEventXml } from './xml.ts'

export function readFhirJson(text: AsyncIterable<string>, options: ReadOptions): AsyncIterable<Reading[]> {
  return read(text, options, scanJson)
}

export function readFhirXml(text: AsyncIterable<string>, options: ReadOptions): AsyncIterable<Reading[]> {
  return read(text, options, scanXml)
}

async function* read(
  text: AsyncIterable<string>,
  options: ReadOptions,
  scan: typeof scanJson,
): AsyncGenerator<Reading[]> {
  // A mistake in an option is reported once, and not for each event.
  for (const path of options.patientPath ?? []) stepsOf(path)
  yield* readingsOf(text, (cursor) => scan(cursor, options))
}
