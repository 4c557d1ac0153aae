// What one FHIR R4 Consent says. Its id and its narrative decide nothing.
import { patientOf } from '../read/fhir/entities.ts'
import { targetOf } from '../read/fhir/values.ts'
import { mapped } from '../read/subject.ts'
import { qualified } from '../read/subject-ids.ts'
import { SYSTEMS } from '../write/consent/terms.ts'
import { HL7 } from '../write/fhir/terms.ts'
import { NAMESPACE } from '../write/namespace.ts'
import { organizationOf } from './actors.ts'
import type { Element } from './element.ts'
import { methodOf, UNKNOWN_MODIFIER } from './extensions.ts'
import type { Context } from './options.ts'
import { spanOf } from './period.ts'
import { type Rule, ruleOf } from './rule.ts'
import { type Wishes, wishesOf, within } from './wishes.ts'

export interface Directive extends Wishes {
  subject: string
  /** What its versions have in common: its first identifier, or else its id. */
  name: string | undefined
  status: string
  method: 'paper' | 'import'
  issuedAt: string | undefined
  updatedAt: string | undefined
}

const MAX_NAME_LENGTH = 1000
const STATUSES = ['draft', 'proposed', 'active', 'rejected', 'inactive', 'entered-in-error']
const ELEMENTS = `resourceType meta language text contained identifier status scope category patient dateTime performer
  organization sourceAttachment sourceReference policy policyRule verification provision schemaLocation`.split(/\s+/)
const UNSUPPORTED = { modifierExtension: UNKNOWN_MODIFIER, implicitRules: 'These rules are not known here.' }
const BASES = new Map<string | undefined, Rule['type']>([
  ['OPTIN', 'permit'],
  ['OPTINR', 'permit'],
  ['OPTOUT', 'deny'],
  ['OPTOUTE', 'deny'],
])
const UNTYPED =
  'It is missing, and such a provision is used both to permit and to deny. Read the consent, and set --root permit or --root deny.'

export function directiveOf(consent: Element, context: Context): Directive {
  consent.allow(ELEMENTS, UNSUPPORTED)
  const status = consent.text('status') ?? ''
  if (!STATUSES.includes(status)) consent.refuse(`It must be one of ${STATUSES.join(', ')}.`, 'status')
  const [identifier] = consent.all('identifier').filter((each) => each.text('value'))
  const name = identifier ? qualified(identifier.text('system'), identifier.text('value') ?? '') : consent.text('id')
  if (name && name.length > MAX_NAME_LENGTH)
    consent.refuse(`The limit is ${MAX_NAME_LENGTH} characters.`, identifier ? 'identifier' : 'id')
  const meta = consent.one('meta')
  const head = {
    subject: subjectOf(consent, context),
    name,
    status,
    method: methodOf(consent, context),
    issuedAt: spanOf(consent, 'dateTime', context)?.[0],
    updatedAt: meta && spanOf(meta, 'lastUpdated', context)?.[0],
  }
  if (status !== 'active') return { ...head, grants: [], refusals: [] }

  const scope = consent.one('scope')?.codeIn(SYSTEMS.scope)
  if (scope !== 'patient-privacy' && scope !== 'research')
    consent.refuse('Only patient-privacy and research are about the use of data.', 'scope')
  const frame = { terms: scope === 'research' ? { purposes: ['HRESCH'] } : {} }
  const rules = rulesOf(consent, context).map((rule) => (rule.terms.purposes ? rule : within(frame, rule)))
  checkDenials(rules, head.issuedAt)
  const wishes = wishesOf(rules, context)
  if (wishes.grants.length > 0) checkGrantor(consent, context)
  for (const policy of consent.all('policy')) {
    policy.allow(['authority', 'uri'], UNSUPPORTED)
    if (!policy.text('uri')?.startsWith(NAMESPACE)) context.note(`${policy.path} is a document, and is not evaluated.`)
  }
  return { ...head, ...wishes }
}

function subjectOf(consent: Element, context: Context): string {
  const reference = consent.one('patient') ?? consent.refuse('It is missing.', 'patient')
  const patient = patientOf(targetOf(reference.value, context.contained), context)
  const subject = 'subject' in patient ? mapped(patient.subject, context) : reference.refuse(patient.fault)
  if (subject.includes('\ufffd')) reference.refuse('It could not be decoded. Set --encoding, or correct it.')
  if (/^urn:uuid:[^|]*$/i.test(subject)) reference.refuse('It holds only within its Bundle. Set --map-subject.')
  return subject
}

/** The base policy and the root provision, as rules that have a type. */
function rulesOf(consent: Element, context: Context): Rule[] {
  const [policyRule, provision] = [consent.one('policyRule'), consent.one('provision')]
  const code = policyRule?.codeIn(`${HL7}v3-ActCode`)
  const base: Rule = { element: policyRule ?? consent, type: BASES.get(code), terms: {}, exceptions: [] }
  if (!provision && code !== 'OPTIN' && code !== 'OPTOUT')
    consent.refuse('Without a provision, only OPTIN and OPTOUT say what is wished.', 'policyRule')
  if (!provision) return [base]
  if (policyRule && !base.type) context.note('Consent.policyRule is not known, so only the provisions are evaluated.')

  const isReceipt = consent.all('policy').some((policy) => policy.text('uri')?.startsWith(NAMESPACE))
  const rules = typed(ruleOf(provision, context), base, isReceipt ? { ...context, root: undefined } : context)
  const permits = rules.filter(({ type }) => type === 'permit')
  if (base.type === 'permit' && permits.length === 0)
    context.note('The opt-in of Consent.policyRule names no recipient, and grants nothing.')
  if (base.type === 'deny' && permits.length === 0 && rules.some(({ terms }) => Object.keys(terms).length > 0))
    context.note('The opt-out of Consent.policyRule is taken to refuse what its provisions deny, and no more.')
  if (base.type !== 'deny' || permits.length === 0) return rules
  if (permits.length < rules.length) provision.refuse('Under an opt-out, it both permits and denies at one level.')
  return [{ ...base, exceptions: rules }]
}

function typed(root: Rule, base: Rule, context: Context): Rule[] {
  if (root.type) return [root]
  // With no more than a period, it only holds the rules that do have a type.
  const isFrame = root.exceptions.length > 0 && Object.keys(root.terms).every((name) => /^(?:from|expires)$/.test(name))
  if (isFrame && (!context.root || root.exceptions.some(({ type }) => type === context.root)))
    return root.exceptions.map((rule) => within(root, rule))
  const type = context.root ?? root.element.refuse(UNTYPED, 'type')
  // Inside what the user says is a permission, a denial that states nothing can only mean "and nothing else".
  const repeats = root.exceptions.filter((rule) => type === 'permit' && base.type === 'deny' && deniesAll(rule))
  for (const { element } of repeats) context.note(`${element.path} states nothing, and is taken to repeat the opt-out.`)
  return [{ ...root, type, exceptions: root.exceptions.filter((rule) => !repeats.includes(rule)) }]
}

function deniesAll({ type, terms, exceptions }: Rule): boolean {
  return type === 'deny' && Object.keys(terms).length === 0 && exceptions.length === 0
}

/** Nobody forbids uses that are past. Such a period is the data's, and as a period of use it would refuse nothing. */
function checkDenials(rules: readonly Rule[], issuedAt = ''): void {
  for (const { type, terms, element, exceptions } of rules) {
    if (type === 'deny' && terms.expires && terms.expires <= issuedAt)
      element.refuse(
        'It was over before the denial was made, so it may be a dataPeriod, which is not supported.',
        'period',
      )
    checkDenials(exceptions, issuedAt)
  }
}

/** A denial is safe to take from anywhere. */
function checkGrantor(consent: Element, context: Context): void {
  const managers = consent.all('organization').flatMap((each) => organizationOf(each, context) ?? [])
  if (managers.length > 0 && !managers.includes(context.home))
    consent.refuse('It was given to another organization. Import it at that provider.', 'organization')
  for (const verification of consent.all('verification')) {
    verification.allow(['verified', 'verifiedWith', 'verificationDate'], UNSUPPORTED)
    if (verification.text('verified') !== 'true') context.note(`${verification.path} says that it was not verified.`)
  }
}
