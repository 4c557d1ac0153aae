// All that a site keeps in a browser, as JSON.
import type { Page } from 'playwright-core'

export interface Stored {
  localStorage: Record<string, string>
  /** Each store has its values in base64, by their keys. */
  indexedDB: { name: string; version: number; stores: Record<string, Record<string, string>> }[]
}

export function readStorage(page: Page): Promise<Stored> {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve, reject) =>
        Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
      )
    const databases = []
    for (const { name, version } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name))
      const stores = {}
      for (const each of database.objectStoreNames) {
        const store = database.transaction(each).objectStore(each)
        const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())])
        stores[each] = Object.fromEntries(keys.map((key, n) => [key, btoa(String.fromCharCode(...values[n]))]))
      }
      database.close()
      databases.push({ name, version, stores })
    }
    return { localStorage: Object.fromEntries(Object.entries(localStorage).sort()), indexedDB: databases }
  })
}

/** Into a browser that has nothing of the page's site yet. */
export function writeStorage(page: Page, stored: Stored): Promise<void> {
  return page.evaluate(async (stored) => {
    Object.assign(localStorage, stored.localStorage)
    for (const { name, version, stores } of stored.indexedDB) {
      const request = indexedDB.open(name, version)
      request.onupgradeneeded = () => {
        for (const [each, values] of Object.entries(stores)) {
          const store = request.result.createObjectStore(each)
          for (const [key, value] of Object.entries(values))
            store.put(
              Uint8Array.from(atob(value), (byte) => byte.charCodeAt(0)),
              key,
            )
        }
      }
      await new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror }))
      request.result.close()
    }
  }, stored)
}
