import { type Audit, createAuditor } from '@ptn/client'
import { messageOf } from '@ptn/core'
import { localMemory } from './local-memory.ts'

/** Why no audit could even begin. */
export type Obstacle = 'signedOut' | 'insecure' | 'oldBrowser' | 'failed'

export type CheckResult = { audit: Audit } | { obstacle: Obstacle; detail?: string }

const ACCESS_TIMEOUT_MS = 15_000

const memory = localMemory()

/** The app hands over the subject's card and nothing else: entries come from gateways, and are opened here. */
export async function checkAsSignedIn(accessUrl: URL, resource: string | undefined): Promise<CheckResult> {
  if (!crypto.subtle) return { obstacle: 'insecure' }
  if (!(await hasX25519())) return { obstacle: 'oldBrowser' }
  try {
    // Asked every time: the card must not outlive the sign-in.
    const response = await fetch(accessUrl, { redirect: 'manual', signal: AbortSignal.timeout(ACCESS_TIMEOUT_MS) })
    // Many apps send a stranger to their sign-in page before our route is reached.
    if (response.status === 401 || response.type === 'opaqueredirect') return { obstacle: 'signedOut' }
    if (!response.ok) return { obstacle: 'failed', detail: `${accessUrl.pathname}: HTTP ${response.status}` }
    return { audit: await createAuditor(await response.json(), { memory }).audit({ resource }) }
  } catch (error) {
    return { obstacle: 'failed', detail: messageOf(error) }
  }
}

async function hasX25519(): Promise<boolean> {
  try {
    await crypto.subtle.generateKey('X25519', false, ['deriveBits'])
    return true
  } catch {
    return false
  }
}
