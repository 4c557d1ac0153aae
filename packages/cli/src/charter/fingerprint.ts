import { encode, sha256, split, toHex } from '@ptn/core'

/** 160 bits to read out on the phone. It is of the content, so a file's spacing and encoding do not matter. */
export function fingerprintOf(content: unknown): string {
  return split(sha256(encode(content)).subarray(0, 20), 2)
    .map(toHex)
    .join(' ')
}
