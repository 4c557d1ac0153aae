// A consent as a Kantara Initiative Consent Receipt, version 1.1.
import type { ConsentView, NoticeView } from '@ptn/consent'
import { isWithin, touches } from '@ptn/consent'
import { memberNamed } from '../members.ts'
import { NAMESPACE } from '../namespace.ts'
import { purposeOf } from '../pages/cells.ts'
import { wordsIn } from '../pages/words.ts'
import { type Consents, howGiven, nameOf } from './parties.ts'

/** For a mandatory field that neither the consent, its notice nor the charter fills. */
const NOT_STATED = 'Not stated'

export function toKantara(consent: ConsentView, notice: NoticeView | undefined, audit: Consents): object {
  const { id, controller, subject, terms, given, givenAt, status, endedAt } = consent
  const offer = notice?.offers[consent.offer ?? 0]
  const words = wordsIn('en')
  const others = terms.to.filter((each) => each !== controller)
  const sensitive = notice?.fields?.filter(({ name, sensitive }) => sensitive && touches(name, terms.fields)) ?? []
  const categoryOf = (field: string): string =>
    notice?.fields?.find(({ name }) => isWithin(field, [name]))?.category ?? field
  const purpose = (code: string | undefined): object => ({
    purpose: offer?.label ?? (code ? purposeOf(code, words) : 'Any purpose'),
    purposeCategory: [code ?? NOT_STATED],
    consentType: given.how === 'import' ? NOT_STATED : 'EXPLICIT',
    piiCategory: [...new Set(terms.fields?.map(categoryOf) ?? ['All data'])],
    primaryPurpose: offer?.required,
    termination: terminationOf(consent),
    thirdPartyDisclosure: others.length > 0,
    thirdPartyName: others.map((each) => nameOf(audit, each)).join('; ') || undefined,
  })
  return {
    version: 'KI-CR-v1.1.0',
    jurisdiction: notice?.jurisdiction ?? NOT_STATED,
    consentTimestamp: Math.floor(Date.parse(givenAt) / 1000),
    collectionMethod: howGiven(given),
    consentReceiptID: id,
    language: notice?.language,
    piiPrincipalId: subject ?? NOT_STATED,
    piiControllers: [controllerOf(controller, audit)],
    policyUrl: notice?.policyUrl ?? NOT_STATED,
    services: [{ service: notice?.title ?? NOT_STATED, purposes: (terms.purposes ?? [undefined]).map(purpose) }],
    // A boolean cannot be left unstated, and "false" would be a claim. So it is true unless the notice denies it.
    sensitive: sensitive.length > 0 || !isKnownHarmless(consent, notice),
    spiCat: isKnownHarmless(consent, notice) ? [] : orNotStated(sensitive.map(({ name }) => categoryOf(name))),
    [`${NAMESPACE}consent`]: { format: 1, status, endedAt, given, terms },
  }
}

function isKnownHarmless({ terms }: ConsentView, notice: NoticeView | undefined): boolean {
  const described = notice?.fields ?? []
  const harmless = described.filter(({ sensitive }) => sensitive === false).map(({ name }) => name)
  const touchesSensitive = described.some(({ name, sensitive }) => sensitive && touches(name, terms.fields))
  return !touchesSensitive && (terms.fields?.every((field) => isWithin(field, harmless)) ?? false)
}

function orNotStated(names: string[]): string[] {
  return names.length > 0 ? [...new Set(names)] : [NOT_STATED]
}

function terminationOf({ terms, status, endedAt }: ConsentView): string {
  if (endedAt) return `Ended at ${endedAt} (${status})`
  const ends = ['on withdrawal', terms.singleUse && 'after one use', terms.expires && `at ${terms.expires}`]
  return `Ends ${ends.filter(Boolean).join(', or ')}`
}

/** The charter has one line for a contact, which may be a name, an address for mail or a number. */
function controllerOf(id: string, audit: Consents): object {
  const member = memberNamed(audit, id)
  const contact = member?.contact ?? ''
  return {
    piiController: nameOf(audit, id),
    contact: contact || NOT_STATED,
    address: { streetAddress: member?.address || NOT_STATED },
    email: /^(?:mailto:)?([^\s@]+@[^\s@]+)$/.exec(contact)?.[1] ?? NOT_STATED,
    phone: /^(?:tel:)?(\+?[\d ()./-]{6,})$/.exec(contact)?.[1] ?? NOT_STATED,
  }
}
