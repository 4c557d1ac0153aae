import type { Organization } from './people.ts'

export const GENERAL: Organization = { name: 'General Hospital', path: '/general' }
export const STAR: Organization = { name: 'Star Hospital', path: '/star' }
export const PHARMACY: Organization = { name: 'Corner Pharmacy', path: '/pharmacy' }
export const INSURANCE: Organization = { name: 'Mutual Insurance', path: '/insurance' }
export const MY_HEALTH: Organization = { name: 'MyHealth', path: '/myhealth' }

export const ORGANIZATIONS: readonly Organization[] = [GENERAL, STAR, PHARMACY, INSURANCE, MY_HEALTH]

const PARTNERS = new Map([
  [GENERAL.name, [STAR, PHARMACY, MY_HEALTH]],
  [STAR.name, [GENERAL]],
  [PHARMACY.name, [GENERAL]],
  [INSURANCE.name, [GENERAL, STAR, PHARMACY]],
])

/** Whom its staff can ask for a record. Each decides for itself what it sends. */
export function partnersOf({ name }: Organization): readonly Organization[] {
  return PARTNERS.get(name) ?? []
}
