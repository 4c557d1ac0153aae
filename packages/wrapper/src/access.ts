import {
  ACTIONS,
  type AccessEvent,
  type Action,
  type Agent as EventAgent,
  OUTCOMES,
  type Outcome,
  PtnError,
  parse,
  type Reliance,
  type Restriction,
  relianceSchema,
  restrictionSchema,
  type Schema,
} from '@ptn/core'
import * as v from 'valibot'
import { decodeOrigin, type Origin } from './transfer/origin.ts'

type Text = string | null | undefined

/** A person or a process. Other properties are ignored, so an app's own user object will do. */
export interface Agent {
  id: string | number
  name?: Text
  role?: Text
  /** `person` by default. */
  kind?: 'person' | 'process' | undefined
  /** How the identity was established. By default `app`: the app's own login. */
  verifiedBy?: Text
  issuer?: Text
  /** For a delegate: whom it acts for. */
  onBehalfOf?: { id: string | number; name?: Text } | null | undefined
}

/** One use of one resource. It names a `subject` or, for a copy from another provider, its `origin`. */
export interface Access {
  /** The provider's own id for the person whom the data is about. */
  subject?: string | number | undefined
  /** What `provider.fetch` returned with the copy. The use then shows in the audit of the original. */
  origin?: Text
  /** The data's URI, absolute or not. */
  resource: string
  agent: Agent
  /** `read` by default. */
  action?: Action | undefined
  /** An HL7 PurposeOfUse code such as `TREAT`, or another system's. Leave it out if none was stated. */
  purpose?: Text
  /** Why, in the agent's own words. */
  reason?: Text
  /** An emergency. It needs a reason. */
  breakGlass?: boolean | undefined
  /** `success` by default. */
  outcome?: Outcome | undefined
  /** What the resource is, in words for the subject. */
  label?: Text
  note?: Text
  /** Where the request came from. */
  source?: Text
  /** Where the data went. */
  recipient?: Text
  /** For this resource, besides the provider's defaults. */
  restrictions?: Restriction | undefined
  /** What `provider.consent.permit` returned as `consent`. The audit holds the use against it. */
  consent?: Reliance | null | undefined
}

const filled = v.pipe(v.string(), v.nonEmpty('must not be empty'))
const text = v.optional(
  v.pipe(
    v.nullish(v.string()),
    v.transform((given) => given ?? undefined),
  ),
)

const idSchema: Schema<string> = v.pipe(
  v.custom<string | number>(
    (id) => (typeof id === 'string' && id !== '') || Number.isSafeInteger(id),
    'must be a whole number, or text that is not empty',
  ),
  v.transform(String),
)

// An app's user object may use these names for other things, and that must not cost a patient their care.
const agentText = v.optional(
  v.pipe(
    v.unknown(),
    v.transform((given) =>
      typeof given === 'string' ? given : v.is(v.array(v.string()), given) ? given.join(', ') : undefined,
    ),
  ),
)

const agentSchema: Schema<EventAgent> = v.object({
  id: idSchema,
  name: agentText,
  role: agentText,
  kind: v.fallback(v.optional(v.literal('process')), undefined),
  verifiedBy: agentText,
  issuer: agentText,
  onBehalfOf: v.optional(
    v.pipe(
      v.nullish(v.object({ id: idSchema, name: agentText })),
      v.transform((given) => given ?? undefined),
    ),
  ),
})

const accessSchema = v.object({
  subject: v.optional(idSchema),
  origin: text,
  resource: filled,
  label: text,
  agent: agentSchema,
  action: v.optional(v.picklist(ACTIONS), 'read'),
  purpose: text,
  reason: text,
  breakGlass: v.optional(
    v.pipe(
      v.boolean(),
      v.transform((given) => given || undefined),
    ),
  ),
  outcome: v.optional(v.picklist(OUTCOMES), 'success'),
  note: text,
  source: text,
  recipient: text,
  restrictions: v.optional(restrictionSchema),
  consent: v.nullish(relianceSchema),
})

export function parseSubject(subject: unknown): string {
  return parse(idSchema, subject, 'The subject', 'invalid-input')
}

export function parseResource(resource: unknown): string {
  return parse(filled, resource, 'The resource', 'invalid-input')
}

export function parseAgent(agent: unknown): EventAgent {
  return parse(agentSchema, agent, 'The agent', 'invalid-input')
}

export function parseRestriction(restriction: unknown): Restriction {
  return parse(restrictionSchema, restriction, 'The restriction', 'invalid-input')
}

/** An access that has been checked, and the origin that it names. */
export interface Use {
  event: AccessEvent
  origin: Origin | undefined
}

export function toUse(access: Access, nowMs: number, defaults?: Restriction): Use {
  const given = parse(accessSchema, access, 'The access', 'invalid-input')
  const origin = given.origin === undefined ? undefined : decodeOrigin(given.origin)
  const subject = origin?.subject ?? given.subject
  if (subject === undefined) throw new PtnError('invalid-input', 'The access is not valid: subject is missing.')
  if (given.breakGlass && !given.reason?.trim())
    throw new PtnError('invalid-input', 'The access is not valid: break-glass needs a reason.')
  const all = [...(origin?.restrictions ?? []), defaults, given.restrictions].filter((each) => each !== undefined)
  // Field by field, since spreading an object of no fixed shape takes longer than sealing it.
  const event: AccessEvent = {
    type: 'access',
    time: new Date(nowMs).toISOString(),
    subject,
    resource: given.resource,
    label: given.label,
    agent: given.agent,
    action: given.action,
    purpose: given.purpose,
    reason: given.reason,
    breakGlass: given.breakGlass,
    outcome: given.outcome,
    note: given.note,
    source: given.source,
    recipient: given.recipient,
    restrictions: all.length > 0 ? [...new Map(all.map((each) => [JSON.stringify(each), each])).values()] : undefined,
    origin: origin && { transfer: origin.transfer, resource: origin.resource },
    consent: given.consent ?? undefined,
    acknowledged: undefined,
  }
  return { origin, event }
}
