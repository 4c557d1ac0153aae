import { join } from 'node:path'
import { type Access, type AccessNotice, openProvider, type Provider } from '@ptn/wrapper/public'
import { asKnownTo } from '../made-up.ts'
import { type Item, itemPath, type Organization, type Patient, type ServedItem, subjectOf } from '../people.ts'
import { Store } from './store.ts'

/** All that one organization has: its own keys, and its own data. */
export interface Site {
  organization: Organization
  provider: Provider
  patients: ReadonlyMap<string, Patient>
  store: Store
}

const ACKNOWLEDGE_MS = 3000
const KEPT_MESSAGES = 10
const SAME_VISIT_MS = 60_000

export async function openSite(
  organization: Organization,
  dir: string,
  everyone: ReadonlyMap<string, Patient>,
): Promise<Site> {
  const store = new Store(join(dir, 'records.json'))
  const provider = await openProvider(dir, { onAccess: (notice) => leaveMessage(store, notice) })
  const patients = new Map([...everyone].map(([id, patient]) => [id, asKnownTo(organization, patient)]))
  return { organization, provider, patients, store }
}

export function siteOf(sites: readonly Site[], organization: Organization): Site {
  return sites.find((site) => site.organization === organization) as Site
}

/** So that the next page shows what was written. If the network is slow, that is safe on disk and follows later. */
export function acknowledged({ provider }: Site): Promise<void> {
  return provider.flush({ timeoutMs: ACKNOWLEDGE_MS }).catch(() => {})
}

export function nameOfSubject({ patients }: Site, subject: string | null): string {
  return (
    [...patients.values()].find((patient) => subjectOf(patient) === subject)?.name ?? subject ?? 'someone in a study'
  )
}

/** Its own items, without the copies. */
export function itemsAt({ organization, store }: Site, patient: Patient): ServedItem[] {
  const { added, sensitive } = store.of(subjectOf(patient))
  return [...patient.items, ...added].map((item) => {
    const resource = itemPath(organization, patient, item)
    return { ...item, resource, sensitive: sensitive.includes(resource), keptBy: organization }
  })
}

/** Logs first: an item without an entry would be worse than an entry without an item. */
export async function addItem(
  site: Site,
  patient: Patient,
  item: Item,
  by: Pick<Access, 'agent' | 'purpose'>,
): Promise<void> {
  const subject = subjectOf(patient)
  const resource = itemPath(site.organization, patient, item)
  await site.provider.log({ ...by, subject, resource, label: item.label, action: 'create' })
  const dated = { ...item, date: new Date().toISOString().slice(0, 10) }
  site.store.update(subject, ({ added }) => ({ added: [...added.filter(({ id }) => id !== item.id), dated] }))
}

/** Opening a record makes an entry for each item, and should make one message. */
function leaveMessage(store: Store, { subject, time, agent, purpose, breakGlass, outcome }: AccessNotice): void {
  const [last] = store.of(subject).messages
  const isSame = last?.agent.id === agent.id && last.purpose === purpose && last.outcome === outcome
  if (isSame && Date.parse(time) - Date.parse(last.time) < SAME_VISIT_MS) return
  store.update(subject, ({ messages }) => ({
    messages: [{ time, agent, purpose, breakGlass, outcome }, ...messages].slice(0, KEPT_MESSAGES),
  }))
}
