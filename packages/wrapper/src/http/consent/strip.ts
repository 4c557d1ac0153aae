// A handler's response with nothing but some of its fields.
import { hasCode } from '@ptn/core'
import { DECODERS } from '../encodings.ts'
import { hasMoreValues } from '../json-values.ts'
import type { Draft, Substitute } from '../reply.ts'
import { Denial } from './denial.ts'
import { pickFromJson } from './json.ts'

const MAX_MIB = 8
/** Before and after decompression. */
export const MAX_STRIPPED_BYTES: number = MAX_MIB * 1024 * 1024
const MAX_VALUES = 1_000_000
const TOO_LARGE = `is over ${MAX_MIB} MiB`
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i
/** Any other header may tell of the fields that were taken out, as an ETag or a length does. */
const HARMLESS =
  /^(location|set-cookie|vary|allow|retry-after|www-authenticate|content-language|content-security-policy|strict-transport-security|referrer-policy|x-content-type-options|x-frame-options|access-control-.*|cross-origin-.*)$/

export class Unstrippable extends Denial {
  constructor(cause: string) {
    super(403, `The consent covers only some fields, and the response cannot be stripped to them: it ${cause}.`)
  }
}

/** The status, and the headers that say nothing of the body. */
export function withoutBody(status: number, draft: Draft): Substitute {
  const headers = Object.entries(draft.headers()).filter(([name]) => HARMLESS.test(name))
  return { status, headers: Object.fromEntries(headers), body: '' }
}

export async function strip(
  status: number,
  draft: Draft,
  fields: readonly string[],
  { isHead, signal }: { isHead: boolean; signal: AbortSignal },
): Promise<Substitute> {
  if (status === 206) throw new Unstrippable('is a range')
  if (status >= 300 && status < 400) throw new Unstrippable('refers to another response')
  const bare = withoutBody(status, draft)
  if (status === 204 || status === 205) return bare
  const { 'content-type': type = 'application/json', 'content-encoding': encoding = 'identity' } = draft.headers()
  if (!JSON_TYPE.test(String(type))) throw new Unstrippable('is not JSON')
  const headers = { ...bare.headers, 'content-type': type }
  if (isHead) return { ...bare, headers }

  const sent = await draft.gather(MAX_STRIPPED_BYTES, signal).catch(() => {
    throw new Denial(500, 'The response broke off, or did not end in time.')
  })
  if (!sent) throw new Unstrippable(TOO_LARGE)
  if (sent.length === 0) return bare
  const bytes = await decompress(sent, String(encoding).toLowerCase())
  if (hasMoreValues(bytes.toString('latin1'), MAX_VALUES)) throw new Unstrippable(`has over ${MAX_VALUES} values`)
  try {
    return { status, headers, body: pickFromJson(new TextDecoder('utf-8', { fatal: true }).decode(bytes), fields) }
  } catch (error) {
    throw new Unstrippable(error instanceof RangeError ? 'is nested too deeply' : 'is no JSON object or list in UTF-8')
  }
}

async function decompress(bytes: Buffer, encoding: string): Promise<Buffer> {
  if (encoding === 'identity') return bytes
  const decoder = DECODERS.get(encoding)
  if (!decoder) throw new Unstrippable('is compressed with something other than gzip, deflate or br')
  return decoder(bytes, { maxOutputLength: MAX_STRIPPED_BYTES }).catch((error) => {
    throw new Unstrippable(hasCode(error, 'ERR_BUFFER_TOO_LARGE') ? TOO_LARGE : 'cannot be decompressed')
  })
}
