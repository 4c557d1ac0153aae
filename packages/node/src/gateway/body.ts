import type { IncomingMessage } from 'node:http'
import { PtnError } from '@ptn/core'
import getRawBody from 'raw-body'

/** Not `express.raw`, which reads a body that is too large to its end before it says so. */
export async function readBody(request: IncomingMessage, limit: number): Promise<Uint8Array> {
  const { 'content-length': length = null, 'content-encoding': coding = 'identity' } = request.headers
  if (coding.toLowerCase() !== 'identity') throw new PtnError('malformed', 'The request must not be compressed.')
  try {
    return await getRawBody(request, { length, limit })
  } catch (error) {
    // The rest is dropped as it arrives, or a sender that is still writing would never read the refusal.
    request.resume()
    throw Object(error).type === 'entity.too.large'
      ? new PtnError('too-large', `The request is over the limit of ${limit} bytes.`)
      : new PtnError('malformed', 'The request is cut short.')
  }
}
