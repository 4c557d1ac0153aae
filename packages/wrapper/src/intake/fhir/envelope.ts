// The outside of what a sender posts. The events within are left to the readers that `ptn import` uses.
import { fromAuditEvent, fromAuditEventXml, type ReadOptions } from '@ptn/interop/read'
import { SaxesParser } from 'saxes'
import { parseJson } from '../../proxy/body.ts'
import { objectIn, objectsIn, stringIn } from '../../proxy/fhir/json.ts'
import { Refusal } from '../../proxy/refusal.ts'
import type { Read } from '../admit.ts'

export interface Posted {
  resourceType?: string | undefined
  /** In a Bundle: what is to be done with it. */
  method?: string | undefined
  read?(options: ReadOptions): Read
}

export interface Envelope extends Posted {
  /** Of a Bundle. */
  type?: string | undefined
  entries: Posted[]
}

const MAX_DEPTH = 100

export function jsonEnvelope(text: string, maxEntries: number): Envelope {
  const posted = (resource: unknown): Posted => ({
    resourceType: stringIn(objectIn(resource).resourceType),
    read: (options) => fromAuditEvent(resource, options),
  })
  const root = objectIn(parseJson(text))
  if (root.entry !== undefined && !Array.isArray(root.entry)) throw new Refusal(400, "A Bundle's entry must be a list.")
  if ((root.entry?.length ?? 0) > maxEntries) throw tooMany(maxEntries)
  const entries = objectsIn(root.entry).map(({ resource, request }) => ({
    ...posted(resource),
    method: stringIn(objectIn(request).method),
  }))
  return { ...posted(root), type: stringIn(root.type), entries }
}

export function xmlEnvelope(padded: string, maxEntries: number): Envelope {
  const text = padded.trimStart()
  const envelope: Envelope = { entries: [], read: (options) => fromAuditEventXml(text, options) }
  const parser = new SaxesParser()
  const open: string[] = []
  const isAt = (...path: string[]): boolean =>
    open.length === path.length + 1 && path.every((name, n) => open[n + 1] === name)
  let entry: Posted = {}
  let resourceStart = 0

  parser.on('error', () => {
    // The parser's own message may quote the text.
    throw new Refusal(400, `The body is not well-formed XML, at line ${parser.line}.`)
  })
  parser.on('doctype', () => {
    throw new Refusal(400, 'The XML has a DOCTYPE, which FHIR does not allow.')
  })
  parser.on('opentag', ({ name: prefixed, attributes: { value } }) => {
    const name = prefixed.slice(prefixed.indexOf(':') + 1)
    if (isAt('entry', 'resource')) entry.resourceType = entry.resourceType ? 'several' : name
    if (open.push(name) > MAX_DEPTH) throw new Refusal(400, `The XML is nested more than ${MAX_DEPTH} deep.`)
    if (isAt()) envelope.resourceType = name
    else if (isAt('type')) envelope.type = value
    else if (isAt('entry', 'request', 'method')) entry.method = value
    else if (isAt('entry', 'resource')) resourceStart = parser.position
    else if (isAt('entry')) {
      entry = {}
      if (envelope.entries.push(entry) > maxEntries) throw tooMany(maxEntries)
    }
  })
  parser.on('closetag', () => {
    if (isAt('entry', 'resource')) {
      const resource = text.slice(resourceStart, text.lastIndexOf('<', parser.position - 1))
      entry.read = (options) => fromAuditEventXml(resource, options)
    }
    open.pop()
  })
  parser.write(text).close()
  return envelope
}

function tooMany(maxEntries: number): Refusal {
  return new Refusal(413, `A Bundle may have ${maxEntries} entries. Send several.`)
}
