import type { Agent } from '../access.ts'
import type { Profile, ProfileDirectory } from './profile.ts'
import { refusal } from './refusal.ts'
import { type AnyRequest, headerOf } from './request.ts'

/**
 * The agent behind a WebID that has been verified. It may say in On-Behalf-Of whom it acts for; only that principal's
 * own profile can confirm it.
 */
export async function webIdAgent(profile: Profile, request: AnyRequest, profiles: ProfileDirectory): Promise<Agent> {
  const claimed = headerOf(request, 'on-behalf-of')?.replace(/^<(.*)>$/, '$1')
  if (claimed === undefined || claimed === profile.webId) return named(profile)
  const principal = await profiles(claimed)
  if (!principal.delegates.includes(profile.webId)) {
    throw refusal('The profile named in On-Behalf-Of does not list this agent under acl:delegates.')
  }
  return { ...named(profile), onBehalfOf: named(principal) }
}

function named({ webId: id, name }: Profile): { id: string; name?: string } {
  return name ? { id, name } : { id }
}
