import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'

export { concatBytes as concat } from '@noble/hashes/utils.js'
export { equals as equal } from 'multiformats/bytes'

const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined
const encoder = new TextEncoder()

export function utf8(text: string): Uint8Array {
  return NodeBuffer ? NodeBuffer.from(text) : encoder.encode(text)
}

export function toHex(bytes: Uint8Array): string {
  return NodeBuffer ? NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex') : bytesToHex(bytes)
}

export function fromHex(hex: string): Uint8Array {
  return hexToBytes(hex)
}

/** Cuts bytes into consecutive pieces of `width`, without copying. */
export function split(bytes: Uint8Array, width: number): Uint8Array[] {
  const pieces: Uint8Array[] = []
  for (let at = 0; at < bytes.length; at += width) pieces.push(bytes.subarray(at, at + width))
  return pieces
}
