// From a tree of rules to consents, refusals and a restriction. A refusal beats every consent, so not every tree fits.
import { DEFAULT_TTL_SECONDS, earliest, type Scope, scopeSchema, type Terms, termsSchema } from '@ptn/consent'
import { expected, fallsUnder, parse, type Restriction, restrictionSchema, type Schema } from '@ptn/core'
import type { Context } from './options.ts'
import { type Rule, stated } from './rule.ts'

/** The arguments of `provider.consent.grant`, `provider.consent.refuse` and `provider.restrict`. */
export interface Wishes {
  grants: Terms[]
  refusals: Scope[]
  restriction?: Restriction | undefined
}

const LISTS = ['to', 'purposes', 'roles', 'agents', 'actions', 'fields'] as const

/** `rules` stand side by side. */
export function wishesOf(rules: readonly Rule[], context: Context): Wishes {
  const parts = rules.map((rule) => {
    if (!rule.type) rule.element.refuse('A nested provision must have one.', 'type')
    const exceptions = rule.exceptions.map((exception) => {
      if (exception.type === rule.type)
        exception.element.refuse("It is the same as its parent's, so it may narrow that or add to it.", 'type')
      return within(rule, exception)
    })
    return rule.type === 'permit' ? permit(rule, exceptions, context) : deny(rule, exceptions, context)
  })
  const restriction = parts.find((part) => part.restriction)?.restriction
  if (restriction && rules[1]) rules[1].element.refuse('It stands beside a denial of everything. Nest it in that.')
  return {
    grants: parts.flatMap(({ grants }) => grants),
    refusals: parts.flatMap(({ refusals }) => refusals),
    restriction,
  }
}

/** A nested rule holds only where its parent does. */
export function within({ terms: outer }: Pick<Rule, 'terms'>, rule: Rule): Rule {
  const { terms: inner, element } = rule
  const terms: Record<string, unknown> = { ...outer, ...inner }
  for (const name of Object.keys(inner).filter((each) => each in outer && each !== 'from' && each !== 'expires')) {
    const list = LISTS.find((each) => each === name) ?? element.refuse(`Its parent states ${name} too.`)
    const [a = [], b = []]: (string[] | undefined)[] = [outer[list], inner[list]]
    const isIn = (item: string, items: string[]): boolean =>
      items.some((each) => (list === 'purposes' ? fallsUnder(item, each) : item === each))
    if (!b.every((item) => isIn(item, a))) element.refuse('It names what its parent does not, so it is no exception.')
  }
  const from = [outer.from, inner.from]
    .filter((time) => time !== undefined)
    .sort()
    .at(-1)
  const expires = earliest(outer.expires, inner.expires)
  if (from && expires && from >= expires) element.refuse("It is outside its parent's.", 'period')
  return { ...rule, terms: stated({ ...terms, from, expires }) }
}

function permit(rule: Rule, exceptions: Rule[], context: Context): Wishes {
  const { terms, element } = rule
  const differences = ({ terms: own }: Rule): string[] =>
    (Object.keys(own) as (keyof Terms)[]).filter((name) => String(own[name]) !== String(terms[name]))
  for (const exception of exceptions)
    if (differences(exception).length === 0) exception.element.refuse('It denies all that its parent permits.')
  // Classes that are taken out of a list of classes need no refusal.
  const cuts = exceptions.filter(
    (each) => terms.fields && each.exceptions.length === 0 && String(differences(each)) === 'fields',
  )
  const fields = terms.fields?.filter((field) => !cuts.some((cut) => cut.terms.fields?.includes(field)))
  const { grants, refusals } = wishesOf(
    exceptions.filter((each) => !cuts.includes(each)),
    context,
  )
  if (!terms.to) context.note(`${element.path} names no organization as a recipient, so it permits this provider only.`)
  const granted = stated({ to: [context.home], ttlSeconds: DEFAULT_TTL_SECONDS, ...terms, fields })
  if (granted.noShare && granted.to?.some((id) => id !== context.home))
    element.refuse('Data that is not to be shared cannot go to another organization.', 'actor')
  if (granted.authority && !context.members.findOrganization(granted.authority))
    element.refuse('The authority that it names is not in the charter.', 'extension')
  return { grants: [checked(termsSchema, granted, rule), ...grants], refusals }
}

function deny(rule: Rule, exceptions: Rule[], context: Context): Wishes {
  const { terms, element } = rule
  if (terms.fields) element.refuse('A refusal cannot be limited to some classes of data.', 'class')
  if (!exceptions[0]) return { grants: [], refusals: [checked(scopeSchema, terms, rule)] }
  if (Object.keys(terms).length > 0)
    exceptions[0].element.refuse('A refusal can have no exception, unless it is of everything and has no period.')

  const wishes = wishesOf(exceptions, context)
  const union = (name: 'to' | 'purposes' | 'roles'): string[] | undefined =>
    wishes.grants.every((each) => each[name])
      ? [...new Set(wishes.grants.flatMap((each) => each[name] ?? []))]
      : undefined
  // The provider is a party to every disclosure.
  const organizations = [...new Set([context.home, ...(union('to') ?? [])])]
  context.note(
    'The denial of everything else becomes a restriction to the permitted organizations, this provider, purposes and roles. Any narrower limit holds only where a consent is checked.',
  )
  const restriction = { organizations, purposes: union('purposes'), roles: union('roles') }
  return { ...wishes, restriction: checked(restrictionSchema, restriction, rule) }
}

function checked<Value>(schema: Schema<Value>, value: unknown, { element }: Rule): Value {
  try {
    return parse(schema, value, 'What it states', 'invalid-input')
  } catch (error) {
    return element.refuse(expected(error).message)
  }
}
