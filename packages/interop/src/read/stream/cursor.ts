/** Code that reads from a cursor. It yields `undefined` to wait for more text, and otherwise what it has found. */
export type Scan<Found, Result = void> = Generator<Found | undefined, Result, void>

/** No pattern that is sought matches more than this, so a search need keep no more of what it has passed. */
const LONGEST_MATCH = 4096

/** The part of a stream that has arrived and has not been read yet. Every kind of line end is a `\n` in it. */
export class Cursor {
  text = ''
  /** Of the first character of `text`. */
  line = 1
  isAtEnd = false
  #endedWithReturn = false
  #awaited = 0

  append(chunk: string): void {
    if (chunk === '') return
    const rest = this.#endedWithReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk
    this.#endedWithReturn = chunk.endsWith('\r')
    this.text += rest.replace(/\r\n?/g, '\n')
  }

  get isReady(): boolean {
    return this.text.length >= this.#awaited
  }

  take(length: number): string {
    const taken = this.text.slice(0, length)
    this.text = this.text.slice(length)
    for (let at = taken.indexOf('\n'); at >= 0; at = taken.indexOf('\n', at + 1)) this.line++
    return taken
  }

  /** Waits for twice the text, so that scanning it again from its start takes linear time in all. */
  *more(): Scan<never> {
    this.#awaited = 2 * this.text.length + 1
    yield
  }

  /** Waits until there are so many characters, or all that there will be. */
  *fill(length: number = LONGEST_MATCH): Scan<never> {
    while (this.text.length < length && !this.isAtEnd) yield* this.more()
  }

  /** Drops all before the first match. Without one it drops everything. */
  *seek(pattern: RegExp): Scan<never, string | undefined> {
    for (;;) {
      const match = pattern.exec(this.text)
      // Nearer the end, an earlier match may be incomplete.
      const settled = this.isAtEnd ? this.text.length : Math.max(0, this.text.length - LONGEST_MATCH)
      this.take(Math.min(match?.index ?? settled, settled))
      if (match && match.index <= settled && (settled > 0 || this.isAtEnd)) return match[0]
      if (this.isAtEnd) return undefined
      yield* this.more()
    }
  }
}
