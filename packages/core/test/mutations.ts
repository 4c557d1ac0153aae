// Damage for valid messages: to their bytes, and to the values inside them, however deeply those are wrapped.
import * as dagCbor from '@ipld/dag-cbor'
import * as fc from 'fast-check'
import { concat } from '../src/index.ts'

const HEADS = [
  0x00, 0x1b, 0x3b, 0x40, 0x5a, 0x5b, 0x5f, 0x7b, 0x80, 0x9a, 0x9f, 0xa0, 0xbb, 0xd8, 0xf6, 0xf7, 0xfb, 0xff,
]

const ODD_VALUES: unknown[] = [
  ...[null, true, 0, 1, -1, 0.5, 1023, 1024, 2 ** 31, 2 ** 32, Number.MAX_SAFE_INTEGER, 2n ** 63n],
  ...['', 'constructor', '__proto__', '\u001b[2J\n', 'z'.repeat(5000)],
  ...[[], [[]], {}, { constructor: null }, { length: 1 }],
  ...[0, 20, 31, 32, 33, 64].map((length) => new Uint8Array(length)),
]

function spliced(bytes: Uint8Array) {
  const insert = fc.oneof(
    fc.uint8Array({ maxLength: 9 }),
    fc.constantFrom(...HEADS).map((head) => Uint8Array.of(head)),
  )
  return fc
    .tuple(fc.nat(bytes.length), fc.constantFrom(0, 1, 1, 2, 32, Infinity), insert)
    .map(([at, cut, inserted]) => concat(bytes.subarray(0, at), inserted, bytes.subarray(at + cut)))
}

type Replace = (value: unknown) => unknown

/** For each place in a value, a function that returns the whole with something else in that place. */
function placesIn(value: unknown): Replace[] {
  const within = (child: unknown, rebuild: Replace) =>
    placesIn(child).map((replace) => (other: unknown) => rebuild(replace(other)))
  const here: Replace = (other) => other
  if (value instanceof Uint8Array) {
    try {
      return [here, ...within(dagCbor.decode(value), dagCbor.encode)]
    } catch {
      return [here]
    }
  }
  if (Array.isArray(value)) {
    const inside = value.flatMap((child, n) => within(child, (other) => value.with(n, other)))
    return [here, (other) => [...value, other], ...inside]
  }
  if (typeof value !== 'object' || value === null) return [here]
  const inside = Object.entries(value).flatMap(([key, child]) => within(child, (other) => ({ ...value, [key]: other })))
  return [here, (other) => ({ ...value, extra: other }), ...inside]
}

export function mutationsOf(message: Uint8Array): fc.Arbitrary<Uint8Array> {
  const replaced = fc
    .tuple(fc.constantFrom(...placesIn(dagCbor.decode(message))), fc.constantFrom(...ODD_VALUES))
    .map(([replace, value]) => dagCbor.encode(replace(value)))
  return fc.oneof(spliced(message), replaced, replaced.chain(spliced))
}

/** An array of `count` times the same item. */
export function repeated(item: number[], count: number) {
  const head = Buffer.of(0x9a, 0, 0, 0, 0)
  head.writeUInt32BE(count, 1)
  return concat(head, Buffer.alloc(item.length * count, Buffer.from(item)))
}

/** Small inputs that would cost a careless decoder its stack or its heap. */
export const BOMBS: Record<string, Uint8Array> = {
  'nested arrays': Buffer.alloc(100_000, 0x81),
  'nested maps': Buffer.alloc(100_000, Buffer.of(0xa1, 0x60)),
  'nested tags': Buffer.alloc(100_000, Buffer.of(0xd8, 0x2a)),
  'nested arrays of no stated length': Buffer.alloc(100_000, 0x9f),
  ...Object.fromEntries(
    [0x5b, 0x7b, 0x9b, 0xbb].flatMap((head) => [
      [`type ${head >> 5} of length 2^64 - 1`, Buffer.of(head, ...Array(8).fill(0xff))],
      [`type ${head >> 5} of length 2^31 - 1`, Buffer.of(head - 1, 0x7f, 0xff, 0xff, 0xff)],
    ]),
  ),
  'a million byte strings': repeated([0x41, 0], 1_000_000),
  'a million maps': repeated([0xa0], 1_000_000),
}
