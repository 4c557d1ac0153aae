// The `research` mailbox: a platform tells a centre whom it has asked, so that no lost answer loses a draw.
import { pseudonymSchema, RESEARCH_LIMITS } from '@ptn/consent/research'
import { hexOf, isoTime, listOf, type Schema } from '@ptn/core'
import * as v from 'valibot'

export interface DrawResult {
  format: 1
  draw: string
  drawnAt: string
  title: string
  /** In their own order, which says nothing of the registry's. */
  pseudonyms: string[]
}

export const drawResultSchema: Schema<DrawResult> = v.object({
  format: v.literal(1),
  draw: hexOf(8),
  drawnAt: isoTime,
  title: v.string(),
  pseudonyms: listOf(pseudonymSchema, RESEARCH_LIMITS.drawn),
})
