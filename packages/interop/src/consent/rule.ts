// A provision as it is written, in our terms.
import type { Terms } from '@ptn/consent'
import { ACTIONS, type Action } from '@ptn/core'
import { ACTION_CODES, SYSTEMS } from '../write/consent/terms.ts'
import { PURPOSES } from '../write/fhir/terms.ts'
import { isHl7Purpose } from '../write/purposes.ts'
import { actorsOf } from './actors.ts'
import type { Element } from './element.ts'
import { exactText, extendedTermsOf } from './extensions.ts'
import type { Context } from './options.ts'
import { periodOf } from './period.ts'

export interface Rule {
  element: Element
  type: 'permit' | 'deny' | undefined
  /** Only those that it states. */
  terms: Partial<Terms>
  exceptions: Rule[]
}

const MAX_EXCEPTIONS = 32
const SUPPORTED = ['modifierExtension', 'type', 'period', 'actor', 'action', 'purpose', 'class', 'provision']
const UNSUPPORTED = {
  securityLabel: 'An entry does not say which security labels its data has.',
  code: 'An entry does not say which codes its data holds.',
  dataPeriod: 'An entry does not say from when its data is.',
  data: 'A consent cannot be limited to single records, or follow the links between them.',
}
const PURPOSE_SYSTEMS = [PURPOSES, 'http://hl7.org/fhir/v3/ActReason', 'urn:oid:2.16.840.1.113883.5.8']

export function ruleOf(element: Element, context: Context): Rule {
  element.allow(SUPPORTED, UNSUPPORTED)
  const type = element.text('type')
  if (type !== undefined && type !== 'permit' && type !== 'deny') element.refuse('It must be permit or deny.', 'type')
  const listOf = <Item>(name: string, read: (item: Element) => Item): Item[] | undefined =>
    element.all(name).length > 0 ? [...new Set(element.all(name).map(read))] : undefined
  const extended = extendedTermsOf(element, context)
  const { to, agents = extended.agents } = actorsOf(element, context)
  if (extended.agents && agents !== extended.agents) element.refuse('An extension names the agents too.', 'actor')
  const terms = stated({
    ...extended,
    ...periodOf(element.one('period'), context),
    to,
    agents,
    actions: listOf('action', actionOf),
    purposes: listOf('purpose', purposeOf),
    fields: listOf('class', fieldOf),
  })
  const nested = element.all('provision')
  if (nested.length > MAX_EXCEPTIONS) element.refuse(`The limit is ${MAX_EXCEPTIONS} in one provision.`, 'provision')
  return { element, type, terms, exceptions: nested.map((each) => ruleOf(each, context)) }
}

export function stated(terms: { [Name in keyof Terms]?: Terms[Name] | undefined }): Partial<Terms> {
  return Object.fromEntries(Object.entries(terms).filter(([, value]) => value !== undefined))
}

function actionOf(concept: Element): Action {
  const [code, own] = [concept.codeIn(SYSTEMS.action), concept.codeIn(SYSTEMS.ownAction)]
  const action = ACTIONS.find((each) => (code ? ACTION_CODES[each] === code : each === own))
  return action ?? concept.refuse(`It must be one of ${Object.values(ACTION_CODES).join(', ')}, in ${SYSTEMS.action}.`)
}

function purposeOf(coding: Element): string {
  const [system, code] = [coding.text('system'), exactText(coding, 'code')]
  if (system === SYSTEMS.purpose) return code
  if (system && !PURPOSE_SYSTEMS.includes(system)) return `${system}|${code}`
  return isHl7Purpose(code) ? code : coding.refuse('It is no HL7 PurposeOfUse code, and names no other system.')
}

function fieldOf(coding: Element): string {
  if ([SYSTEMS.field, 'http://hl7.org/fhir/resource-types'].includes(coding.text('system') ?? ''))
    return exactText(coding, 'code')
  return coding.refuse('Only a resource type can be taken as a field.')
}
