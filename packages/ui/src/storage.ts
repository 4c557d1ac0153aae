// The browser's storage may be blocked, full or damaged, and none of that may stop an audit.

const PREFIX = 'ptn-audit:'

export function stored(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null')
  } catch {
    return null
  }
}

/** A list has no room for a version, so its key has one. */
export function storedList(key: string): string[] {
  const list = stored(key)
  return Array.isArray(list) ? list.filter((item) => typeof item === 'string') : []
}

/** Null removes. Returns whether it worked. */
export function store(key: string, value: unknown): boolean {
  try {
    if (value === null) localStorage.removeItem(PREFIX + key)
    else localStorage.setItem(PREFIX + key, JSON.stringify(value))
    return true
  } catch {
    return false
  }
}
