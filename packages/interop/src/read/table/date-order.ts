// Whether a table's own dates prove in which order they are written.
import { DATE_ORDERS, dayInOrder } from '../time.ts'
import type { DateOrder, WrittenTime } from '../time-syntax.ts'

const SET_ORDER = 'Set --date-order to dmy, mdy or ymd.'

export class DateOrderProof {
  #possible = DATE_ORDERS
  /** The date that last ruled an order out, with its place. */
  #witness = ''
  /** The first date that can be read in more than one way. */
  #doubt = ''
  #conflict = ''

  get hasDates(): boolean {
    return this.#witness !== '' || this.#doubt !== ''
  }

  add(time: WrittenTime, at: () => string): void {
    // As nearly every date does, once the order is proven.
    if (this.#possible.length === 1 && dayInOrder(time, this.#possible[0] as DateOrder) !== undefined) return
    const quoted = (): string => `${time.written} (${at()})`
    const days = this.#possible.map((order) => dayInOrder(time, order))
    const possible = this.#possible.filter((_, n) => days[n] !== undefined)
    if (possible.length === 0) {
      if (DATE_ORDERS.some((order) => dayInOrder(time, order) !== undefined))
        this.#conflict ||= `${this.#witness} and ${quoted()}`
      return
    }
    if (!this.#doubt && new Set(days.filter((day) => day !== undefined)).size > 1) this.#doubt = quoted()
    if (possible.length < this.#possible.length) this.#witness = quoted()
    this.#possible = possible
  }

  /** Neither, if the order makes no difference. */
  conclude(): { proven?: { order: DateOrder; witness: string }; question?: string } {
    const [order, other] = this.#possible
    if (this.#conflict) return { question: `The dates ${this.#conflict} are in different orders. ${SET_ORDER}` }
    if (order && !other) return { proven: { order, witness: this.#witness } }
    return this.#doubt ? { question: `The date ${this.#doubt} can be read in more than one way. ${SET_ORDER}` } : {}
  }
}
