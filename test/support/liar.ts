// A node that cheats. It runs the real engine, and signs with its real key, over a store that lies to it.
import { decodeProven, encodeProven } from '../../packages/core/src/index.ts'

export const LIES = ['hide', 'forge', 'dodge']

/**
 * `hide` signs for entries and never shows them; `forge` alters what it shows; `dodge` hides them too, and opens a new
 * epoch after every write so that nothing can be proven. `chosen(id)` picks the entries.
 */
export function corrupt({ store }, lie, chosen = () => true) {
  const { add, page, find } = store
  const forge = (row) => {
    const parts = decodeProven(row.bytes)
    return { ...row, bytes: encodeProven({ ...parts, body: Uint8Array.of(1, 2, 3), mark: null }) }
  }
  const show = (row) => (!row || !chosen(row.id) ? row : lie === 'forge' ? forge(row) : undefined)
  let wrote = false
  store.add = (arrivals) => {
    wrote = true
    return add.call(store, arrivals)
  }
  store.page = async (...args) => {
    if (lie === 'dodge' && wrote) store.timeline.openEpoch()
    wrote = false
    const { rows, more } = await page.apply(store, args)
    return { rows: rows.map(show).filter(Boolean), more }
  }
  store.find = async (items) => (await find.call(store, items)).map(show)
}
