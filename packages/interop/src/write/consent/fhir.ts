// A consent or a refusal as a FHIR R4 Consent.
import type { ConsentView, NoticeView, RefusalView, Terms } from '@ptn/consent'
import { plus } from '@ptn/consent'
import type { Action } from '@ptn/core'
import { participation } from '../fhir/terms.ts'
import { prose, pruned, purposeConcept, referenceTo } from '../fhir/values.ts'
import { NAMESPACE } from '../namespace.ts'
import { type Consents, howGiven, nameOf } from './parties.ts'
import { ACTION_CODES, EXTENDED_TERMS, EXTENSION, IGNORABLE_TERMS, SYSTEMS, toExact } from './terms.ts'

type Wish = ConsentView | RefusalView

export function toConsent(wish: Wish, notice: NoticeView | undefined, audit: Consents): object {
  const { id, status, subject, controller, given, givenAt } = wish
  const patient = subject === null ? { display: 'Not stated' } : referenceTo(subject, ['Patient'])
  const custodian = organization(controller, audit)
  const guardian = { type: 'RelatedPerson', display: prose(given.name) }
  const signer = given.by && (given.by === 'subject' ? patient : guardian)
  const facts = {
    method: given.how,
    given: howGiven(given),
    key: given.key,
    status,
    endedAt: 'terms' in wish ? wish.endedAt : null,
  }
  return pruned({
    resourceType: 'Consent',
    id,
    extension: Object.entries(facts).map(([name, text]) =>
      text ? { url: EXTENSION + name, valueString: prose(text) } : undefined,
    ),
    identifier: [{ system: SYSTEMS.consent, value: id }],
    status: status === 'active' ? 'active' : 'inactive',
    scope: { coding: [{ system: SYSTEMS.scope, code: 'patient-privacy' }] },
    category: [{ coding: [{ system: 'http://loinc.org', code: '59284-0' }] }],
    patient,
    dateTime: givenAt,
    performer: [given.how === 'signed' ? signer : custodian],
    organization: [custodian],
    sourceAttachment: { title: prose(given.source ?? notice?.title) },
    // OPTIN would allow, and OPTOUT forbid, more than the one rule does.
    policy: [{ uri: `${NAMESPACE}policy:consent:1` }, { uri: notice?.policyUrl }],
    // R4 allows no type at the root.
    provision: { provision: [ruleOf(wish, audit)] },
  }) as object
}

function ruleOf(wish: Wish, audit: Consents): object {
  const terms: Partial<Terms> = 'terms' in wish ? wish.terms : wish.scope
  const { to = [], from, expires, actions, purposes, fields } = terms
  const actor = (role: string, id: string): object => ({
    role: { coding: [participation(role)] },
    reference: organization(id, audit),
  })
  const extended = Object.keys(EXTENDED_TERMS) as (keyof typeof EXTENDED_TERMS)[]
  const extensions = (areIgnorable: boolean): object[] =>
    extended
      .filter((name) => IGNORABLE_TERMS.includes(name) === areIgnorable)
      .flatMap((name) => [terms[name] ?? []].flat().map((value) => extension(EXTENSION + name, value)))
  return {
    extension: extensions(true),
    modifierExtension: extensions(false),
    type: 'terms' in wish ? 'permit' : 'deny',
    // FHIR's end is the last moment that is inside.
    period: { start: from, end: expires && plus(expires, -1) },
    actor: [actor('CST', wish.controller), ...to.map((id) => actor('IRCP', id))],
    action: actions?.map((action) => ({ coding: [actionCoding(action)] })),
    purpose: purposes?.map(purposeCoding),
    class: fields?.map((field) => ({ system: SYSTEMS.field, code: toExact(field) })),
  }
}

function extension(url: string, value: string | number | boolean | string[]): object {
  if (Array.isArray(value)) return { url, extension: value.map((field) => extension('field', field)) }
  if (typeof value === 'string') return { url, valueString: toExact(value) }
  // A century of seconds is beyond FHIR's integers.
  return typeof value === 'number' ? { url, valueDecimal: value } : { url, valueBoolean: value }
}

function organization(id: string, audit: Consents): object {
  const name = nameOf(audit, id)
  const isMember = name !== id || audit.organizations.some((each) => each.id === id)
  const identifier = { system: isMember ? SYSTEMS.member : SYSTEMS.outsider, value: toExact(id) }
  return { type: 'Organization', identifier, display: prose(name) }
}

function actionCoding(action: Action): object {
  const code = ACTION_CODES[action]
  return code ? { system: SYSTEMS.action, code } : { system: SYSTEMS.ownAction, code: action }
}

function purposeCoding(purpose: string): object {
  const concept = purposeConcept(purpose)
  const [coding] = 'coding' in concept ? concept.coding : []
  return coding?.system ? coding : { system: SYSTEMS.purpose, code: toExact(purpose) }
}
