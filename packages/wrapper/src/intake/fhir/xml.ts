// FHIR's XML for the intake's own answers, whose fields stand in the standard's order but for a reference's.
import { type Json, type Resource, resourceIn } from '../../proxy/fhir/json.ts'

/** XML has no way to spell these. */
const UNSPELLABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

export function toXml(resource: Resource): string {
  return `<?xml version="1.0" encoding="UTF-8"?>${spellResource(resource)}`
}

function spellResource({ resourceType, ...fields }: Resource): string {
  return `<${resourceType} xmlns="http://hl7.org/fhir">${spellFields(fields)}</${resourceType}>`
}

function spellFields(fields: Json): string {
  return Object.entries('identifier' in fields ? { type: fields.type, ...fields } : fields)
    .flatMap(([name, values]) => [values ?? []].flat().map((value) => spellElement(name, value)))
    .join('')
}

function spellElement(name: string, value: unknown): string {
  if (typeof value !== 'object') return `<${name} value="${escaped(value)}"/>`
  const resource = resourceIn(value)
  if (resource) return `<${name}>${spellResource(resource)}</${name}>`
  if (name !== 'extension') return `<${name}>${spellFields(value as Json)}</${name}>`
  const { url, ...fields } = value as Json
  return `<${name} url="${escaped(url)}">${spellFields(fields)}</${name}>`
}

function escaped(value: unknown): string {
  return String(value)
    .replace(UNSPELLABLE, '\ufffd')
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
}
