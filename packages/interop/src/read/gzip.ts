import { finished } from 'node:stream/promises'
import { createGunzip, type Gunzip } from 'node:zlib'
import { PtnError } from '@ptn/core'

/** Logs pack 10 to 50 times, one short line repeated about 400 times, and a bomb 1,000 times. */
const MAX_RATIO = 500
const ALWAYS_ALLOWED_BYTES = 64 * 2 ** 20
const PIECE_BYTES = 32 * 1024

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b
}

export function refuseBomb(packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes > ALWAYS_ALLOWED_BYTES && unpackedBytes > MAX_RATIO * packedBytes)
    throw new PtnError('too-large', `The file unpacks to over ${MAX_RATIO} times its size, which no log does.`)
}

/** Not a pipeline, which on an error drops what it has unpacked but not yet handed on. */
export async function* gunzip(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const ready: Buffer[] = []
  const stream = createGunzip({ chunkSize: PIECE_BYTES }).on('data', (piece: Buffer) => ready.push(piece))
  const ended = finished(stream).catch(() => {})
  let unpackedBytes = 0

  function* drain(): Generator<Buffer> {
    for (const piece of ready.splice(0)) {
      unpackedBytes += piece.length
      refuseBomb(stream.bytesWritten, unpackedBytes)
      yield piece
    }
    if (stream.errored)
      throw new PtnError('invalid-input', 'The gzip file is damaged or cut off. Copy it again.', {
        cause: stream.errored,
      })
  }

  try {
    for await (const piece of packed) {
      await write(stream, piece)
      yield* drain()
    }
    stream.end()
    await ended
    yield* drain()
  } finally {
    stream.destroy()
  }
}

/** On damage, zlib closes the stream and does not call back. */
function write(stream: Gunzip, piece: Buffer): Promise<void> {
  return new Promise((resolve) => {
    stream.once('close', resolve).write(piece, () => {
      stream.off('close', resolve)
      resolve()
    })
  })
}
