// What a site sends to other members. The network only records: access control is each provider's own.
import type { Item, Section, ServedItem } from '../people.ts'

export interface Asker {
  /** The member's id in the charter, and the role that it vouches for. */
  organization: string
  role: string | undefined
  purpose: string | undefined
  breakGlass: boolean
}

const CLINICAL: Section[] = ['conditions', 'medications', 'allergies', 'results', 'dispensed', 'measurements']

const SECTIONS_BY_ROLE = new Map<string | undefined, Section[]>([
  ['doctor', CLINICAL],
  ['specialist', CLINICAL],
  ['pharmacist', ['medications', 'allergies']],
  ['insurer', ['conditions', 'results', 'dispensed']],
])

export const REFERRAL: Item = { section: 'referrals', id: 'star-hospital', label: 'Referral to Star Hospital' }

export function mayBreakGlass(role: string | undefined): boolean {
  return role === 'doctor' || role === 'specialist'
}

/** Nothing, if the asker is refused. */
export function sharedWith(asker: Asker, items: readonly ServedItem[]): ServedItem[] | undefined {
  const sections = SECTIONS_BY_ROLE.get(asker.role)
  const isEmergency = asker.breakGlass && mayBreakGlass(asker.role)
  const isReferred = items.some(({ section, id }) => section === 'referrals' && id === asker.organization)
  if (!sections || (asker.role === 'specialist' && !isReferred && !isEmergency)) return undefined
  const isForCare = isEmergency || asker.purpose === 'TREAT'
  return items.filter(({ section, sensitive }) => sections.includes(section) && (isForCare || !sensitive))
}
