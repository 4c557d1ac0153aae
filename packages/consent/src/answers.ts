// From what a person has ticked to the consents that say so. Their device and their provider both go through here.
import { integer, isoTime, listOf, PtnError, type Schema } from '@ptn/core'
import * as v from 'valibot'
import { areWithin } from './fields.ts'
import type { About, Consent, Notice } from './instruments.ts'
import { CONSENT_LIMITS } from './limits.ts'
import type { ConsentView } from './overview.ts'
import { earliest, endOf, fieldsSchema } from './terms.ts'

export interface Choice {
  /** The index of the offer in its notice. */
  offer: number
  /** By default all that the offer names. */
  fields?: string[] | undefined
  /** By default as late as the offer allows. */
  expires?: string | undefined
}

export const choicesSchema: Schema<Choice[]> = listOf(
  v.strictObject({
    offer: integer(0, CONSENT_LIMITS.offers - 1),
    fields: v.optional(fieldsSchema),
    expires: v.optional(isoTime),
  }),
  CONSENT_LIMITS.offers,
)

export interface Answer extends About {
  notice: Pick<Notice, 'offers' | 'replaces'> & { id: string }
  choices: readonly Choice[]
  /** The subject's consents so far. */
  earlier: readonly ConsentView[]
  /** The time with which the consents will be signed. */
  time: string
}

/** Required offers are added. A choice replaces the last one for its offer, and any replaces all under older terms. */
export function consentsFor({ home, subject, notice, choices, earlier, time }: Answer): Consent[] {
  const active = earlier.filter(({ status }) => status === 'active')
  const under = (id: string | undefined): ConsentView[] => active.filter((consent) => consent.notice === id)
  const byOffer = new Map<number, Choice>()
  for (const [offer, { required }] of notice.offers.entries())
    if (required && !under(notice.id).some((consent) => consent.offer === offer)) byOffer.set(offer, { offer })
  for (const choice of choices) byOffer.set(choice.offer, choice)
  if (byOffer.size === 0) throw new PtnError('invalid-input', 'Nothing new is agreed to. Choose one of the offers.')

  return [...byOffer.values()].map(({ offer: index, fields: ticked, expires: wanted }): Consent => {
    const offer = notice.offers[index]
    if (!offer) throw new PtnError('invalid-input', `The notice has ${notice.offers.length} offers, and not that one.`)
    const fields = ticked ?? offer.terms.fields
    if (!areWithin(fields, offer.terms.fields))
      throw new PtnError(
        'invalid-input',
        `"${offer.label}" asks only for these fields: ${offer.terms.fields?.join(', ')}.`,
      )
    const superseded = [...under(notice.replaces), ...under(notice.id).filter((consent) => consent.offer === index)]
    return {
      type: 'consent',
      home,
      subject,
      terms: { ...offer.terms, fields, expires: earliest(wanted, endOf(offer, time)) },
      notice: notice.id,
      offer: index,
      replaces: superseded.length > 0 ? superseded.map(({ id }) => id) : undefined,
    }
  })
}
