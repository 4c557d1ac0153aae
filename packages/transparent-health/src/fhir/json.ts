/** Reads JSON as editors and shells save it. Its errors never quote the file, which may be about a patient. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decode(bytes)
  if (text.trim() === '') throw new Error('it is empty')
  try {
    return JSON.parse(text)
  } catch (error) {
    const position = /at position (\d+)/.exec((error as Error).message)?.[1]
    const where = position === undefined ? '' : ` at line ${text.slice(0, Number(position)).split('\n').length}`
    throw new Error(`it is not valid JSON${where}`)
  }
}

function decode(bytes: Uint8Array): string {
  try {
    // The decoder drops a byte-order mark.
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    throw new Error('it is not saved as UTF-8 or UTF-16')
  }
}

/** JSON begins with an ASCII character, so UTF-16 shows itself even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be'
  if (first === 0xff || second === 0) return 'utf-16le'
  return 'utf-8'
}
