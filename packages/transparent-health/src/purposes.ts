export interface Purpose {
  /** From HL7 PurposeOfUse. */
  code: string
  name: string
  hint: string
}

/** What a doctor can state on opening a record. */
export const PURPOSES: readonly Purpose[] = [
  { code: 'TREAT', name: 'Treatment', hint: 'You are caring for this patient.' },
  { code: 'ETREAT', name: 'Emergency', hint: 'The patient needs care that cannot wait.' },
  { code: 'HPAYMT', name: 'Billing', hint: 'You are preparing a bill or an insurance claim.' },
  { code: 'HRESCH', name: 'Research', hint: 'You are collecting data for a study.' },
]

/** Logged when patients read their own record, so that they would notice someone else in their account. */
export const OWN_REQUEST = 'PATRQT'
