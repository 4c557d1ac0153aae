// Which entries a route's options call for.
import { PtnError } from '@ptn/core'
import type { Item, SubjectId, TrackOptions } from './options.ts'
import { type Routed, resourcePath, sharedPath } from './resource-path.ts'

/** Calls an option with the request, if it is a function. */
export type Ask<Context extends unknown[]> = <T>(
  option: T | ((...context: Context) => T | Promise<T>),
) => T | Promise<T>

/** One for each subject or origin that the route names. Undefined if it should have named one, and did not. */
export async function routeItems<Context extends unknown[]>(
  route: TrackOptions<Context>,
  routed: Routed,
  ask: Ask<Context>,
  labelOf: () => Promise<string | undefined> | string | undefined = () => undefined,
): Promise<Item[] | undefined> {
  if (!route.subject && !route.origin) return []
  const origin = await ask(route.origin)
  const named = origin ? undefined : await ask(route.subject)
  if (!origin && (named === undefined || named === null)) return undefined
  const subjects: SubjectId[] = Array.isArray(named)
    ? [...new Map(named.map((subject) => [String(subject), subject])).values()]
    : [named as SubjectId]
  // Even a list of one: the request may have named others, who were not found.
  const resource =
    (await ask(route.resource)) ??
    (Array.isArray(named) ? sharedPath(routed, subjects.map(String)) : resourcePath(routed, named?.toString()))
  const label = await labelOf()
  return origin ? [{ origin, resource, label }] : subjects.map((subject) => ({ subject, resource, label }))
}

export function noSubject(): PtnError {
  return new PtnError('invalid-input', 'A tracked route named no subject. Return an empty list if it is about nobody.')
}

/** The fields that a body holds, at any depth. Of a body that cannot be seen whole, all are assumed. */
export function fieldItems(items: readonly Item[], fields: Record<string, string>, body: string | undefined): Item[] {
  const keys = filledKeys(body)
  const present = Object.entries(fields).filter(([name]) => keys?.has(name.split('.').at(-1) as string) ?? true)
  return items.flatMap((item) =>
    present.map(([name, label]) => ({ ...item, resource: `${item.resource}#${name}`, label })),
  )
}

function filledKeys(body: string | undefined): Set<string> | undefined {
  const keys = new Set<string>()
  try {
    const value = JSON.parse(body ?? '', (key, child) => {
      if (child !== null) keys.add(key)
      return child
    })
    return typeof value === 'object' ? keys : undefined
  } catch {
    return undefined
  }
}
