import { all, flag, isSame, one, text } from '../record/fields.ts'
import { type Code, hasCode, isSystemRole, type Participant } from '../record/record.ts'
import { type Contained, codesOf, extensionsOf, idOf, targetOf, valueIn } from './values.ts'

const PEOPLE = /^(?:Practitioner|PractitionerRole|Patient|RelatedPerson|Person)$/i
const MACHINES = /^(?:Device|ClientApplication|Bot)$/i
const HUMAN_TYPE = /^(?:humanuser|UserOauthAgent|UserSamlAgent)$/i

export function participantsOf(event: unknown, contained: Contained): Participant[] {
  return all(event, 'agent').map((agent) => {
    // Before R4, `who` was two elements.
    const who = one(agent, 'who') ?? one(agent, 'reference') ?? { identifier: one(agent, 'userId') }
    const target = targetOf(who, contained)
    const [types, roles] = [codesOf(agent, 'type'), codesOf(agent, 'role')]
    const principal = targetOf(valueIn(extensionsOf(agent, 'auditevent-OnBehalfOf')[0]), contained)
    const principalId = idOf(principal) ?? principal.display
    return {
      id: idOf(target) ?? text(agent, 'altId'),
      name: text(agent, 'name') ?? target.display,
      isRequestor: flag(agent, 'requestor'),
      kind: kindOf(target.type ?? '', types),
      isPatient: isSame(target.type, 'Patient') || hasCode([...types, ...roles], 'PAT'),
      types: [...types, ...roles.filter(isSystemRole)],
      roles: roles.filter((role) => !isSystemRole(role)),
      address: addressOf(agent, contained),
      purposes: [...codesOf(agent, 'purposeOfUse'), ...codesOf(agent, 'authorization')],
      onBehalfOf: principalId ? { id: principalId, name: principal.display } : undefined,
    }
  })
}

function kindOf(resourceType: string, types: readonly Code[]): Participant['kind'] {
  if (MACHINES.test(resourceType)) return 'process'
  return PEOPLE.test(resourceType) || types.some(({ code }) => HUMAN_TYPE.test(code ?? '')) ? 'person' : undefined
}

function addressOf(agent: unknown, contained: Contained): string | undefined {
  const address = text(one(agent, 'network'), 'address') ?? text(agent, 'networkString') ?? text(agent, 'networkUri')
  return address ?? idOf(targetOf(one(agent, 'networkReference'), contained))
}
