// Opting in, and approving a study, are ordinary consents. These are their terms.
import type { ConsentOverview, ConsentView } from '../overview.ts'
import type { Offer } from '../terms.ts'

export const RESEARCH_PURPOSE = 'HRESCH'
export const REGISTRY_DATASET = 'research registry'
export const STUDY_DATASET = 'research data'

/** To the platform alone: were the centres its recipients, they would all be told the same id. */
export function optInOffer(platform: string): Offer {
  return {
    label: 'Keep me in the registry, so that research centres can ask me',
    terms: { to: [platform], purposes: [RESEARCH_PURPOSE], dataset: REGISTRY_DATASET, ttlSeconds: 0 },
  }
}

/** With no TTL, every read is confirmed by the network, and none follows a withdrawal. */
export function studyOffer(centre: string, { fields, days }: { fields: string[]; days: number }): Offer {
  return {
    label: 'Share my data under a pseudonym',
    lastsSeconds: days * 86_400,
    terms: {
      to: [centre],
      purposes: [RESEARCH_PURPOSE],
      fields,
      dataset: STUDY_DATASET,
      ttlSeconds: 0,
      pseudonymous: true,
    },
  }
}

export function optInOf({ consents }: Pick<ConsentOverview, 'consents'>, platform: string): ConsentView | undefined {
  return consents.find(
    ({ status, terms }) => status === 'active' && terms.dataset === REGISTRY_DATASET && terms.to.includes(platform),
  )
}

/**
 * The answers to the platform's own requests. Any other consent is one whose subject the centre may know by name, so a
 * read that it opened would show whose pseudonym that is.
 */
export function approvalsOf(
  { consents, notices }: Pick<ConsentOverview, 'consents' | 'notices'>,
  platform: string,
  centre: string,
): ConsentView[] {
  const requests = notices.filter(({ askedBy, reference }) => askedBy === platform && pseudonymIn(reference))
  return consents.filter(
    ({ status, terms, notice }) =>
      status === 'active' && terms.to.includes(centre) && requests.some(({ id }) => id === notice),
  )
}

/** What a request's answer is reported under. */
export function referenceOf(pseudonym: string, draw: string): string {
  return `${pseudonym}-${draw}`
}

export function pseudonymIn(reference: string | null | undefined): string | undefined {
  return /^[0-9a-f]{32}(?=-)/.exec(reference ?? '')?.[0]
}
