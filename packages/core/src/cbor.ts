// The part of DAG-CBOR that the protocol uses: whole numbers, bytes, text, arrays, maps, booleans and null.
// A general codec takes second spellings of a value, has no limits, and is a sixth of the Audit button's size. Here
// each value has one encoding, and limits apply before anything is built. Tests hold both ways against @ipld/dag-cbor.
import { concat, utf8 } from './bytes.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'

const [UNSIGNED, NEGATIVE, BYTES, TEXT, ARRAY, MAP] = [0, 1, 2, 3, 4, 5]
const [FALSE, TRUE, NULL] = [0xf4, 0xf5, 0xf6]
const FIRST_WIDE_HEAD = 24
/** Keys, hashes and signatures are copied, so that keeping one does not keep its whole message. */
const COPIED_BYTES = 64
const textDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** How many bytes follow the head for this argument. */
function widthOf(argument: number): number {
  if (argument < FIRST_WIDE_HEAD) return 0
  return argument < 2 ** 8 ? 1 : argument < 2 ** 16 ? 2 : argument < 2 ** 32 ? 4 : 8
}

/** Map keys: the shorter first, and then bytewise. */
function compareKeys(a: Uint8Array, b: Uint8Array): number {
  if (a.length !== b.length) return a.length - b.length
  const at = a.findIndex((byte, n) => byte !== b[n])
  return at < 0 ? 0 : (a[at] as number) - (b[at] as number)
}

export function encode(value: unknown): Uint8Array {
  return new Writer().whole(value)
}

/** Values are written here, and copied out at their size. It grows, and is kept while it is no larger than a request. */
let scratch = new Uint8Array(4096)

class Writer {
  #bytes = scratch
  #at = 0

  whole(value: unknown): Uint8Array {
    this.#value(value)
    if (this.#bytes.length <= LIMITS.requestBytes) scratch = this.#bytes
    return concat(this.#bytes.subarray(0, this.#at))
  }

  #value(item: unknown): void {
    if (item instanceof Uint8Array) this.#string(BYTES, item)
    else if (typeof item === 'string') this.#string(TEXT, utf8(item))
    else if (typeof item === 'number' && Number.isSafeInteger(item))
      this.#head(item < 0 ? NEGATIVE : UNSIGNED, item < 0 ? -1 - item : item)
    else if (item === null || typeof item === 'boolean')
      this.#head(7, (item === null ? NULL : item ? TRUE : FALSE) & 31)
    else if (Array.isArray(item)) {
      this.#head(ARRAY, item.length)
      for (const child of item) this.#value(child)
    } else if (typeof item === 'object') {
      const entries = Object.entries(item).map(([key, child]) => [utf8(key), child] as const)
      this.#head(MAP, entries.length)
      for (const [key, child] of entries.sort(([a], [b]) => compareKeys(a, b))) {
        this.#string(TEXT, key)
        this.#value(child)
      }
    } else throw new TypeError(`The protocol has no encoding for this ${typeof item}.`)
  }

  #string(major: number, bytes: Uint8Array): void {
    this.#head(major, bytes.length)
    this.#makeRoom(bytes.length)
    this.#bytes.set(bytes, this.#at)
    this.#at += bytes.length
  }

  #head(major: number, argument: number): void {
    const width = widthOf(argument)
    this.#makeRoom(1 + width)
    this.#bytes[this.#at] = (major << 5) | (width === 0 ? argument : FIRST_WIDE_HEAD + 31 - Math.clz32(width))
    for (let n = width, rest = argument; n > 0; n--, rest = Math.floor(rest / 256)) this.#bytes[this.#at + n] = rest
    this.#at += 1 + width
  }

  #makeRoom(length: number): void {
    if (this.#at + length <= this.#bytes.length) return
    const larger = new Uint8Array(2 * this.#at + length)
    larger.set(this.#bytes.subarray(0, this.#at))
    this.#bytes = larger
  }
}

/**
 * Throws a PtnError that calls the bytes `what`, unless they are the one encoding of a value within the limits. Longer
 * byte strings point into the input, so copy one that is to be kept for long.
 */
export function decodeValue(bytes: Uint8Array, what: string): unknown {
  return new Reader(bytes, what).whole()
}

class Reader {
  readonly #bytes: Uint8Array
  readonly #what: string
  #at = 0
  #items = 0
  /** An object takes some 200 bytes of memory, and as little as one to send. */
  #objectsLeft: number

  constructor(bytes: Uint8Array, what: string) {
    this.#bytes =
      bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
    this.#what = what
    this.#objectsLeft = LIMITS.cborObjects + Math.floor(bytes.length / LIMITS.bytesPerFurtherObject)
  }

  whole(): unknown {
    const value = this.#value(0)
    return this.#at === this.#bytes.length ? value : this.#malformed()
  }

  #value(depth: number): unknown {
    if (depth > LIMITS.cborDepth) this.#tooLarge(`nests deeper than ${LIMITS.cborDepth}`)
    const head = this.#byte()
    if (head >= FALSE && head <= NULL) return head === NULL ? null : head === TRUE
    const major = head >> 5
    const argument = major > MAP ? this.#malformed() : this.#argument(head)
    if (major === UNSIGNED) return argument
    if (major === NEGATIVE) return argument < Number.MAX_SAFE_INTEGER ? -1 - argument : this.#malformed()
    if (major === TEXT) return this.#text(this.#take(argument))
    if (--this.#objectsLeft < 0) this.#tooLarge('has too many parts for its size')
    if (major === BYTES) return argument > COPIED_BYTES ? this.#take(argument) : this.#copy(argument)
    if (this.#at + argument > this.#bytes.length) this.#malformed()
    this.#items += major === MAP ? 2 * argument : argument
    if (this.#items >= LIMITS.cborItems) this.#tooLarge(`has over ${LIMITS.cborItems} items`)
    if (major === MAP) return this.#map(argument, depth)
    const items: unknown[] = []
    while (items.length < argument) items.push(this.#value(depth + 1))
    return items
  }

  #map(size: number, depth: number): object {
    const map: Record<string, unknown> = {}
    for (let previous: Uint8Array | undefined, n = 0; n < size; n++) {
      const head = this.#byte()
      const key = head >> 5 === TEXT ? this.#take(this.#argument(head)) : this.#malformed()
      if (previous && compareKeys(previous, key) >= 0) this.#malformed()
      if (n > LIMITS.nodes) this.#tooLarge(`has a map of over ${LIMITS.nodes} keys`)
      const [name, value] = [this.#text(key), this.#value(depth + 1)]
      // An assignment would not take this as a key like any other.
      if (name === '__proto__')
        Object.defineProperty(map, name, { value, enumerable: true, writable: true, configurable: true })
      else map[name] = value
      previous = key
    }
    return map
  }

  #argument(head: number): number {
    const info = head & 31
    if (info < FIRST_WIDE_HEAD) return info
    const width = 1 << (info - FIRST_WIDE_HEAD)
    let argument = 0
    for (let n = 0; n < width; n++) argument = argument * 256 + this.#byte()
    return widthOf(argument) === width && Number.isSafeInteger(argument) ? argument : this.#malformed()
  }

  #byte(): number {
    return this.#bytes[this.#at++] ?? this.#malformed()
  }

  #take(length: number): Uint8Array {
    const from = this.#at
    this.#at += length
    return this.#at <= this.#bytes.length ? this.#bytes.subarray(from, this.#at) : this.#malformed()
  }

  #copy(length: number): Uint8Array {
    if (this.#at + length > this.#bytes.length) this.#malformed()
    const copy = new Uint8Array(length)
    for (let n = 0; n < length; n++) copy[n] = this.#bytes[this.#at++] as number
    return copy
  }

  #text(bytes: Uint8Array): string {
    try {
      return textDecoder.decode(bytes)
    } catch {
      return this.#malformed()
    }
  }

  #malformed(): never {
    throw new PtnError('malformed', `${this.#what} is cut short or is not valid DAG-CBOR.`)
  }

  #tooLarge(predicate: string): never {
    throw new PtnError('too-large', `${this.#what} ${predicate}.`)
  }
}
