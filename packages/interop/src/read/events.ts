// From a file of any known kind to its events.
import { chunks, PtnError } from '@ptn/core'
import { readAtna } from './atna/index.ts'
import { detectFormat, isZip, refuseKnownBinary } from './detect.ts'
import { readFhirJson, readFhirXml } from './fhir/index.ts'
import type { Listener, Reading, ReadOptions } from './reading.ts'
import { Source } from './source.ts'
import { mapSubjects } from './subject.ts'
import { readCsv } from './table/csv.ts'
import { readXlsx } from './table/xlsx/index.ts'
import { encodingOption, LEGACY_ENCODING, statedEncoding } from './text.ts'
import { decoderFor } from './text-decoder.ts'
import { zoneOption } from './time-zone.ts'

const GROUP_SIZE = 1024
const MESSAGE_READERS = { 'fhir-json': readFhirJson, 'fhir-xml': readFhirXml, atna: readAtna }
const GARBLED_SUBJECT = 'The subject holds a character that could not be decoded. Set --encoding, or correct it.'

/** Throws a PtnError if the file cannot be read, or read any further, after yielding all that came before. */
export async function* readEvents(
  path: string,
  options: ReadOptions,
  listener: Listener = {},
): AsyncIterable<Reading[]> {
  if (options.timeZone !== undefined) zoneOption(options.timeZone)
  if (options.encoding !== undefined) encodingOption(options.encoding)
  const source = await Source.open(path)
  try {
    for await (const readings of await readerFor(path, source, options, listener))
      for (const group of chunks(readings, GROUP_SIZE)) yield group.map((reading) => withSubjects(reading, options))
    listener.onProgress?.(1)
  } finally {
    await source.close()
  }
}

async function readerFor(
  path: string,
  source: Source,
  options: ReadOptions,
  listener: Listener,
): Promise<AsyncIterable<Reading[]>> {
  const bytes = await source.head()
  if (bytes.length === 0) throw new PtnError('invalid-input', 'The file is empty.')
  refuseKnownBinary(bytes)
  if (isZip(bytes) && source.isPacked)
    throw new PtnError('invalid-input', 'This is a gzipped zip file. Unpack it first.')
  if (isZip(bytes) && (options.format ?? 'xlsx') === 'xlsx') return readXlsx(path, options, listener)
  if (isZip(bytes) || options.format === 'xlsx')
    throw new PtnError('invalid-input', `This file is not ${options.format}. Leave out --format.`)

  const stated = statedEncoding(bytes, options)
  const encoding = stated ?? ((await source.isUtf8()) ? 'utf-8' : LEGACY_ENCODING)
  const head = decoderFor(encoding)(bytes)
  const format = options.format ?? detectFormat(head, options)
  if (!stated && encoding === LEGACY_ENCODING) listener.onNotice?.(legacyNotice(bytes))
  if (format === 'csv') return readCsv(head, (onProgress) => source.text(encoding, onProgress), options, listener)
  return MESSAGE_READERS[format](source.text(encoding, listener.onProgress), options)
}

export function legacyNotice(head: Buffer): string {
  const beyondAscii = head.toString().replace(/\p{ASCII}/gu, '')
  const isMostlyUtf8 = beyondAscii.replaceAll('\uFFFD', '').length > beyondAscii.length / 2
  const advice = isMostlyUtf8 ? 'Much of it is, so try --encoding utf-8.' : 'If that is wrong, set --encoding.'
  return `The text is not valid UTF-8, so it is read as Windows-1252. ${advice}`
}

function withSubjects(reading: Reading, options: ReadOptions): Reading {
  if (!('event' in reading)) return reading
  const { at, event } = reading
  // Two people's ids may differ in just the character that was lost.
  if (event.about.some(({ subject }) => subject.includes('\uFFFD')))
    return { at, skipped: { reason: GARBLED_SUBJECT, isFailure: true } }
  return { at, event: mapSubjects(event, options) }
}
