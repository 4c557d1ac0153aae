/** Random choices that follow from a seed. */
export class Chance {
  #state

  constructor(seed) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1)
  }

  /** From 0 up to 1: a counter through an integer hash. */
  fraction() {
    this.#state = (this.#state + 0x6d2b79f5) | 0
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad)
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97)
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32
  }

  between = (min, max) => min + Math.floor(this.fraction() * (max - min + 1))
  happens = (probability) => this.fraction() < probability
  pick = (items) => items[this.between(0, items.length - 1)]
  bytes = (length) => Uint8Array.from({ length }, () => this.between(0, 255))
  shuffled = (items) =>
    items
      .map((item) => [this.fraction(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item)
}
