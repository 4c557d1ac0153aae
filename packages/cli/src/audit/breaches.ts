import type { Breach } from '@ptn/client'

/** What a use was held against, and fell short of. */
export function breachInWords({ setBy, clause, allowed }: Breach, names: Record<string, string>): string {
  const nameOf = (id: string): string => (Object.hasOwn(names, id) && names[id]) || id
  const list = (clause === 'organizations' ? allowed.map(nameOf) : allowed).join(', ')
  const rule = setBy === 'consent' ? 'the consent' : `the ${setBy}'s restriction`
  const only = list ? `${rule} allows only the ${clause} ${list}` : `${rule} allows no ${clause}`
  const words: Record<Breach['clause'], string> = {
    roles: only,
    purposes: only,
    organizations: only,
    actions: only,
    agents: only,
    fields: only,
    dataset: only,
    countries: only,
    apart: `the consent keeps apart ${list}`,
    'no-share': 'the consent allows no sharing',
    count: 'the consent does not allow this many uses',
    period: "outside the consent's period",
    ended: 'the consent had ended',
    unknown: 'the subject has no such consent',
    refused: 'the subject had refused this use',
  }
  return words[clause]
}
