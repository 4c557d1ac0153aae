import { fallsUnder } from '@ptn/core'

const BROADEST = ['TREAT', 'HPAYMT', 'HOPERAT', 'HRESCH', 'HMARKT', 'PATRQT', 'PUBHLTH']

export function isHl7Purpose(purpose: string): boolean {
  return BROADEST.some((broad) => fallsUnder(purpose, broad))
}
