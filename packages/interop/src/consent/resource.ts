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
import { UNKNOWN_MODIFIER } from './extensions.ts'
import type { Context } from './options.ts'
import { spanOf } from './period.ts'
import { type Rule, ruleOf } from './rule.ts'
import { type Wishes, wishesOf, within } from './wishes.ts'

export interface Directive extends Wishes {
  subject: string
  /** What its versions have in common: its first identifier, or else its id. */
  name: string | undefined
  status: string
  issuedAt: string | undefined
}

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
  const head = {
    subject: subjectOf(consent, context),
    name,
    status,
    issuedAt: spanOf(consent, 'dateTime', context)?.[0],
  }
  if (status !== 'active') return { ...head, grants: [], refusals: [] }

  const scope = consent.one('scope')?.codeIn(SYSTEMS.scope)
  if (scope !== 'patient-privacy' && scope !== 'research')
    consent.refuse('Only patient-privacy and research are about the use of data.', 'scope')
  const frame = { terms: scope === 'research' ? { purposes: ['HRESCH'] } : {} }
  const wishes = wishesOf(
    rulesOf(consent, context).map((rule) => (rule.terms.purposes ? rule : within(frame, rule))),
    context,
  )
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

  const rules = typed(ruleOf(provision, context), context)
  const permits = rules.filter(({ type }) => type === 'permit')
  if (base.type === 'permit' && permits.length === 0)
    context.note('The opt-in of Consent.policyRule names no recipient, and grants nothing.')
  if (base.type !== 'deny' || permits.length === 0) return rules
  if (permits.length < rules.length) provision.refuse('Under an opt-out, it both permits and denies at one level.')
  return [{ ...base, exceptions: rules }]
}

function typed(root: Rule, context: Context): Rule[] {
  if (root.type) return [root]
  // With no more than a period, it only holds the rules that do have a type.
  const isFrame = root.exceptions.length > 0 && Object.keys(root.terms).every((name) => /^(?:from|expires)$/.test(name))
  if (isFrame) return root.exceptions.map((rule) => within(root, rule))
  return [{ ...root, type: context.root ?? root.element.refuse(UNTYPED, 'type') }]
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
