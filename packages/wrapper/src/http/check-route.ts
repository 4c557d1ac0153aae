// A route whose options are misspelt would serve its data with no entry, or with no consent, and without a word.
import { ACTIONS } from '@ptn/core'
import { parseRestriction } from '../access.ts'
import { checkConsentOption } from './consent/question.ts'
import type { TrackOptions } from './options.ts'

const OPTIONS: Record<keyof TrackOptions<[]>, true> = {
  subject: true,
  origin: true,
  resource: true,
  label: true,
  action: true,
  purpose: true,
  breakGlass: true,
  fields: true,
  restrictions: true,
  requireHandshake: true,
  consent: true,
}

export function checkRoute<Context extends unknown[]>(route: TrackOptions<Context>): void {
  if (typeof route !== 'object' || route === null) throw new TypeError('track takes an object of options.')
  const unknown = Object.keys(route).find((name) => !Object.hasOwn(OPTIONS, name))
  if (unknown !== undefined)
    throw new TypeError(`track has no option \`${unknown}\`. It has ${Object.keys(OPTIONS).join(', ')}.`)
  const { action, fields, subject, origin, restrictions, consent } = route
  if (action !== undefined && !ACTIONS.includes(action))
    throw new TypeError(`\`action\` is one of ${ACTIONS.join(', ')}.`)
  if (fields && (typeof fields !== 'object' || Array.isArray(fields) || Object.keys(fields).length === 0))
    throw new TypeError("`fields` has one name or more, each with its label: { hiv: 'HIV status' }.")
  if (fields && !subject && !origin) throw new TypeError('A route with `fields` needs a `subject`.')
  if (restrictions) parseRestriction(restrictions)
  if (consent) checkConsentOption(route)
}
