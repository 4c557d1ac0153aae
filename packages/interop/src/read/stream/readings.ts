import { expected, type ForeignEvent } from '@ptn/core'
import type { Reading, Skip } from '../reading.ts'
import { Cursor, type Scan } from './cursor.ts'

export type Result = { event: ForeignEvent } | { skipped: Skip }

const GROUP_SIZE = 1024

export function failure(reason: string): Result {
  return { skipped: { reason, isFailure: true } }
}

export function passedOver(reason: string): Result {
  return { skipped: { reason, isFailure: false } }
}

/** What is wrong with one event is a reason to skip it, and none to stop. */
export function orFailure(read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    return failure(expected(error).message)
  }
}

/** Feeds a scan with text, and hands on its readings in groups. */
export async function* readingsOf<Found = Reading>(
  text: AsyncIterable<string>,
  start: (cursor: Cursor) => Scan<Found>,
): AsyncGenerator<Found[]> {
  const cursor = new Cursor()
  const scan = start(cursor)
  const fault: unknown[] = []
  for await (const chunk of untilFault(text, fault)) {
    cursor.append(chunk)
    if (cursor.isReady) yield* advance(scan)
  }
  // A file that breaks off may have whole events in its last text.
  cursor.isAtEnd = true
  yield* advance(scan)
  if (fault.length > 0) throw fault[0]
}

async function* untilFault(text: AsyncIterable<string>, fault: unknown[]): AsyncGenerator<string> {
  try {
    yield* text
  } catch (error) {
    fault.push(error)
  }
}

function* advance<Found>(scan: Scan<Found>): Generator<Found[]> {
  let group: Found[] = []
  for (let reading = scan.next().value; reading; reading = scan.next().value) {
    if (group.push(reading) < GROUP_SIZE) continue
    yield group
    group = []
  }
  if (group.length > 0) yield group
}
