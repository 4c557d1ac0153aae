import type { IncomingMessage } from 'node:http'
import { hasCode } from '@ptn/core'
import { DECODERS } from '../http/encodings.ts'
import { hasMoreValues } from '../http/json-values.ts'
import { Refusal } from './refusal.ts'

export interface Body {
  /** As it was sent, which is how it is passed on. */
  bytes: Buffer
  decompressed: Buffer
  text: string
}

/** FHIR has about one for every 24 bytes. */
const MAX_JSON_VALUES = 2_000_000

/** Reads a whole message. The limit holds before and after decompression. */
export async function readBody(message: IncomingMessage, maxBytes: number): Promise<Body> {
  const tooLarge = (): Refusal => new Refusal(413, `The body is over the limit of ${maxBytes} bytes.`)
  const pieces: Buffer[] = []
  let length = 0
  // Destroying a request would take the connection that its refusal has to travel on.
  for await (const piece of message.iterator({ destroyOnReturn: false })) {
    length += piece.length
    if (length > maxBytes) throw tooLarge()
    pieces.push(piece)
  }
  const bytes = Buffer.concat(pieces)
  const encoding = message.headers['content-encoding']?.toLowerCase() ?? 'identity'
  const bodyOf = (decompressed: Buffer): Body => ({ bytes, decompressed, text: new TextDecoder().decode(decompressed) })
  if (length === 0 || encoding === 'identity') return bodyOf(bytes)

  const decoder = DECODERS.get(encoding)
  if (!decoder) throw new Refusal(415, 'The body has an encoding that the proxy cannot inspect. Use gzip, or none.')
  try {
    return bodyOf(await decoder(bytes, { maxOutputLength: maxBytes }))
  } catch (error) {
    throw hasCode(error, 'ERR_BUFFER_TOO_LARGE') ? tooLarge() : new Refusal(400, 'The body cannot be decompressed.')
  }
}

export function parseJson(text: string): unknown {
  if (hasMoreValues(text, MAX_JSON_VALUES))
    throw new Refusal(413, `The body is over the limit of ${MAX_JSON_VALUES} JSON values.`)
  try {
    return JSON.parse(text)
  } catch {
    throw new Refusal(400, 'The body is not valid JSON.')
  }
}
