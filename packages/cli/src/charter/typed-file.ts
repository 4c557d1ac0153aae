// Requests and charters travel together by e-mail, so one is easily given for the other.
import { PtnError, parse, type Schema } from '@ptn/core'
import { readAnyJson } from '@ptn/host'

const TYPES = {
  request: 'a request, from "ptn organization request"',
  charter: 'a charter, from "ptn charter found" or "ptn charter draft"',
}

export async function readTypedFile<T>(
  path: string,
  type: keyof typeof TYPES,
  schema: Schema<T>,
  maxBytes?: number,
): Promise<T> {
  const value = await readAnyJson(path, maxBytes)
  const other = type === 'request' ? 'charter' : 'request'
  if ((value as { type?: unknown } | null)?.type === other)
    throw new PtnError('invalid-input', `${path} is a ${other}. Give ${TYPES[type]}.`)
  return parse(schema, value, path, 'invalid-input')
}
