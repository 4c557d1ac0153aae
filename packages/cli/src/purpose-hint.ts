// Any purpose is taken, since it may be another system's code. But a refusal of "marketing" does not stop HMARKT.
import { fallsUnder } from '@ptn/core'
import { tell } from './output.ts'

/** HL7's broadest PurposeOfUse codes and its one for emergencies, with the words that people type in their place. */
const WORDS_FOR: [code: string, words: RegExp][] = [
  ['ETREAT', /^emergency/i],
  ['TREAT', /^(treatment|care)$/i],
  ['HPAYMT', /^(payment|billing)$/i],
  ['HOPERAT', /operations$/i],
  ['HRESCH', /^(research|study)$/i],
  ['HMARKT', /^(marketing|advertising)$/i],
  ['PATRQT', /^patient.?request$/i],
  ['PUBHLTH', /^public.?health$/i],
]

const PLAIN_WORDS = /^[A-Za-z][a-z]+([ -][A-Za-z][a-z]+)*$/

function isHl7(purpose: string): boolean {
  return WORDS_FOR.some(([code]) => fallsUnder(purpose, code))
}

function adviceOn(purpose: string): string | undefined {
  if (isHl7(purpose)) return undefined
  const capitals = purpose.toUpperCase()
  const meant = isHl7(capitals) ? capitals : WORDS_FOR.find(([, words]) => words.test(purpose))?.[0]
  if (meant) return `Did you mean ${meant}?`
  return PLAIN_WORDS.test(purpose) ? `HL7's include ${WORDS_FOR.map(([code]) => code).join(', ')}.` : undefined
}

export function hintAtPurposes(purposes: string | readonly string[] = []): void {
  for (const purpose of new Set([purposes].flat())) {
    const advice = adviceOn(purpose)
    if (advice) tell(`The purpose "${purpose}" is no HL7 code, so it matches only itself. ${advice}`)
  }
}
