// Whom a provision is about, as the charter and the provider's app name them.
import type { Scope } from '@ptn/consent'
import { idOf, targetOf } from '../read/fhir/values.ts'
import { text } from '../read/record/fields.ts'
import { SYSTEMS } from '../write/consent/terms.ts'
import { HL7 } from '../write/fhir/terms.ts'
import type { Element } from './element.ts'
import { exactText } from './extensions.ts'
import type { Context } from './options.ts'

const INDIVIDUALS = ['Practitioner', 'Patient', 'RelatedPerson', 'Device']

export function actorsOf(provision: Element, context: Context): Pick<Scope, 'to' | 'agents'> {
  const [to, agents] = [new Set<string>(), new Set<string>()]
  for (const actor of provision.all('actor')) {
    actor.allow(['role', 'reference'])
    const role = actor.one('role')?.codeIn(`${HL7}v3-ParticipationType`)
    if (role !== 'CST' && role !== 'PRCP' && role !== 'IRCP')
      actor.refuse('Only a custodian (CST) and a recipient (PRCP, IRCP) are supported.', 'role')
    const reference = actor.one('reference') ?? actor.refuse('It is missing.', 'reference')
    const { type } = targetOf(reference.value, context.contained)
    if (role === 'CST') {
      if ((organizationOf(reference, context) ?? unknown(reference)) !== context.home)
        reference.refuse('The custodian is another organization. Import it at that provider.')
    } else if (type === 'Organization') to.add(organizationOf(reference, context) ?? unknown(reference))
    else if (!type) to.add(memberOf(reference, context))
    else if (INDIVIDUALS.includes(type)) agents.add(agentOf(reference, context))
    else reference.refuse('Who belongs to a group, a team or a role is not known here. Name each actor.')
  }
  if (to.size > 0 && agents.size > 0)
    provision.refuse('Organizations and people together may mean either or both. Give each its own provision.', 'actor')
  return { to: to.size > 0 ? [...to] : undefined, agents: agents.size > 0 ? [...agents] : undefined }
}

/** A member's id, or the name of an outside recipient if a flag or a receipt of ours gives one. */
export function organizationOf(reference: Element, context: Context): string | undefined {
  const { members } = context
  const { identifiers, display } = targetOf(reference.value, context.contained)
  const given = mappedName(reference, context)
  const member = given === undefined ? undefined : members.findOrganization(given)
  if (given !== undefined && !member)
    context.note(
      `${reference.path} is mapped to a name that is not in the charter, and counts as an outside recipient.`,
    )
  if (given !== undefined) return member?.id ?? given
  const identifier = reference.one('identifier')
  if (identifier?.text('system') === SYSTEMS.outsider) return exactText(identifier, 'value')
  const names = [...identifiers.map((each) => text(each, 'value')), display].map((name) => name?.toLowerCase())
  const [first, second] = members.charter.organizations.filter(
    ({ id, name }) => names.includes(id) || names.includes(name.toLowerCase()),
  )
  return second ? reference.refuse('It fits several members. Set --map-actor.') : first?.id
}

/** It could be a person, and a denial of an organization of that name would refuse nothing. */
function memberOf(reference: Element, context: Context): string {
  const member = context.members.findOrganization(organizationOf(reference, context) ?? '')
  return member?.id ?? reference.refuse('It has no type, and names no member. Give it a type, or set --map-actor.')
}

function agentOf(reference: Element, context: Context): string {
  const given = mappedName(reference, context)
  if (given !== undefined) return given
  context.note(
    `${reference.path} is taken as the id under which the app logs that agent. If it is not, set --map-actor.`,
  )
  const id = idOf(targetOf(reference.value, context.contained))
  return id ?? reference.refuse('It has no reference or identifier. Set --map-actor DISPLAY=AGENT.')
}

function mappedName(reference: Element, { contained, mapActor = [] }: Context): string | undefined {
  const target = targetOf(reference.value, contained)
  const names = [reference.text('reference'), target.url, idOf({ ...target, url: undefined }), target.display]
  return names.flatMap((name) => mapActor.findLast(([from]) => from === name)?.[1] ?? [])[0]
}

function unknown(reference: Element): never {
  return reference.refuse('It names no member of the charter. Set --map-actor REFERENCE=ORGANIZATION.')
}
