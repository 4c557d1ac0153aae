// A subject's provider puts each consent that names a data set where an exchange's participants can read it in bulk.
import type { Dossier, Standing } from '@ptn/consent'
import { type SharedConsent, type Standings, tagOf } from '@ptn/consent/exchange'
import { postShared } from '../consent/parts.ts'
import type { DeskParts } from '../desk/parts.ts'
import { consentsSecret, sealSubject, subjectKey } from './secrets.ts'

/** For a consent that is new or has ended. Resolves once that is on disk. */
export async function shareStanding(
  parts: DeskParts,
  subject: string,
  standing: Standing,
  dossier: Dossier,
): Promise<void> {
  const { folder } = parts
  const { dataset } = standing.terms
  if (dataset === undefined || !isShared(standing)) return
  const replaces = (newer: Standing, older: Standing): boolean => newer.consent?.replaces?.includes(older.id) ?? false
  // In one entry with those that take its place, or a holder would delete rows in the gap between them.
  const together = new Set([standing])
  for (const older of together)
    for (const newer of dossier.consents.values())
      if (newer.terms.dataset === dataset && replaces(newer, older)) together.add(newer)
  const tag = tagOf({ subject, key: subjectKey(folder, subject) })
  const entryOf = (consents: SharedConsent[]): Standings => ({
    format: 1,
    type: 'standings',
    tag,
    subject: sealSubject(folder, tag, subject),
    consents,
  })
  const all = [...together].filter(isShared).map(toShared)
  // Failing that, the successors go first. To fail here would block every later change, a withdrawal too.
  const groups = parts.logbook.fits(entryOf(all)) ? [all] : all.toReversed().map((consent) => [consent])
  for (const group of groups) await postShared(parts, consentsSecret(folder, dataset), entryOf(group))
}

/** A subject has one tag, which would tie their pseudonyms together. */
export function isShared({ terms }: Pick<Standing, 'terms'>): boolean {
  return !terms.pseudonymous
}

function toShared({ id, terms, givenAt, ending, isOnlyReplaced }: Standing): SharedConsent {
  const consent = { id, terms: { ...terms, agents: terms.agents?.map(() => 'withheld') }, givenAt }
  if (!ending) return consent
  return { ...consent, endedAt: ending.time, isReplaced: isOnlyReplaced, hasSuccessor: ending.successor !== undefined }
}
