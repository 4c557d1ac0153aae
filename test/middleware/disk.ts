import { interceptWrites } from '../support/faulty-disk.ts'

const isOutbox = (location) => location.includes('outbox')

/** Runs `use` while the outbox's synced writes hang. It is given a promise of the first such write. */
export async function whileDiskHangs(use) {
  const [reached, freed] = [Promise.withResolvers(), Promise.withResolvers()]
  const restore = interceptWrites(isOutbox, async (write, options) => {
    if (options?.sync) {
      reached.resolve()
      await freed.promise
    }
    return write()
  })
  try {
    return await use(reached.promise)
  } finally {
    restore()
    freed.resolve()
  }
}

export async function whileDiskFails(use) {
  const restore = interceptWrites(isOutbox, () => Promise.reject(new Error('IO error: No space left on device')))
  try {
    return await use()
  } finally {
    restore()
  }
}
