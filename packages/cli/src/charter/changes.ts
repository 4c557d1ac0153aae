// A version in words. A draft may have been edited by hand, so whatever can differ between versions has a line here.
import type { Charter, CharterNode, NodeState, Organization, SigningKey } from '@ptn/core'
import { plural } from '../output.ts'

const UNITS: [name: string, seconds: number][] = [
  ['year', 31_557_600],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
]

const TERMS: [name: string, say: (charter: Charter) => string][] = [
  ['Name', ({ name }) => `"${name}"`],
  ['Threshold', ({ threshold, stewards }) => `${threshold} of ${plural(stewards.length, 'steward')}`],
  ['Copies', ({ copies, quorum }) => `${copies}, with a quorum of ${quorum}`],
  ['Retention floor', ({ retention }) => span(retention.floorSeconds)],
  ['Expiry', ({ retention }) => (retention.expirySeconds === null ? 'never' : span(retention.expirySeconds))],
  ['Largest entry', ({ limits }) => plural(limits.bodyBytes, 'byte')],
  ['Write limit', ({ limits }) => `${plural(limits.entriesPerSecond, 'entry', 'entries')} a second`],
]

const DETAILS = {
  name: 'name',
  address: 'address',
  contact: 'contact',
  country: 'country',
  encryptionKey: 'encryption key',
} as const

const STATES: Record<NodeState, string> = {
  active: 'active, and holds logs',
  retiring: 'retiring, and hands its logs over',
  retired: 'retired, and takes no part',
  ejected: 'ejected, and takes no part',
}

/** What `next` changes; without a `previous`, all that it says. */
export function changesIn(next: Charter, previous: Charter | undefined): string[] {
  const terms = TERMS.flatMap(([name, say]) => {
    if (!previous) return [`${name}: ${say(next)}`]
    return say(next) === say(previous) ? [] : [`${name}: ${say(next)} (was ${say(previous)})`]
  })
  const members = next.organizations.flatMap((organization) => {
    const before = previous?.organizations.find(({ id }) => id === organization.id)
    const lines = [
      ...detailChanges(organization, before),
      ...extensionChanges(organization, before),
      ...organization.signingKeys.flatMap((key) => keyChanges(key, before)),
      ...next.nodes.flatMap((node) => (node.organization === organization.id ? nodeChanges(node, previous) : [])),
    ]
    const heading = `${previous && !before ? 'New organization' : 'Organization'} ${organization.name} (${organization.id})`
    return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : []
  })
  return [...terms, ...extensionChanges(next, previous), ...stewardChanges(next, previous), ...members]
}

function stewardChanges(next: Charter, previous: Charter | undefined): string[] {
  const [now, before] = [next, previous].map((charter) =>
    (charter?.stewards ?? []).map(({ name, key }) => `${name}, ${key}`),
  ) as [string[], string[]]
  return [
    ...before.filter((steward) => !now.includes(steward)).map((steward) => `No longer a steward: ${steward}`),
    ...now
      .filter((steward) => !before.includes(steward))
      .map((steward) => `${previous ? 'New steward' : 'Steward'}: ${steward}`),
  ]
}

function detailChanges(organization: Organization, before: Organization | undefined): string[] {
  return (Object.keys(DETAILS) as (keyof typeof DETAILS)[]).flatMap((field) => {
    const [value, old] = [organization[field] ?? '', before?.[field] ?? '']
    if (!before) return value && field !== 'name' ? [`${DETAILS[field]} ${value}`] : []
    return value === old ? [] : [`${DETAILS[field]} "${value}" (was "${old}")`]
  })
}

function extensionChanges(next: Charter | Organization, previous: Charter | Organization | undefined): string[] {
  const [now, before] = [next, previous].map((each) =>
    (each?.extensions ?? []).map(({ name, value }) => `${name} "${value}"`),
  ) as [string[], string[]]
  return [
    ...before.filter((extension) => !now.includes(extension)).map((extension) => `no longer: extension ${extension}`),
    ...now.filter((extension) => !before.includes(extension)).map((extension) => `extension ${extension}`),
  ]
}

function keyChanges(key: SigningKey, before: Organization | undefined): string[] {
  const old = before?.signingKeys.find((listed) => listed.key === key.key)
  if (!old) return [`${before ? 'new ' : ''}signing key ${key.key}: valid ${validity(key)}`]
  if (old.from !== key.from) return [`signing key ${key.key}: valid ${validity(key)} (was ${validity(old)})`]
  if (old.until === key.until) return []
  const was = old.until ? ` (was to end at ${old.until})` : ''
  return [`signing key ${key.key}: ${key.until ? `ends at ${key.until}` : 'no longer ends'}${was}`]
}

function nodeChanges({ id, state, admitted }: CharterNode, previous: Charter | undefined): string[] {
  const old = previous?.nodes.find((listed) => listed.id === id)
  if (!old) return [`${previous ? 'new ' : ''}node ${id}: ${STATES[state]}`]
  const skipsHandover = old.state === 'active' && (state === 'retired' || state === 'ejected')
  return [
    ...(old.admitted === admitted ? [] : [`node ${id}: readmitted; earlier evidence against it no longer counts`]),
    ...(old.state === state ? [] : [`node ${id}: ${STATES[state]} (was ${old.state})`]),
    ...(skipsHandover ? ['  It hands nothing over. Its logs are copied from the other replicas.'] : []),
  ]
}

export function validity({ from, until }: SigningKey): string {
  return until === null ? `from ${from}` : `from ${from} until ${until}`
}

export function span(seconds: number): string {
  const [name, size] = UNITS.find(([, size]) => seconds % size === 0) ?? ['second', 1]
  return plural(seconds / size, name)
}
