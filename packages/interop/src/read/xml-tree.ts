// One XML element as the plain objects that JSON would give.
import { PtnError } from '@ptn/core'
import { SaxesParser } from 'saxes'
import { LIMITS, TOO_DEEP, TOO_LARGE } from './stream/limits.ts'

/** An attribute is a string, the children of one name are an array, and the text is `TEXT`. Names have no prefix. */
export type XmlNode = Record<string, string | unknown[]>

export const TEXT = '#text'
export const HAS_DOCTYPE = 'The XML has a DOCTYPE. DTDs and entities are not read: remove it.'

/** `finish` may put something else in the place of each element. Throws if the text is not well formed. */
export function parseXml(text: string, finish: (node: XmlNode, name: string) => unknown = (node) => node): unknown {
  if (text.length > LIMITS.eventCharacters) throw new PtnError('too-large', TOO_LARGE)
  const parser = new SaxesParser()
  const open: XmlNode[] = []
  let root: unknown
  const addText = (more: string): void => {
    const node = open.at(-1)
    if (node && more.trim()) node[TEXT] = `${node[TEXT] ?? ''}${more}`
  }
  parser.on('error', ({ message }) => {
    // After a colon, the parser quotes the text.
    const cause = /^[\d:]+ ([^:.]+)/.exec(message)?.[1] ?? 'syntax'
    throw new PtnError('malformed', `It is not well-formed XML (${cause}, in its line ${parser.line}).`)
  })
  parser.on('doctype', () => {
    throw new PtnError('malformed', HAS_DOCTYPE)
  })
  parser.on('opentag', ({ attributes }) => {
    const node: XmlNode = {}
    for (const name in attributes) if (!name.startsWith('xmlns')) node[localName(name)] = attributes[name] as string
    if (open.push(node) > LIMITS.eventDepth) throw new PtnError('too-large', TOO_DEEP)
  })
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('closetag', (tag) => {
    const name = localName(tag.name)
    root = finish(open.pop() as XmlNode, name)
    const parent = open.at(-1)
    if (!parent) return
    const siblings = parent[name]
    if (Array.isArray(siblings)) siblings.push(root)
    else parent[name] = [root]
  })
  parser.write(text).close()
  return root
}

function localName(name: string): string {
  return name === '__proto__' || name.endsWith(':__proto__') ? '' : name.slice(name.indexOf(':') + 1)
}
