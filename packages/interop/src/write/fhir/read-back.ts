// Reads an AuditEvent of our own making. Its text is taken as it stands, which would be wrong for anybody else's.
import { ACTIONS, type Action, BREAK_GLASS, type ForeignEvent, OUTCOMES } from '@ptn/core'
import { type Coding, ENTITIES, EXACT, OUTCOME_CODES, OWN_EVENT, PATTERNS, PURPOSES } from './terms.ts'

export type Texts = Record<
  'subject' | 'resource' | 'label' | 'agent' | 'name' | 'role' | 'purpose' | 'reason' | 'note' | 'recipient' | 'source',
  string | undefined
>

/** Undefined unless the event has our tag and still has our shape. */
export function fromOwnAuditEvent(event: unknown): ForeignEvent | undefined {
  if (!has(event, 'meta.tag', OWN_EVENT)) return undefined
  const action = ACTIONS.find((each) => has(event, 'subtype', PATTERNS[each].subtype))
  const outcome = OUTCOMES.find((each) => OUTCOME_CODES[each] === text(event, 'outcome'))
  const time = text(event, 'recorded')
  const [user, ...others] = usersOf(event)
  if (!action || !outcome || !isOurTime(time) || others.length > 0 || entities(event, 'patient').length !== 1)
    return undefined

  const details = new Map(
    at(entities(event, 'entry'), 'detail').map((each) => [text(each, 'type'), text(each, 'valueString')]),
  )
  const texts = standardTexts(event, action)
  for (const field of Object.keys(texts) as (keyof Texts)[])
    texts[field] = unquote(details.get(EXACT + field)) ?? texts[field]
  const { subject, resource, label, agent, name, role, ...rest } = texts
  if (!subject || !resource || !agent) return undefined
  const principal = details.get('on-behalf-of')
  return defined({
    id: text(event, 'id'),
    from: text(event, 'source.observer.display'),
    time,
    about: [defined({ subject, resource, label })],
    agent: defined({
      id: agent,
      name,
      role,
      kind: details.get('agent-kind') === 'process' ? ('process' as const) : undefined,
      organization: details.get('agent-organization'),
      onBehalfOf: principal ? defined({ id: principal, name: details.get('on-behalf-of-name') }) : undefined,
    }),
    action,
    outcome,
    breakGlass: has(user, 'purposeOfUse.coding', { system: PURPOSES, code: BREAK_GLASS }) || undefined,
    ...rest,
  })
}

/** What the standard elements say. The writer adds a detail for each text that they do not give back. */
export function standardTexts(event: unknown, action: Action): Texts {
  const user = usersOf(event)
  const client = at(event, 'agent').filter((agent) => has(agent, 'type.coding', PATTERNS[action].client))
  const data = entities(event, 'data')
  const [system, code] = ['system', 'code'].map((part) => text(event, `purposeOfEvent.coding.${part}`))
  return {
    subject: idOf(at(entities(event, 'patient'), 'what')),
    resource: idOf(at(data, 'what')) ?? text(entities(event, 'query'), 'description'),
    label: text(data, 'what.display'),
    agent: idOf(at(user, 'who')),
    name: text(user, 'name'),
    role: text(user, 'role.text'),
    purpose: qualified(system === PURPOSES ? undefined : system, code) ?? text(event, 'purposeOfEvent.text'),
    reason: text(user, 'purposeOfUse.text'),
    note: text(entities(event, 'entry'), 'description'),
    recipient: action === 'transfer' ? text(client, 'who.display') : undefined,
    source: text(client, 'network.address'),
  }
}

/** All values at a path. One value counts as a list of one, as in XML. */
function at(start: unknown, path: string): unknown[] {
  const step = (nodes: unknown[], name: string): unknown[] =>
    nodes.flatMap((node) => (node as Record<string, unknown> | null | undefined)?.[name] ?? [])
  return path.split('.').reduce(step, [start].flat())
}

function text(start: unknown, path: string): string | undefined {
  return at(start, path).find((value) => typeof value === 'string')
}

function has(start: unknown, path: string, { system, code }: Coding): boolean {
  return at(start, path).some((coding) => text(coding, 'system') === system && text(coding, 'code') === code)
}

function usersOf(event: unknown): unknown[] {
  return at(event, 'agent').filter((agent) => at(agent, 'requestor').some((flag) => flag === true || flag === 'true'))
}

function entities(event: unknown, kind: keyof typeof ENTITIES): unknown[] {
  const { type, role } = ENTITIES[kind]
  return at(event, 'entity').filter((entity) => has(entity, 'type', type) && (!role || has(entity, 'role', role)))
}

function idOf(reference: unknown): string | undefined {
  return (
    text(reference, 'reference') ?? qualified(text(reference, 'identifier.system'), text(reference, 'identifier.value'))
  )
}

function qualified(system: string | undefined, value: string | undefined): string | undefined {
  return system && value ? `${system}|${value}` : value
}

function isOurTime(time: string | undefined): time is string {
  return time !== undefined && /^\d{4}-/.test(time) && new Date(time).toJSON() === time
}

function unquote(json: string | undefined): string | undefined {
  try {
    return json?.startsWith('"') ? JSON.parse(json) : undefined
  } catch {
    return undefined
  }
}

function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T
}
