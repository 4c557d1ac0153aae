export interface Purpose {
  /** From HL7 PurposeOfUse. */
  code: string
  name: string
  hint: string
}

/** What staff can state. */
export const PURPOSES: readonly Purpose[] = [
  { code: 'TREAT', name: 'Treatment', hint: 'You are caring for this patient.' },
  { code: 'HPAYMT', name: 'Billing', hint: 'You are preparing a bill or an insurance claim.' },
  { code: 'HRESCH', name: 'Research', hint: 'You are collecting data for a study.' },
  { code: 'HMARKT', name: 'Marketing', hint: 'You want to offer the patient a product.' },
]

/** Logged when patients read their own record, so that they would notice someone else in their account. */
export const OWN_REQUEST = 'PATRQT'

/** Goes with breaking the glass. */
export const EMERGENCY = 'ETREAT'

export function nameOfPurpose(code: string | null | undefined): string {
  if (code === EMERGENCY) return 'emergency treatment'
  if (code === OWN_REQUEST) return 'their own use'
  return PURPOSES.find((purpose) => purpose.code === code)?.name.toLowerCase() ?? code ?? 'no stated purpose'
}
