// Reads parsed JSON or XML without trusting its shape. Names are in any case, and one value is a list of one.

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function field(node: unknown, name: string): unknown {
  if (!isObject(node)) return undefined
  if (Object.hasOwn(node, name)) return node[name]
  for (const key in node) if (key.length === name.length && isSame(key, name)) return node[key]
  return undefined
}

export function isSame(a: string | undefined, b: string): boolean {
  return a === b || a?.toLowerCase() === b.toLowerCase()
}

export function all(node: unknown, name: string): unknown[] {
  const value = field(node, name) ?? []
  return Array.isArray(value) ? value : [value]
}

export function one(node: unknown, name: string): unknown {
  const value = field(node, name)
  return (Array.isArray(value) ? value[0] : value) ?? undefined
}

/** A number that may have lost digits is no text: it could be somebody else's id. */
export function asText(value: unknown): string | undefined {
  if (typeof value === 'string') return value.trim() || undefined
  return typeof value === 'boolean' || Number.isSafeInteger(value) ? String(value) : undefined
}

export function text(node: unknown, name: string): string | undefined {
  return asText(one(node, name))
}

export function flag(node: unknown, name: string): boolean | undefined {
  const value = text(node, name)
  return value === undefined ? undefined : /^(?:true|1|yes)$/i.test(value)
}

export function fromBase64(encoded: string | undefined): string | undefined {
  const decoded = encoded && Buffer.from(encoded, 'base64').toString()
  return decoded?.includes('\ufffd') ? undefined : asText(decoded)
}
