import { printable, tell } from '../output.ts'

const BAR_CHARACTERS = 24
const REDRAW_MS = 100
/** Where nobody watches, as in a log. */
const LINE_EVERY_MS = 10_000

/** A bar on a terminal, and elsewhere a line now and then. */
export class ProgressBar {
  readonly #isTerminal = process.stderr.isTTY
  #shownAtMs = performance.now()
  #isDrawn = false

  show(fraction: number, text: () => string): void {
    const nowMs = performance.now()
    if (nowMs - this.#shownAtMs < (this.#isTerminal ? REDRAW_MS : LINE_EVERY_MS)) return
    this.#shownAtMs = nowMs
    const share = Math.min(1, fraction)
    const line = `${String(Math.floor(100 * share)).padStart(3)}% ${text()}`
    if (this.#isTerminal)
      this.#draw(`${'█'.repeat(Math.round(BAR_CHARACTERS * share)).padEnd(BAR_CHARACTERS, '░')} ${line}`)
    else tell(line)
  }

  /** Before anything else is printed. */
  clear(): void {
    if (this.#isDrawn) process.stderr.write('\r\x1b[K')
    this.#isDrawn = false
  }

  #draw(line: string): void {
    process.stderr.write(`\r${printable(line).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`)
    this.#isDrawn = true
  }
}
