// Which encoding some bytes are in.
import { isUtf8 } from 'node:buffer'
import { PtnError } from '@ptn/core'
import type { ReadOptions } from './reading.ts'
import { decoderFor, encodingCalled } from './text-decoder.ts'

/** For text that states no encoding and is not UTF-8. */
export const LEGACY_ENCODING = 'windows-1252'

const SAMPLE_BYTES = 4096
const MARKS: [start: string, encoding: string][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
]
/** At the start, or after a syslog header. */
const DECLARATION = /^\s*(?:(?:\d+ )?<\d+>[^<\n]*)?<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]{1,40})["']/

/** For one whole message. */
export function decodeMessage(bytes: Uint8Array, options: ReadOptions = {}): string {
  const decode = decoderFor(statedEncoding(bytes, options) ?? (isUtf8(bytes) ? 'utf-8' : LEGACY_ENCODING))
  return decode(bytes) + decode()
}

/** What the first bytes prove counts most, so that one `--encoding` can serve a run of mixed files. */
export function statedEncoding(head: Uint8Array, { encoding }: ReadOptions): string | undefined {
  const sample = Buffer.from(head.subarray(0, SAMPLE_BYTES))
  const start = sample.toString('latin1')
  const proven = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? wideEncoding(sample)
  return proven ?? (encoding === undefined ? declaredEncoding(start) : encodingOption(encoding))
}

export function encodingOption(label: string): string {
  const encoding = encodingCalled(label)
  if (encoding) return encoding
  throw new PtnError('invalid-input', '--encoding takes a name such as utf-8, utf-16le, windows-1250 or shift_jis.')
}

/** Digits and punctuation fill any log, and in a wide encoding they have zero bytes in fixed places. */
function wideEncoding(sample: Buffer): string | undefined {
  if (!sample.includes(0)) return undefined
  const shareOfZeros = (place: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 4 === place).length / (sample.length / 4)
  const [first, second, third, fourth] = [shareOfZeros(0), shareOfZeros(1), shareOfZeros(2), shareOfZeros(3)]
  if (third > 0.9 && fourth > 0.9 && first < 0.1) return 'utf-32le'
  if (first > 0.9 && second > 0.9 && fourth < 0.1) return 'utf-32be'
  const [even, odd] = [(first + third) / 2, (second + fourth) / 2]
  if (odd > 0.25 && even < odd / 4) return 'utf-16le'
  return even > 0.25 && odd < even / 4 ? 'utf-16be' : undefined
}

function declaredEncoding(start: string): string | undefined {
  const [, label] = DECLARATION.exec(start) ?? []
  // Programs declare these whatever they write, and a declaration that can be read byte by byte is not in UTF-16.
  if (!label || /^(?:utf|ucs|unicode|(?:us-)?ascii)/i.test(label)) return undefined
  const encoding = encodingCalled(label)
  if (encoding) return encoding
  throw new PtnError('invalid-input', `The XML declares the unknown encoding ${label}. Set --encoding.`)
}
