// The Consents in a file of JSON, NDJSON or XML, alone or in Bundles. Other resources are passed over.
import { expected, PtnError } from '@ptn/core'
import { refuseKnownBinary } from '../read/detect.ts'
import { asInJson } from '../read/fhir/xml.ts'
import { JsonSplitter } from '../read/json-stream.ts'
import { all, one, text } from '../read/record/fields.ts'
import { Source } from '../read/source.ts'
import type { Cursor, Scan } from '../read/stream/cursor.ts'
import { readingsOf } from '../read/stream/readings.ts'
import { LEGACY_ENCODING, statedEncoding } from '../read/text.ts'
import { decoderFor } from '../read/text-decoder.ts'
import { xmlTokens } from '../read/xml-stream.ts'
import { parseXml } from '../read/xml-tree.ts'
import type { ConsentOptions } from './options.ts'

export type Found = { at: string } & ({ resource: unknown } | { fault: string })

/** A file that cannot be read any further, or holds no Consent, ends with a fault. */
export async function* readConsents(path: string, options: ConsentOptions): AsyncGenerator<Found> {
  let source: Source | undefined
  let isEmpty = true
  try {
    source = await Source.open(path)
    const head = await source.head()
    refuseKnownBinary(head)
    const encoding = statedEncoding(head, options) ?? ((await source.isUtf8()) ? 'utf-8' : LEGACY_ENCODING)
    const isXml = /^[^{[]*</.test(decoderFor(encoding)(head))
    for await (const group of readingsOf(source.text(encoding), isXml ? scanXml : scanJson)) {
      isEmpty = false
      yield* group
    }
    if (isEmpty) throw new PtnError('invalid-input', 'It holds no FHIR Consent in JSON or XML.')
  } catch (error) {
    yield { at: 'the file', fault: expected(error).message }
  } finally {
    await source?.close()
  }
}

function* scanJson(cursor: Cursor): Scan<Found> {
  for (const item of new JsonSplitter(cursor).items()) {
    if (!item || 'fault' in item) yield item
    else yield* consentsIn(item.value, item.at, item.isEntry)
  }
}

function consentsIn(value: unknown, at: string, isEntry: boolean): Found[] {
  const resource = text(value, 'resourceType') ? value : one(value, 'resource')
  const type = text(resource, 'resourceType')?.toLowerCase()
  // An entry may hold only a request or a response.
  if (!type) return isEntry && resource === undefined ? [] : [{ at, fault: 'It has no resourceType.' }]
  if (type === 'bundle') return all(resource, 'entry').flatMap((entry) => consentsIn(entry, at, true))
  if (all(resource, 'contained').some((each) => text(each, 'resourceType') === 'Consent'))
    return [{ at, fault: CONTAINED }]
  if (type === 'consent') return [{ at, resource }]
  const isMisspelt = !/^[a-z]+$/.test(type) || ['provision', 'policyRule'].some((name) => one(resource, name))
  return isMisspelt ? [{ at, fault: 'Its resourceType seems misspelt. It may be a Consent.' }] : []
}

const CONTAINED = 'A Consent that another resource contains is not read. Make it a resource of its own.'

function* scanXml(cursor: Cursor): Scan<Found> {
  let openBundles = 0
  let isContained = false
  for (const token of xmlTokens(cursor, 'Consent')) {
    const at = `line ${token?.line}`
    if (!token) yield
    else if (token.kind === 'fault') yield { at, fault: token.reason }
    else if (token.kind === 'element') yield isContained ? { at, fault: CONTAINED } : parsed(token.text, at)
    else if ('name' in token && token.name === 'contained')
      isContained = token.kind === 'start' && !token.text.endsWith('/>')
    else if (token.kind === 'start' && token.name === 'Consent') yield { at, fault: CONTAINED }
    else if ('name' in token && token.name === 'Bundle' && !token.text.endsWith('/>'))
      openBundles += token.kind === 'start' ? 1 : -1
  }
  if (openBundles > 0)
    yield { at: `line ${cursor.line}`, fault: 'The file ends before its Bundle does. Consents may be missing.' }
}

function parsed(xml: string, at: string): Found {
  try {
    return { at, resource: parseXml(xml, asInJson) }
  } catch (error) {
    return { at, fault: expected(error).message }
  }
}
