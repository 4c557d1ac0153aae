// Sealed summaries, across visits. Where IndexedDB is blocked or full, they last as long as the page.
import type { SummaryStore } from '@ptn/client'

const DATABASE = 'ptn-audit'
/** A database of a later version does not open, and so is left alone. */
const VERSION = 1
const STORE = 'summaries'

let unstored = new Map<string, Uint8Array>()

/** Resolves to nothing if it fails. */
function transact<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result | undefined> {
  const opened = new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open(DATABASE, VERSION)
    request.onupgradeneeded = (): unknown => request.result.createObjectStore(STORE)
    request.onsuccess = (): void => resolve(request.result)
    request.onerror = reject
  })
  const run = (database: IDBDatabase): Promise<Result> =>
    new Promise<Result>((resolve, reject) => {
      const transaction = database.transaction(STORE, mode)
      const request = work(transaction.objectStore(STORE))
      transaction.oncomplete = (): void => resolve(request.result)
      transaction.onabort = reject
    }).finally(() => database.close())
  return opened.then(run).catch(() => undefined)
}

/** For one audit. If the summaries are forgotten while it runs, it saves none. */
export function localSummaries(): SummaryStore {
  const own = unstored
  return {
    get: (name) => own.get(name) ?? transact<Uint8Array>('readonly', (store) => store.get(name)),
    async set(name, bytes): Promise<void> {
      if (own !== unstored) return
      if (await transact('readwrite', (store) => store.put(bytes, name))) own.delete(name)
      else own.set(name, bytes)
    },
  }
}

/** All of this site's, since their names do not say whose they are. */
export async function forgetSummaries(): Promise<void> {
  unstored = new Map()
  await transact('readwrite', (store) => store.clear())
}
