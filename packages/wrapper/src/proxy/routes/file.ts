import { ACTIONS, type Action, listOf, type Schema } from '@ptn/core'
import { readJson } from '@ptn/host'
import * as v from 'valibot'
import { isPattern, parametersOf, QUERY_NAME } from './pattern.ts'

export interface Route {
  method?: string | undefined
  path: string
  /** Exactly one of `param`, `query` and `header` says where the id is. */
  subject: { param?: string; query?: string; header?: string; prefix: string }
  /** In place of the path. */
  resource?: string | undefined
  label?: string | undefined
  action?: Action | undefined
  handshake: boolean
}

export interface Routes {
  routes: Route[]
  /** Paths that fit a route's pattern and are no record, such as `/patients/new`. */
  except: string[]
}

const MAX_ROUTES = 10_000
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']

const trimmed = v.pipe(v.string(), v.trim())
const filled = v.pipe(trimmed, v.nonEmpty('must not be empty'))
const path = v.pipe(trimmed, v.check(isPattern, 'must be a path like /patients/:id(number)/notes/*'))

const subject = v.pipe(
  v.strictObject({
    param: v.optional(filled),
    query: v.optional(v.pipe(filled, v.regex(QUERY_NAME, 'must be a name like patient or patient(number)'))),
    header: v.optional(v.pipe(filled, v.toLowerCase(), v.regex(/^[\w-]+$/, "must be a header's name"))),
    prefix: v.optional(trimmed, ''),
  }),
  v.check(
    ({ param, query, header }) => [param, query, header].filter(Boolean).length === 1,
    'must have exactly one of param, query and header',
  ),
)

const route = v.pipe(
  v.strictObject({
    method: v.optional(v.pipe(trimmed, v.toUpperCase(), v.picklist(METHODS))),
    path,
    subject,
    resource: v.optional(filled),
    label: v.optional(filled),
    action: v.optional(v.pipe(trimmed, v.toLowerCase(), v.picklist(ACTIONS))),
    handshake: v.optional(v.boolean(), false),
  }),
  v.check(
    ({ path, subject }) => !subject.param || parametersOf(path).includes(subject.param),
    'has a subject.param that its path lacks',
  ),
)

// Strict, because a misspelt field would leave a route untracked without a word.
const routesSchema: Schema<Routes> = v.strictObject({
  format: v.optional(v.literal(1)),
  routes: listOf(route, MAX_ROUTES, 1),
  except: v.optional(listOf(path, MAX_ROUTES), []),
})

export function readRoutes(file: string): Promise<Routes> {
  return readJson(file, routesSchema)
}
