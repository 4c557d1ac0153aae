import type { RegistryLogs } from '@ptn/client/research'
import { type About, type Audience, SubjectSecrets } from '@ptn/consent/research'
import { deriveCardSecrets } from '@ptn/core'
import { memberId } from '../consent/given.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { PlatformLimits, PlatformOptions } from './api.ts'

export interface PlatformParts {
  provider: FolderProvider
  logs: RegistryLogs
  store: Pick<PlatformOptions, 'load' | 'save'>
  fields: About['fields']
  /** As they were given: ids or names. */
  centres: readonly string[]
  limits: PlatformLimits
}

/** What a subject's audit shows uploads and reads under. */
export const DATA = { resource: 'urn:ptn:research', label: 'Research data' } as const
export const PARALLEL_SUBJECTS = 6
/** Nobody's care waits on research, and giving up midway leaves a draw or an upload half reported. Callers wait 30 s. */
export const ACKNOWLEDGE_TIMEOUT_MS = 20_000
export const HOUR_MS = 3_600_000
export const DAY_MS = 24 * HOUR_MS

export function secretsOf({ provider }: PlatformParts, subject: string): SubjectSecrets {
  return new SubjectSecrets(deriveCardSecrets(provider.desk.folder.derivationSecret, subject).seed)
}

export function audienceOf({ provider }: PlatformParts, centre: string): Audience {
  const { network, organization: platform } = provider.desk.folder.settings
  return { network, platform, centre }
}

export function selfOf({ provider }: PlatformParts): string {
  return provider.desk.folder.settings.organization
}

export async function describe({ provider, fields, centres }: PlatformParts): Promise<About> {
  const members = await provider.consent.members()
  const { network, organization: platform } = provider.desk.folder.settings
  const ids = new Set(centres.map((centre) => memberId(centre, members)))
  ids.delete(platform)
  const named = (id: string): About['centres'][number] => ({ id, name: members.organization(id).name })
  return { format: 1, network, platform, name: named(platform).name, fields, centres: [...ids].map(named) }
}
