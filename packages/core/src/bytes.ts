import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'

const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined
const encoder = new TextEncoder()
const scratch = NodeBuffer?.alloc(256)

const SLAB_BYTES = 16 * 1024
let slab = new ArrayBuffer(0)
let used = 0

/**
 * Zeroed bytes. Short ones share a slab, as Node's buffers do: giving each its own memory was a fifth of a node's work.
 * So keep `slice()` of one that is to outlive its request.
 */
export function allocate(length: number): Uint8Array<ArrayBuffer> {
  if (length > SLAB_BYTES / 4) return new Uint8Array(length)
  if (used + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES)
    used = 0
  }
  used += length
  return new Uint8Array(slab, used - length, length)
}

export function utf8(text: string): Uint8Array {
  return NodeBuffer ? NodeBuffer.from(text) : encoder.encode(text)
}

export function toHex(bytes: Uint8Array): string {
  if (!scratch || bytes.length > scratch.length) return bytesToHex(bytes)
  // Copied, because V8 has to move a small array off its heap before anything can point into it.
  scratch.set(bytes)
  return scratch.toString('hex', 0, bytes.length)
}

export function fromHex(hex: string): Uint8Array {
  return hexToBytes(hex)
}

export function equal(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false
  for (let n = 0; n < a.length; n++) if (a[n] !== b[n]) return false
  return true
}

export function concat(...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  let at = 0
  for (const part of parts) at += part.length
  const whole = allocate(at)
  at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}

/** Cuts bytes into consecutive pieces of `width`, without copying. */
export function split(bytes: Uint8Array, width: number): Uint8Array[] {
  const pieces: Uint8Array[] = []
  for (let at = 0; at < bytes.length; at += width) pieces.push(bytes.subarray(at, at + width))
  return pieces
}
