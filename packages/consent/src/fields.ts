// A field is a name, or a path of names such as `address.city`. A list that is left out stands for all of them.

export type Fields = readonly string[] | undefined

export function isWithin(field: string, granted: Fields): boolean {
  return granted?.some((each) => field === each || field.startsWith(`${each}.`)) ?? true
}

export function areWithin(fields: Fields, granted: Fields): boolean {
  return granted === undefined || (fields?.every((field) => isWithin(field, granted)) ?? false)
}

/** Whether any part of the field is among these. */
export function touches(field: string, fields: Fields): boolean {
  return isWithin(field, fields) || (fields ?? []).some((each) => isWithin(each, [field]))
}

export function unite(lists: readonly Fields[]): string[] | undefined {
  return lists.includes(undefined) ? undefined : [...new Set(lists.flatMap((list) => list ?? []))]
}

/** A JSON value with nothing but these fields. A path goes through lists, and applies to each of their items. */
export function pickFields(value: unknown, granted: Fields, path = ''): unknown {
  if (path === '' ? granted === undefined : isWithin(path, granted)) return value
  if (Array.isArray(value))
    return value.map((item) => pickFields(item, granted, path)).filter((item) => item !== undefined)
  if (typeof value !== 'object' || value === null) return undefined
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, child]) => {
      const field = path === '' ? name : `${path}.${name}`
      // An empty name would lead back to the top.
      const kept = name !== '' && touches(field, granted) ? pickFields(child, granted, field) : undefined
      return kept === undefined ? [] : [[name, kept]]
    }),
  )
}
