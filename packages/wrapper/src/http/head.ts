// The arguments of Node's `writeHead`: a status, maybe its text, and maybe headers in any of three shapes.
import type { HeaderValues } from './reply.ts'

export function headersOf(given: unknown): HeaderValues {
  const headers = new Map<string, string | string[]>()
  for (const [spelled, value] of pairsIn(given)) {
    if (value === undefined) continue
    const name = String(spelled).toLowerCase()
    const values = [headers.get(name) ?? [], value].flat().map(String)
    headers.set(name, values.length === 1 ? String(values) : values)
  }
  return Object.fromEntries(headers)
}

export function headersIn(args: readonly unknown[]): HeaderValues {
  return headersOf(args[2] ?? args[1])
}

export function withHeaders(args: readonly unknown[], headers: HeaderValues): unknown[] {
  return [...args.slice(0, typeof args[1] === 'string' ? 2 : 1), { ...headersIn(args), ...headers }]
}

function pairsIn(given: unknown): unknown[][] {
  if (!Array.isArray(given)) return typeof given === 'object' ? Object.entries(given ?? {}) : []
  return Array.isArray(given[0]) ? given : given.flatMap((name, n) => (n % 2 ? [] : [[name, given[n + 1]]]))
}
