import { Refusal } from '../refusal.ts'
import { ambiguous, readingsOf, type Target } from '../target.ts'
import type { Route, Routes } from './file.ts'
import { compilePattern, QUERY_NAME, type Reading, respell, toReading } from './pattern.ts'

export interface Match {
  route: Route
  /** Whether the route was written for this method. */
  exact: boolean
  resource: string
  /** Absent if the response names the subjects. */
  subject: string | undefined
}

/**
 * A method only chooses among the routes of one path: many apps answer any method alike, and some take the method from
 * a form field. So a path that has a route is tracked whatever the method is.
 */
export function routeMatcher({ routes, except }: Routes): (method: string, target: Target) => Match | undefined {
  const compiled = routes.map((route) => ({ route, fit: compilePattern(route.path) }))

  return (method, { path, search }) => {
    if (except.includes(path)) return undefined
    const isExact = (route: Route): boolean => !route.method || route.method === (method === 'HEAD' ? 'GET' : method)
    const ordered = compiled.toSorted((a, b) => Number(isExact(b.route)) - Number(isExact(a.route)))

    const matchOne = (reading: Reading): Match[] => {
      for (const { route, fit } of ordered) {
        const found = fit(reading)
        if (!found) continue
        const { param, query, prefix } = route.subject
        const id = param ? found.params.get(param) : query && onlyValue(search, query)
        return [{ route, exact: isExact(route), resource: route.resource ?? found.path, subject: id && prefix + id }]
      }
      return []
    }

    const matches = readingsOf(path).map(toReading).flatMap(matchOne)
    const match = matches.at(-1)
    if (matches.some(({ route, subject }) => route !== match?.route || subject !== match.subject)) throw ambiguous()
    return match
  }
}

/** Frameworks differ on which of two values wins, on case and brackets in a name, and on `;` as a separator. */
function onlyValue(search: string, parameter: string): string {
  const [, name = '', kind] = QUERY_NAME.exec(parameter) ?? []
  const plain = (key: string): string => key.replace(/\[.*/s, '').trim().replace(/[. ]/g, '_').toLowerCase()
  const pairs = [...new URLSearchParams(search), ...new URLSearchParams(search.replaceAll(';', '&'))]
  const [value, ...others] = new Set(pairs.filter(([key]) => plain(key) === plain(name)).map(([, value]) => value))
  if (!value || others.length > 0) throw new Refusal(400, `The query must have exactly one value for "${name}".`)
  return respell(value, kind)
}
