import type { IncomingMessage } from 'node:http'
import { expected } from '@ptn/core'
import { decodeMessage } from '@ptn/interop/read'
import { readBody } from '../../proxy/body.ts'
import { Refusal } from '../../proxy/refusal.ts'
import type { IntakeLimits } from '../limits.ts'
import { formatOf } from './answer.ts'
import { type Envelope, jsonEnvelope, xmlEnvelope } from './envelope.ts'

export async function readEnvelope(request: IncomingMessage, limits: IntakeLimits): Promise<Envelope> {
  const format = formatOf(request.headers['content-type'])
  if (!format) throw new Refusal(415, 'Set Content-Type to application/fhir+json or application/fhir+xml.')
  const text = await readText(request, limits.bodyBytes)
  return (format === 'xml' ? xmlEnvelope : jsonEnvelope)(text, limits.bundleEntries)
}

export async function readText(request: IncomingMessage, maxBytes: number): Promise<string> {
  const { 'content-encoding': coding = 'identity', 'content-length': length, 'content-type': type } = request.headers
  if (!/^(identity|(x-)?gzip)$/i.test(coding)) throw new Refusal(415, 'Compress the body with gzip, or not at all.')
  if (Number(length) > maxBytes) throw new Refusal(413, `The body is over the limit of ${maxBytes} bytes.`)
  const { decompressed, text } = await readBody(request, maxBytes)
  // Senders state UTF-8 whatever they write.
  const encoding = /;\s*charset="?(?!utf-?8\b)([\w.:-]+)/i.exec(type ?? '')?.[1]
  if (!encoding && !/[\0\ufffd]/.test(text)) return text
  try {
    return decodeMessage(decompressed, { encoding })
  } catch (error) {
    expected(error)
    throw new Refusal(415, 'The body is not in a known character encoding. Send it as UTF-8.')
  }
}
