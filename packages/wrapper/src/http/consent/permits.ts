// The gate's answers as HTTP gives them: each function here rejects with a Denial unless the use may go on.
import { unconfirmedConsent } from '@ptn/client/consent'
import { type Decision, Dossier } from '@ptn/consent'
import { PtnError, type Reliance } from '@ptn/core'
import type { Use } from '../../access.ts'
import type { Wanted } from '../../consent/gate.ts'
import type { FolderProvider } from '../../folder-provider.ts'
import { Denial } from './denial.ts'

/** Whatever keeps the network from answering, the consent is not confirmed. */
export async function confirmed<T>(provider: FolderProvider, answer: Promise<T>): Promise<T> {
  try {
    return await answer
  } catch (error) {
    if (!(error instanceof PtnError)) throw error
    provider.report(error)
    throw new Denial(503, unconfirmedConsent().message)
  }
}

export function relianceOf({ consent, reason, missing, breaches }: Decision): Reliance {
  if (consent) return consent
  const isTold = missing.length === 0 || breaches[0]?.clause === 'fields'
  throw new Denial(403, isTold ? reason : `${reason} Not granted: ${missing.join(', ')}.`)
}

/** Whether the consents that a use names still cover it, by what the network has confirmed within their TTL. */
export async function reconfirm(provider: FolderProvider, { event, origin }: Use, wanted: Wanted): Promise<void> {
  const now = { origin, event: { ...event, time: new Date().toISOString() } }
  const answer = event.consent?.ticket ? checkInTurn(provider, now, wanted) : provider.consent.gate.check(now, wanted)
  const spell = (reliance: Reliance | undefined): string => JSON.stringify([reliance?.ids, reliance?.fields])
  if (spell(relianceOf(await confirmed(provider, answer))) !== spell(event.consent))
    throw new Denial(503, 'The consents changed while the response was being made. Try again.')
}

/** The gate would count the use's own ticket against it. */
async function checkInTurn(
  { consent: { dossiers, gate } }: FolderProvider,
  { event }: Use,
  wanted: Wanted,
): Promise<Decision> {
  const { ids = [], ticket } = event.consent ?? {}
  const known = await dossiers.local(event.subject)
  const ttlSeconds = Math.min(...ids.map((id) => known.dossier.consents.get(id)?.terms.ttlSeconds ?? 0))
  const isFresh = performance.now() - known.confirmedAtMs <= 1000 * ttlSeconds
  const { sources, changes, isConfirmed } = isFresh
    ? { ...known, isConfirmed: true }
    : await dossiers.refresh(event.subject)
  if (!isConfirmed) throw unconfirmedConsent()
  const dossier = new Dossier({ ...sources, filed: sources.filed.filter(({ instrument }) => instrument.id !== ticket) })
  return gate.decideBy({ dossier, changes }, { event, origin: undefined }, wanted)
}
