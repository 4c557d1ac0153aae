import { open } from 'node:fs/promises'
import { LIMITS, newerFormat, PtnError, parse, type Schema } from '@ptn/core'
import { fileError, type WriteOptions, writeAtomically } from './files.ts'

export const FILE_FORMAT = 1

/** Decodes text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, what: string): string {
  const [first, second] = bytes
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0)
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0
  try {
    return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes)
  } catch {
    throw new PtnError('invalid-input', `${what} is not UTF-8 or UTF-16 text. Save it as UTF-8.`)
  }
}

export async function readBounded(path: string, maxBytes: number = LIMITS.messageBytes): Promise<Buffer> {
  const pieces: Buffer[] = []
  try {
    // A pipe has no size to ask for.
    for await (const piece of (await open(path)).createReadStream({ end: maxBytes })) pieces.push(piece)
  } catch (error) {
    throw fileError('read', path, error)
  }
  const bytes = Buffer.concat(pieces)
  if (bytes.length > maxBytes) throw new PtnError('too-large', `${path} is over the limit of ${maxBytes} bytes.`)
  return bytes
}

/** For a file that is not in one of our formats, where `format` may mean anything. */
export async function readAnyJson(path: string, maxBytes?: number): Promise<unknown> {
  return parseJson(decodeText(await readBounded(path, maxBytes), path), path)
}

export function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    // The parser's own message may quote the file, and the file may hold a key.
    const position = /position (\d+)/.exec((error as Error).message)?.[1]
    const where = position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : ''
    const cause = text.trim() === '' ? ': it is empty' : /^\s*(\/\/|\/\*|#)/m.test(text) ? ': JSON has no comments' : ''
    throw new PtnError('invalid-input', `${path} is not valid JSON${where}${cause}.`)
  }
}

export async function readJson<T>(path: string, schema: Schema<T>, maxBytes?: number): Promise<T> {
  const value = await readAnyJson(path, maxBytes)
  const format = (value as { format?: unknown } | null)?.format
  if (typeof format === 'number' && format > FILE_FORMAT) throw newerFormat(path, format)
  return parse(schema, value, path, 'invalid-input')
}

export function writeJson(path: string, value: unknown, options?: WriteOptions): Promise<void> {
  return writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`, options)
}
