import type { TransferInit } from '@ptn/wrapper/public'
import type { Request } from 'express'
import { urlOf } from '../http/calls.ts'
import { type Organization, type Patient, recordPath, subjectOf } from '../people.ts'
import type { Excerpt } from './record-api.ts'
import type { Site } from './site.ts'
import type { Copy } from './store.ts'

export interface Fetched {
  from: Organization
  outcome: 'sent' | 'refused' | 'failed'
}

/** Fetches what a partner will share, and keeps it in place of the older copies from there. */
export async function fetchCopies(
  { provider, store }: Site,
  request: Request,
  { from, patient }: { from: Organization; patient: Patient },
  asking: Omit<TransferInit, 'from'>,
): Promise<Fetched> {
  const fresh: Copy[] = []
  for (let path: string | undefined = recordPath(from, patient); path; ) {
    const { response, copies } = await provider.fetch(urlOf(request, path), { ...asking, from: from.name })
    const body = await response.text()
    if (!response.ok) return { from, outcome: response.status === 403 ? 'refused' : 'failed' }
    const { items, next }: Excerpt = JSON.parse(body)
    for (const { resource, origin } of copies) {
      const item = items.find((each) => each.resource === resource)
      if (item) fresh.push({ item, origin })
    }
    path = next
  }
  store.update(subjectOf(patient), ({ copies }) => ({
    copies: [...copies.filter(({ item }) => item.keptBy.name !== from.name), ...fresh],
  }))
  return { from, outcome: 'sent' }
}
