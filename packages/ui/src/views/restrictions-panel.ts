import type { Audit } from '@ptn/client'
import { type Clause, canonicalUri, type Restriction } from '@ptn/core'
import { leftOut, neededForCare } from '../care.ts'
import { type Child, fill, h, listed, quoted, setChildren } from '../dom.ts'
import { organizationsOf } from '../filter.ts'
import { purposeInWords, spoken } from '../language.ts'
import { standingOf } from '../standing.ts'
import { RESTRICTIONS_TABLE } from '../texts/restrictions.ts'
import { clauseField } from './clause-field.ts'
import { attempt, callout, checkbox, form, outlet, select } from './controls.ts'

const words = spoken(RESTRICTIONS_TABLE)

export interface RestrictionsParts {
  /** Of the subject's card at this provider alone. */
  audit: Audit
  provider: string
  /** The button's own. Without one, the subject chooses. */
  resource: string | undefined
  /** Changed in place, so that it outlasts the panel. Empty for everything. */
  choice: { resource: string }
  save(resource: string | undefined, restriction: Restriction | null): Promise<void>
}

const CLAUSES: Clause[] = ['purposes', 'organizations', 'roles']
const PURPOSES = ['TREAT', 'HPAYMT', 'HOPERAT', 'PATRQT', 'PUBHLTH', 'HRESCH', 'HMARKT']

export function restrictionsPanel(parts: RestrictionsParts): HTMLElement {
  const { audit, provider, resource, choice } = parts
  const place = h('div', {}, editor(parts, resource ?? (choice.resource || undefined)))
  const items = new Map([['', words().all.replace('{organization}', () => provider)]])
  for (const each of audit.restrictions) if (each.resource) items.set(each.resource, each.resource)
  for (const each of [...(audit.summary?.groups ?? []), ...audit.entries.filter(({ derivedFrom }) => !derivedFrom)]) {
    if (each.organization === provider)
      items.set(each.resource, each.label || items.get(each.resource) || each.resource)
  }
  const scope = select([...items], choice.resource, (chosen) => {
    choice.resource = chosen
    setChildren(place, editor(parts, chosen || undefined))
  })
  return h(
    'div',
    { class: 'stack panel' },
    h('h3', {}, words().title),
    h('p', { class: 'lead' }, words().intro),
    resource === undefined && h('label', { class: 'field' }, words().scope, scope),
    place,
  )
}

function editor({ audit, provider, save }: RestrictionsParts, resource: string | undefined): HTMLElement {
  const on = (uri: string | undefined): Audit['restrictions'][number] | undefined =>
    audit.restrictions.find((each) => canonicalUri(each.resource ?? '') === canonicalUri(uri ?? ''))
  const current = on(resource)
  const groups = audit.summary?.groups ?? []
  const needed = neededForCare(audit.entries, provider, groups)
  const offered = {
    purposes: PURPOSES,
    organizations: [...audit.entries.flatMap(organizationsOf), ...groups.map(({ organization }) => organization)],
    roles: [...audit.entries, ...groups].map(({ agent }) => agent.role),
  }
  const warning = outlet()
  const warn = (): void => setChildren(warning, careWarning(drafted(), needed))
  const fields = CLAUSES.map((clause) => ({
    clause,
    ...clauseField(clause, {
      offered: offered[clause],
      needed: needed[clause],
      current: current?.[clause],
      onChange: warn,
    }),
  }))
  const drafted = (): Restriction => Object.fromEntries(fields.map(({ clause, allowed }) => [clause, allowed()]))
  warn()

  const alert = outlet()
  const submit = h('button', { class: 'primary' }, words().save)
  const isKnown = !['unconfirmed', 'missing'].includes(standingOf(audit))
  return form(
    () => attempt(submit, alert, () => save(resource, Object.values(drafted()).some(Boolean) ? drafted() : null)),
    h('small', {}, !isKnown && words().unknown, resource && on(undefined) && [' ', words().general]),
    fields.map(({ element }) => element),
    warning,
    alert,
    h('div', { class: 'row' }, submit),
  )
}

/** Its checkbox is required, so the form cannot be sent past it. */
function careWarning(restriction: Restriction, needed: Record<Clause, string[]>): Child {
  const names = CLAUSES.flatMap((clause) =>
    leftOut(restriction, clause, needed[clause]).map((name) => (clause === 'purposes' ? purposeInWords(name) : name)),
  )
  if (names.length === 0) return null
  const { row, input } = checkbox(words().accept, false)
  input.required = true
  const text = fill(words().leftOut, { names: listed(names.map(quoted)) })
  return callout('warn', 'warning', h('strong', {}, words().risk), h('p', {}, text), row)
}
