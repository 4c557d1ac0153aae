// A workbook's texts. Most are in one list, to which cells point, so that list has to be in memory.
import { detached, MAX_ROW_CHARACTERS } from '../table.ts'
import { type Archive, tooLarge } from './archive.ts'

const MAX_STRINGS = 5_000_000
const MAX_CHARACTERS = 128_000_000
const MAX_PART_BYTES = 1024 * 2 ** 20

/** Collects the text of a string or a cell: its runs of rich text, but no formula and no aid to pronunciation. */
export class TextCollector {
  #text = ''
  #isInText = false
  #isPhonetic = false

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true
    this.#isInText = (name === 't' || name === 'v') && !this.#isPhonetic
  }

  text(text: string): void {
    if (this.#isInText) this.#text += text
    if (this.#text.length > MAX_ROW_CHARACTERS) throw tooLarge('a text of over a million characters')
  }

  close(name: string): void {
    if (name === 'rPh') this.#isPhonetic = false
    this.#isInText = false
  }

  take(): string {
    const text = this.#text
    this.#text = ''
    // How a workbook writes characters that XML cannot hold.
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
  }
}

export async function readSharedStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = []
  const collector = new TextCollector()
  let characters = 0
  const close = (name: string): void => {
    collector.close(name)
    if (name !== 'si') return
    const text = detached(collector.take())
    characters += text.length
    if (strings.push(text) > MAX_STRINGS || characters > MAX_CHARACTERS)
      throw tooLarge('over 5 million different texts, or over 128 million characters in them')
  }
  await archive.visit(
    part,
    { open: (name) => collector.open(name), text: (text) => collector.text(text), close },
    MAX_PART_BYTES,
  )
  return strings
}
