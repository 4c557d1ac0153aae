// How a centre's requests stand, by its mail and the consents' status logs. The platform need not be up.
import { unconfirmedConsent } from '@ptn/client/consent'
import { referenceOf } from '@ptn/consent/research'
import { compareText, getOrCreate } from '@ptn/core'
import type { Received } from '../consent/api.ts'
import { memberId } from '../consent/given.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { ResearchRequest } from './api.ts'
import { type DrawResult, drawResultSchema } from './mail.ts'

export function pendingAfter({ title, drawnAt, pseudonyms }: DrawResult): ResearchRequest[] {
  return pseudonyms.map((pseudonym) => ({
    pseudonym,
    study: title,
    askedAt: drawnAt,
    status: 'pending',
    fields: [],
    expires: null,
    consent: null,
  }))
}

function answered(request: ResearchRequest, consents: readonly Received[]): ResearchRequest | undefined {
  const newestFirst = consents.toSorted((a, b) => compareText(b.givenAt, a.givenAt))
  const consent = newestFirst.find(({ status }) => status === 'active') ?? newestFirst[0]
  if (!consent) return undefined
  const { id, status, terms } = consent
  return {
    ...request,
    status: status === 'active' ? 'approved' : status === 'expired' ? 'expired' : 'withdrawn',
    fields: terms.fields ?? [],
    expires: terms.expires ?? null,
    consent: id,
  }
}

export async function requestsTo(provider: FolderProvider, idOrName: string): Promise<ResearchRequest[]> {
  const platform = memberId(idOrName, await provider.consent.members())
  const [{ confirmed, mail }, received] = await Promise.all([
    provider.desk.post.read('research', drawResultSchema),
    provider.consent.received(),
  ])
  if (!confirmed) throw unconfirmedConsent()
  const declined = new Set(received.declined.flatMap((each) => (each.provider === platform ? [each.reference] : [])))
  const consents = new Map<string | null, Received[]>()
  for (const each of received.consents)
    if (each.controller === platform) getOrCreate(consents, each.reference, (): Received[] => []).push(each)

  return mail.flatMap(({ from, content }) =>
    (from === platform ? pendingAfter(content) : []).map((request): ResearchRequest => {
      const reference = referenceOf(request.pseudonym, content.draw)
      const status = declined.has(reference) ? 'declined' : 'pending'
      return answered(request, consents.get(reference) ?? []) ?? { ...request, status }
    }),
  )
}
