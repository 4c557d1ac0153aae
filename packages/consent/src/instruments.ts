// An instrument is something that a person or an organization signs. These are all the kinds there are.
import {
  hexOf,
  integer,
  isoTime,
  listOf,
  organizationIdSchema,
  type Schema,
  type Signed,
  signingDidSchema,
  textWhere,
} from '@ptn/core'
import * as v from 'valibot'
import { CONSENT_LIMITS } from './limits.ts'
import {
  type Declarations,
  declarationsSchema,
  fieldsSchema,
  nameSchema,
  namesSchema,
  type Offer,
  offerSchema,
  type Scope,
  scopeSchema,
  type Terms,
  termsSchema,
  textOf,
} from './terms.ts'

export const POWERS = ['associate', 'collect', 'delegate'] as const
export const METHODS = ['paper', 'session', 'import'] as const
const PARTIES = ['subject', 'guardian', 'controller', 'recipient', 'authority'] as const

export type Power = (typeof POWERS)[number]
/** How a provider came to record a wish that it has no signature for. */
export type Method = (typeof METHODS)[number]
export type Party = (typeof PARTIES)[number]

/** From an organization, or from the agent who holds the delegation `under`. */
export interface Delegation {
  type: 'delegation'
  root: string
  under?: string | undefined
  holder: { key: string; name: string }
  powers: Power[]
  /** What the agent may ask consent for. */
  purposes?: string[] | undefined
  fields?: string[] | undefined
  expires: string
}

export interface About {
  /** The subject's provider, and its id for them. */
  home: string
  subject: string
}

/** From the subject's provider or its agent: whoever first shows the `invitation` key is this guardian. */
export interface Association extends About {
  type: 'association'
  under?: string | undefined
  guardian: string
  /** The subject, in words for the guardian's wallet. */
  ward?: string | undefined
  invitation: string
  expires: string
}

/** Signed with the invitation key: the keys that the guardian has made on their own device. */
export interface Acceptance {
  type: 'acceptance'
  association: string
  signer: string
  reader: string
}

export interface FieldInfo {
  name: string
  label?: string | undefined
  sensitive?: boolean | undefined
  /** A class of personal data in DPV. */
  category?: string | undefined
}

/** What an organization, or its agent, asks consent for. With a `subject` it is a request to that one. */
export interface Notice {
  type: 'notice'
  home: string
  subject?: string | undefined
  under?: string | undefined
  title: string
  text?: string | undefined
  policyUrl?: string | undefined
  language?: string | undefined
  jurisdiction?: string | undefined
  /** The notice whose terms this one changes. */
  replaces?: string | undefined
  /** What the answer is reported under, to those who are not told the subject. */
  reference?: string | undefined
  fields?: FieldInfo[] | undefined
  offers: Offer[]
  declares?: Declarations | undefined
}

interface Wish extends About {
  /** Only where the provider signs in the subject's place. */
  method?: Method | undefined
  /** Where the paper or the file is. */
  source?: string | undefined
}

export interface Consent extends Wish {
  type: 'consent'
  terms: Terms
  /** The notice that it answers, and the index of the offer. */
  notice?: string | undefined
  offer?: number | undefined
  replaces?: string[] | undefined
}

/** Uses within this scope are against the subject's wish, whatever else they have agreed to. */
export interface Refusal extends Wish {
  type: 'refusal'
  scope: Scope
}

/** Ends a consent, a refusal, an association or a delegation, or declines a notice. */
export interface Revocation {
  type: 'revocation'
  target: string
  /** The data is to be deleted at once, by the controller too. */
  forget?: boolean | undefined
  /** These three count only from the subject's provider. */
  for?: Party | undefined
  reason?: 'replaced' | 'lapsed' | undefined
  successor?: string | undefined
  /** Of the acts under a delegation whose marks start with `prefix`, these stand. No other does, whatever its date. */
  keeps?: { prefix: string; marks: string[] } | undefined
}

/** From the subject's provider, for anyone: a consent's terms, with nothing of whose it is. */
export interface Proof {
  type: 'proof'
  target: string
  terms: Terms
  givenAt: string
  how: 'signed' | Method
}

/** A `ticket` counts one use of a consent, a `return` takes a ticket back, and a `deletion` says that the data is gone. */
export interface Note<Type> {
  type: Type
  target: string
  ticket?: string | undefined
}

export type Body =
  | Delegation
  | Association
  | Acceptance
  | Notice
  | Consent
  | Refusal
  | Revocation
  | Proof
  | Note<'ticket'>
  | Note<'return'>
  | Note<'deletion'>

export interface Signature {
  format: 1
  /** Makes the id a secret. */
  nonce: string
  /** As the signer states it. No right ever rests on it. */
  time: string
  key: string
  /** Set if the key is a member's, in the charter. */
  organization?: string | undefined
}

/** One whose signature has been checked. */
export type Instrument<Kind extends Body = Body> = Kind & Signature & { id: string; signed: Signed }

export const idSchema: Schema<string> = hexOf(32)

const optional = v.optional
const id = optional(idSchema)
const about = { home: organizationIdSchema, subject: textWhere((text) => text !== '', 'text that is not empty') }
const wish = { ...about, method: optional(v.picklist(METHODS)), source: optional(textOf(2000)) }
const url = textWhere((text) => text.length <= 2000 && /^https?:\/\/\S+$/i.test(text), 'an http or https URL')
const fieldInfo = v.strictObject({
  name: nameSchema,
  label: optional(nameSchema),
  sensitive: optional(v.boolean()),
  category: optional(nameSchema),
})

function kind<const Type extends Body['type'], const Entries extends v.ObjectEntries>(type: Type, entries: Entries) {
  return v.strictObject({
    type: v.literal(type),
    format: v.literal(1),
    nonce: hexOf(16),
    time: isoTime,
    key: signingDidSchema,
    organization: optional(organizationIdSchema),
    ...entries,
  })
}

export const instrumentSchema: Schema<Body & Signature> = v.variant('type', [
  kind('delegation', {
    root: organizationIdSchema,
    under: id,
    holder: v.strictObject({ key: signingDidSchema, name: nameSchema }),
    powers: listOf(v.picklist(POWERS), POWERS.length, 1),
    purposes: optional(namesSchema),
    fields: optional(fieldsSchema),
    expires: isoTime,
  }),
  kind('association', {
    ...about,
    under: id,
    guardian: nameSchema,
    ward: optional(nameSchema),
    invitation: signingDidSchema,
    expires: isoTime,
  }),
  kind('acceptance', { association: idSchema, signer: signingDidSchema, reader: hexOf(32) }),
  kind('notice', {
    home: about.home,
    subject: optional(about.subject),
    under: id,
    title: nameSchema,
    text: optional(textOf(8000)),
    policyUrl: optional(url),
    language: optional(nameSchema),
    jurisdiction: optional(nameSchema),
    replaces: id,
    reference: optional(nameSchema),
    fields: optional(listOf(fieldInfo, CONSENT_LIMITS.fields)),
    offers: listOf(offerSchema, CONSENT_LIMITS.offers, 1),
    declares: optional(declarationsSchema),
  }),
  kind('consent', {
    ...wish,
    terms: termsSchema,
    notice: id,
    offer: optional(integer(0, CONSENT_LIMITS.offers - 1)),
    replaces: optional(listOf(idSchema, 64)),
  }),
  kind('refusal', { ...wish, scope: scopeSchema }),
  kind('revocation', {
    target: idSchema,
    forget: optional(v.boolean()),
    for: optional(v.picklist(PARTIES)),
    reason: optional(v.picklist(['replaced', 'lapsed'])),
    successor: id,
    keeps: optional(
      v.strictObject({
        prefix: textWhere((text) => /^[0-9a-f]{0,32}$/.test(text), 'the start of a mark'),
        marks: listOf(hexOf(16), CONSENT_LIMITS.kept),
      }),
    ),
  }),
  kind('proof', { target: idSchema, terms: termsSchema, givenAt: isoTime, how: v.picklist(['signed', ...METHODS]) }),
  kind('ticket', { target: idSchema }),
  kind('return', { target: idSchema, ticket: idSchema }),
  kind('deletion', { target: idSchema }),
])
