import type { Reading, ReadOptions } from '../reading.ts'
import { isObject, isSame, one } from '../record/fields.ts'
import type { Cursor, Scan } from '../stream/cursor.ts'
import { failure, orFailure, type Result } from '../stream/readings.ts'
import { type XmlToken, xmlTokens } from '../xml-stream.ts'
import { parseXml, type XmlNode } from '../xml-tree.ts'
import { fromAuditEvent, otherResource } from './audit-event.ts'

const DECLARES_FHIR = /=\s*["']http:\/\/hl7\.org\/fhir["']/

export function fromAuditEventXml(text: string, options: ReadOptions): Result {
  let resourceType = ''
  const finish = (node: XmlNode, name: string): unknown => {
    // The last to be finished is the root.
    resourceType = name
    return asInJson(node, name)
  }
  return orFailure(() => {
    const root = parseXml(text.trimStart(), finish)
    return fromAuditEvent({ ...(isObject(root) && root), resourceType }, options)
  })
}

export function asInJson(node: XmlNode, name: string): unknown {
  if (isSame(name, 'contained')) {
    const resourceType = Object.keys(node).find((key) => Array.isArray(node[key])) ?? ''
    const resource = one(node, resourceType)
    return { ...(isObject(resource) && resource), resourceType }
  }
  // A primitive has `value` as an attribute, and an identifier as a child.
  for (const key in node) if (typeof node[key] === 'string' && isSame(key, 'value')) return node[key]
  return node
}

export function* scanXml(cursor: Cursor, options: ReadOptions): Scan<Reading> {
  let openBundles = 0
  let entries = 0
  let previous: XmlToken | undefined
  for (const token of xmlTokens(cursor, 'AuditEvent')) {
    if (!token) {
      yield
      continue
    }
    const isInEntry = previous?.kind === 'start' && isSame(previous.name, 'resource')
    const isBundle = 'name' in token && isSame(token.name, 'Bundle') && !token.text.endsWith('/>')
    if (isBundle) openBundles = Math.max(0, openBundles + (token.kind === 'start' ? 1 : -1))
    const result = resultOf(token, isInEntry, openBundles > 0, options)
    if (result) yield { at: `line ${token.line}${isInEntry ? `, entry ${++entries}` : ''}`, ...result }
    previous = token
  }
  if (openBundles > 0 && previous?.kind !== 'fault')
    yield { at: `line ${cursor.line}`, ...failure('The file ends before its Bundle does. Events may be missing.') }
}

function resultOf(token: XmlToken, isInEntry: boolean, isInBundle: boolean, options: ReadOptions): Result | undefined {
  if (token.kind === 'element') return fromAuditEventXml(token.text, options)
  if (token.kind === 'fault') return failure(token.reason)
  if (token.kind !== 'start' || !/^[A-Z]/.test(token.name) || /^(?:Bundle$|Audit)/i.test(token.name)) return undefined
  return isInEntry || (!isInBundle && DECLARES_FHIR.test(token.text)) ? otherResource(token.name) : undefined
}
