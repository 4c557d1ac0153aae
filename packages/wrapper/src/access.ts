import { ACTIONS, type AccessEvent, type Action, OUTCOMES, type Outcome, parse, type Schema } from '@ptn/core'
import * as v from 'valibot'

/** A person or a process. Other properties are ignored, so an app's own user object will do. */
export interface Agent {
  id: string | number
  name?: string | null | undefined
  role?: string | null | undefined
}

/** One use of one resource. */
export interface Access {
  /** The provider's own id for the person whom the data is about. */
  subject: string | number
  /** The data's URI, absolute or not. */
  resource: string
  agent: Agent
  /** `read` by default. */
  action?: Action | undefined
  /** An HL7 PurposeOfUse code such as `TREAT`, or another system's. Leave it out if none was stated. */
  purpose?: string | null | undefined
  /** `success` by default. */
  outcome?: Outcome | undefined
  /** What the resource is, in words for the subject. */
  label?: string | null | undefined
  note?: string | null | undefined
  /** Where the request came from. */
  source?: string | null | undefined
  /** Where the data went. */
  recipient?: string | null | undefined
}

const filled = v.pipe(v.string(), v.nonEmpty('must not be empty'))
const optionalText = v.pipe(
  v.nullish(v.string()),
  v.transform((text) => text ?? undefined),
)
const text = v.optional(optionalText)

const idSchema: Schema<string> = v.pipe(
  v.custom<string | number>(
    (id) => (typeof id === 'string' && id !== '') || Number.isSafeInteger(id),
    'must be a whole number, or text that is not empty',
  ),
  v.transform(String),
)

const accessSchema = v.object({
  subject: idSchema,
  resource: filled,
  label: text,
  agent: v.object({ id: idSchema, name: text, role: text }),
  action: v.optional(v.picklist(ACTIONS), 'read'),
  purpose: text,
  outcome: v.optional(v.picklist(OUTCOMES), 'success'),
  note: text,
  source: text,
  recipient: text,
})

export function parseSubject(subject: unknown): string {
  return parse(idSchema, subject, 'The subject', 'invalid-input')
}

export function parseResource(resource: unknown): string {
  return parse(filled, resource, 'The resource', 'invalid-input')
}

export function toEvent(access: Access, nowMs: number): AccessEvent {
  return {
    type: 'access',
    time: new Date(nowMs).toISOString(),
    ...parse(accessSchema, access, 'The access', 'invalid-input'),
  }
}
