// One way to decode every encoding, a piece at a time.

/** Takes the next bytes, and none at the end. It drops a byte-order mark, and gives U+FFFD for what is no character. */
export type Decode = (bytes?: Uint8Array) => string

/** The standard name for a label such as `latin1`, if it can be decoded. */
export function encodingCalled(label: string): string | undefined {
  const [, bits, end = 'le'] = /^utf[-_]?(16|32)[-_]?(le|be)?$/.exec(label.toLowerCase()) ?? []
  if (bits) return `utf-${bits}${end}`
  try {
    return new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

export function decoderFor(encoding: string): Decode {
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding.endsWith('le'))
  const decoder = new TextDecoder(encoding)
  // Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1, and lose € and curly quotes.
  return (bytes) => (bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode())
}

function utf32Decoder(isLittleEndian: boolean): Decode {
  let rest = Buffer.alloc(0)
  let isFirst = true
  return (bytes) => {
    if (!bytes) return rest.length > 0 ? '\uFFFD' : ''
    const all = Buffer.concat([rest, bytes])
    const end = all.length - (all.length % 4)
    const characters: string[] = []
    for (let at = 0; at < end; at += 4) {
      const point = isLittleEndian ? all.readUInt32LE(at) : all.readUInt32BE(at)
      const isCharacter = point < 0xd800 || (point > 0xdfff && point <= 0x10ffff)
      if (!isFirst || point !== 0xfeff) characters.push(isCharacter ? String.fromCodePoint(point) : '\uFFFD')
      isFirst = false
    }
    rest = all.subarray(end)
    return characters.join('')
  }
}
