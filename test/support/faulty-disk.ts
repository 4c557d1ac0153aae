import { Level } from 'level'

/**
 * Passes this process's batched LevelDB writes through `intercept(write, options)`, for the databases whose folder
 * `matches`. Returns the function that ends it.
 */
export function interceptWrites(matches, intercept) {
  const { batch } = Level.prototype
  let active = true
  Level.prototype.batch = function (...args) {
    const chained = batch.apply(this, args)
    if (args.length > 0 || !matches(this.location)) return chained
    const write = chained.write.bind(chained)
    chained.write = async (options) => (active ? intercept(() => write(options), options) : write(options))
    return chained
  }
  return () => {
    active = false
    Level.prototype.batch = batch
  }
}
