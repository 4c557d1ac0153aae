// The `consents` mailbox: what an organization is told of the consents that bind it. The status log has the last word.
import { idSchema } from '@ptn/consent'
import { isoTime } from '@ptn/core'
import * as v from 'valibot'
import { type DeskParts, viewOf } from '../desk/parts.ts'

export const tidingSchema = v.variant('type', [
  /** From the subject's provider, when a consent is given and when it ends. */
  v.object({
    type: v.literal('consent'),
    id: idSchema,
    subject: v.optional(v.string()),
    reference: v.optional(v.string()),
    /** The delegations under which it was collected. */
    under: v.array(idSchema),
    /** From when on there may be a duty to delete. */
    watchFrom: v.optional(isoTime),
  }),
  /** From a recipient or an authority that has revoked it. */
  v.object({ type: v.literal('revoked'), id: idSchema, home: v.string() }),
  v.object({ type: v.literal('declined'), notice: idSchema, reference: v.optional(v.string()) }),
  /** To itself, so that a duty that is done is not looked up again. */
  v.object({ type: v.literal('deleted'), id: idSchema }),
])

export type Tiding = v.InferOutput<typeof tidingSchema>

/** Those that are no members cannot be told. */
export async function tell(parts: DeskParts, organizations: readonly string[], tiding: Tiding): Promise<void> {
  const { members } = await viewOf(parts)
  const addressees = [...new Set(organizations)].filter((id) => members.findOrganization(id)?.id === id)
  await Promise.all(addressees.map((to) => parts.post.send(to, 'consents', tiding)))
}
