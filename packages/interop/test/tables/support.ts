import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32, deflateRawSync } from 'node:zlib'
import { expected } from '@ptn/core'
import { scratch } from '../../../../test/support/processes.ts'
import { readEvents } from '../../src/read/index.ts'

export const folder = scratch()
let files = 0

/** Reads a file that holds this, and whose name tells nothing. */
export function read(content, options = {}) {
  const path = join(folder, String(files++))
  writeFileSync(path, content)
  return readPath(path, options)
}

export async function readPath(path, options = {}) {
  const result = { events: [], places: [], skipped: [], notices: [], progress: [], groups: [], refusal: '' }
  const listener = { onNotice: (text) => result.notices.push(text), onProgress: (part) => result.progress.push(part) }
  try {
    for await (const group of readEvents(path, options, listener)) {
      result.groups.push(group.length)
      for (const { at, event, skipped } of group) {
        if (skipped) result.skipped.push(`${at}, ${skipped.isFailure ? 'failure' : 'no failure'}: ${skipped.reason}`)
        else result.places[result.events.push(event) - 1] = at
      }
    }
  } catch (error) {
    result.refusal = expected(error).message
  }
  return { ...result, subjects: result.events.map(({ about }) => about[0].subject) }
}

export function zip(parts) {
  const [entries, directory] = [[], []]
  let offset = 0
  const numbers = (width, ...values) =>
    Buffer.from(values.flatMap((value) => Array.from({ length: width }, (_, n) => (value >>> (8 * n)) & 0xff)))
  for (const [name, text] of Object.entries(parts)) {
    const bytes = Buffer.from(text)
    const packed = deflateRawSync(bytes)
    const shared = [numbers(2, 20, 0, 8, 0, 0), numbers(4, crc32(bytes), packed.length, bytes.length)]
    shared.push(numbers(2, name.length, 0))
    const entry = Buffer.concat([Buffer.from('PK\x03\x04'), ...shared, Buffer.from(name), packed])
    directory.push(Buffer.from('PK\x01\x02\x14\0'), ...shared, Buffer.alloc(10), numbers(4, offset), Buffer.from(name))
    entries.push(entry)
    offset += entry.length
  }
  const listed = Buffer.concat(directory)
  const end = [Buffer.from('PK\x05\x06'), numbers(2, 0, 0, entries.length, entries.length)]
  return Buffer.concat([...entries, listed, ...end, numbers(4, listed.length, offset), Buffer.alloc(2)])
}
