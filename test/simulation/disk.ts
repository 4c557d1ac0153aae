import { MemoryLevel } from 'memory-level'
import { sleep } from '../../packages/core/src/index.ts'

/** LevelDB's interface over memory. Operations take virtual time, and a crash loses what was not synced. */
export class Disk extends MemoryLevel {
  environment = undefined
  #chance
  #undo = []

  constructor(chance) {
    super({ keyEncoding: 'view', valueEncoding: 'view', storeEncoding: 'view' })
    this.#chance = chance
  }

  async #pause() {
    if (this.environment)
      await sleep(
        this.environment,
        this.#chance.happens(0.03) ? this.#chance.between(20, 300) : this.#chance.between(0, 3),
      )
  }

  async _batch(operations, options) {
    // A crash may fall on either side of the write.
    await this.#pause()
    if (options.sync) this.#undo = []
    else {
      const before = await super._getMany(
        operations.map(({ key }) => key),
        {},
      )
      this.#undo.unshift(
        ...operations.map(({ key }, n) => ({ type: before[n] ? 'put' : 'del', key, value: before[n] })),
      )
    }
    await super._batch(operations, options)
    await this.#pause()
  }

  async _getMany(keys, options) {
    const values = await super._getMany(keys, options)
    await this.#pause()
    return values
  }

  crash() {
    this.environment = undefined
    super._batch(this.#undo.splice(0), {})
  }

  async copy() {
    const copy = new Disk(this.#chance)
    await copy.open()
    await copy.batch(
      (await this.iterator().all()).map(([key, value]) => ({ type: 'put', key, value })),
      { sync: true },
    )
    return copy
  }

  /** Deletes or alters a few rows of any kind. */
  async damage() {
    const rows = await this.iterator().all()
    for (const [key, value] of this.#chance.shuffled(rows).slice(0, this.#chance.between(1, 12))) {
      const at = this.#chance.between(0, value.length - 1)
      if (this.#chance.happens(0.5)) await this.del(key)
      else
        await this.put(
          key,
          value.map((byte, n) => (n === at ? byte ^ (1 << this.#chance.between(0, 7)) : byte)),
        )
    }
  }
}
