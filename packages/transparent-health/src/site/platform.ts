// The health app as a research platform. Its database is the one whose administrator need not be trusted.
import { openPlatform, type Platform } from '@ptn/wrapper/research/public'
import { HOME_MEASUREMENTS } from '../made-up.ts'
import { STAR } from '../organizations.ts'
import { subjectOf } from '../people.ts'
import type { Site } from './site.ts'

export const RESEARCH_FIELDS = [
  { name: 'age', label: 'Age' },
  { name: 'systolic', label: 'Systolic blood pressure' },
  { name: 'steps', label: 'Steps a day' },
]

export function platformAt({ provider, store }: Site): Platform {
  return openPlatform(provider, {
    fields: RESEARCH_FIELDS,
    centres: [STAR.name],
    load: (subject) => store.of(subject).research,
    save: (subject, research) => store.update(subject, () => ({ research })),
    limits: { drawsPerDay: 100 },
  })
}

/** Before the first study and not at the start, which must not wait for the network. */
export async function enrolMadeUp({ store }: Site, platform: Platform): Promise<void> {
  for (const [patient, data] of HOME_MEASUREMENTS) {
    const subject = subjectOf(patient)
    if (store.of(subject).research) continue
    await platform.enrol({ subject, method: 'paper' })
    await platform.register({ subject, data, agent: { id: 'registry', name: 'Research registry', kind: 'process' } })
  }
}

/** What a malicious administrator does: a change to the database that the registry never hears of. */
export function tamper({ store }: Site): void {
  for (const subject of store.subjects) {
    const { research } = store.of(subject)
    if (typeof research?.systolic === 'number')
      store.update(subject, () => ({ research: { ...research, systolic: Number(research.systolic) - 15 } }))
  }
}
