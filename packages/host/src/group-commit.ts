/** Runs jobs one at a time, in the order in which they came. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve()

  take<T>(job: () => Promise<T>): Promise<T> {
    const result = this.#last.then(job)
    this.#last = result.catch(() => {})
    return result
  }

  /** Resolves once the jobs that have come so far are over. */
  async idle(): Promise<void> {
    await this.#last
  }
}

/** Jobs with one key take turns, and others run beside them. */
export class TurnsByKey {
  readonly #last = new Map<string, Promise<unknown>>()

  take<T>(key: string, job: () => Promise<T>): Promise<T> {
    const result = (this.#last.get(key) ?? Promise.resolve()).then(job)
    const forget = (): unknown => this.#last.get(key) === over && this.#last.delete(key)
    const over: Promise<unknown> = result.then(forget, forget)
    this.#last.set(key, over)
    return result
  }
}

/** All the items that arrive during one commit share the next, and so share one sync. */
export class GroupCommit<Item, Result> {
  readonly #turns: Turns
  readonly #commit: (items: Item[]) => Promise<Result>
  #gathering: { items: Item[]; result: Promise<Result> } | undefined

  constructor(turns: Turns, commit: (items: Item[]) => Promise<Result>) {
    this.#turns = turns
    this.#commit = commit
  }

  /** Resolves to the whole group's result, and the place of these items in the group. */
  async add(items: readonly Item[]): Promise<{ offset: number; result: Result }> {
    if (!this.#gathering) {
      const gathered: Item[] = []
      const result = this.#turns.take(() => {
        this.#gathering = undefined
        return this.#commit(gathered)
      })
      this.#gathering = { items: gathered, result }
    }
    const group = this.#gathering
    const offset = group.items.length
    for (const item of items) group.items.push(item)
    return { offset, result: await group.result }
  }
}

/** Work that is under way, for whoever has to wait for all that has begun so far. */
export class Underway {
  readonly #unawaited = new Set<Promise<unknown>>()
  #awaited: Promise<unknown> = Promise.resolve()

  add(work: Promise<unknown>): void {
    const forget = (): boolean => this.#unawaited.delete(work)
    this.#unawaited.add(work)
    work.then(forget, forget)
  }

  /** Each piece of work is waited for once, however many ask. Never rejects. */
  settled(): Promise<unknown> {
    if (this.#unawaited.size > 0) this.#awaited = Promise.allSettled([this.#awaited, ...this.#unawaited]).then(() => {})
    this.#unawaited.clear()
    return this.#awaited
  }
}
