import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openProvider } from '../../packages/wrapper/src/public.ts'

export const access = (overrides = {}) => ({
  subject: 'Patient/7',
  resource: '/patients/7/conditions/1',
  agent: { id: 'dr-dee', name: 'Doctor Dee', role: 'doctor' },
  purpose: 'TREAT',
  ...overrides,
})

/** Opens a provider that collects its problems, in `problems`, instead of printing them. */
export async function quietProvider(dir, options = {}) {
  const problems = []
  const provider = await openProvider(dir, { onProblem: (problem) => problems.push(problem), ...options })
  return Object.assign(provider, { problems })
}

export async function logAll(provider, accesses) {
  const logged = await Promise.all(accesses.map((each) => provider.log(each)))
  await provider.flush({ timeoutMs: 60_000 })
  return logged.map(({ id }) => id)
}

/** `count` accesses by one subject, spread over `resources` resources. */
export const manyAccesses = (count, resources, overrides = {}) =>
  Array.from({ length: count }, (_, n) =>
    access({ resource: `/records/${n % resources}`, note: `access ${n}`, ...overrides }),
  )

export const idsOf = (audit) => audit.entries.map(({ id }) => id).sort()

export function changeProviderSettings(dir, changes) {
  const path = join(dir, 'provider.json')
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), ...changes }))
}
