import type { Breach, Membership } from '@ptn/core'

/** Why a use is not permitted, for the one who asked. */
export function explain(breach: Breach | undefined, missing: readonly string[], members: Membership): string {
  const { setBy, clause, allowed } = breach ?? { setBy: 'consent', clause: 'unknown', allowed: [] }
  const list = (clause === 'organizations' ? allowed.map((each) => members.namesOf(each)[0]) : allowed).join(', ')
  if (setBy === 'provider' || setBy === 'subject')
    return `A restriction that the ${setBy} has set allows ${list ? `only these ${clause}: ${list}` : `no ${clause}`}.`
  const sentences: Record<Breach['clause'], string> = {
    refused: 'The subject has refused this use.',
    unknown: 'There is no consent for this use.',
    fields: `No consent covers these fields: ${missing.join(', ')}.`,
    ended: `The consent ended at ${list}.`,
    period: list
      ? `The consent does not hold at that time. It runs until ${list}.`
      : 'The consent does not hold at that time. It begins later.',
    count: 'The consent has been used as often as it allows.',
    apart: `These fields must not be shared together: ${list}.`,
    'no-share': 'The consent does not allow the data to be shared.',
    countries: `The consent is only for organizations that the charter places in ${list}.`,
    dataset: `The consent is only for ${list}.`,
    organizations: `The consent is only for ${list}.`,
    purposes: `The consent is only for these purposes: ${list}.`,
    roles: `The consent is only for these roles: ${list}.`,
    actions: `The consent is only for these actions: ${list}.`,
    agents: 'The consent is only for other people.',
  }
  return sentences[clause]
}
