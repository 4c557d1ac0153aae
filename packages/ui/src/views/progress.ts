import { h, setChildren } from '../dom.ts'
import { counted, texts } from '../language.ts'
import { callout } from './controls.ts'

const ANNOUNCE_EVERY_MS = 5000

/** Says that what is on screen is not all, and stays in sight until it is. */
export class Progress {
  readonly element: HTMLElement = h('div', { class: 'progress', 'aria-live': 'polite' })
  // The eye can follow every step. A screen reader would never stop talking.
  readonly #seen = h('span', { 'aria-hidden': 'true' })
  readonly #heard = h('span', { class: 'unseen' })
  #announcedMs = 0
  /** The full read starts again from nothing, and the count should not fall. */
  #atLeast = 0

  show(verified: number): void {
    this.#atLeast = verified
    this.#announcedMs = -Infinity
    this.count(verified)
    setChildren(
      this.element,
      callout('plain', 'spinner', h('strong', {}, texts.standings.unfinished), this.#seen, this.#heard),
    )
  }

  count(verified: number): void {
    const text = counted(texts.counts.verified, Math.max(verified, this.#atLeast))
    setChildren(this.#seen, text)
    if (performance.now() - this.#announcedMs < ANNOUNCE_EVERY_MS) return
    this.#announcedMs = performance.now()
    setChildren(this.#heard, text)
  }

  hide(): void {
    setChildren(this.element)
  }
}
