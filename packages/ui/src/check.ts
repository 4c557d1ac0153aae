import { type Audit, type AuditQuery, CardAuditor, walletOf } from '@ptn/client'
import { type AuditAccess, messageOf } from '@ptn/core'
import { kindOf } from './failure.ts'
import { localMemory } from './local-memory.ts'
import { localSummaries } from './local-summaries.ts'

/** Why no audit could even begin. */
export type Obstacle = 'signedOut' | 'insecure' | 'oldBrowser' | 'failed'

export interface Reading {
  audit: Audit
  auditor: CardAuditor
  cards: AuditAccess[]
}

export type CheckResult = Reading | { obstacle: Obstacle; detail?: string }

export interface Query extends Pick<AuditQuery, 'resource' | 'onProgress'> {
  /** Every entry, read anew. Otherwise the recent ones, and a summary of the rest. */
  isWhole?: boolean
  onPreview?: ((reading: Reading) => void) | undefined
}

const RECENT_ENTRIES = 1000

const memory = localMemory()

/** Cards are all that it is given: entries come from gateways, and are opened here. Never rejects. */
export async function check(findCards: () => Promise<AuditAccess[]>, query: Query): Promise<CheckResult> {
  if (!crypto.subtle) return { obstacle: 'insecure' }
  if (!(await hasX25519())) return { obstacle: 'oldBrowser' }
  try {
    return await read(await findCards(), query)
  } catch (error) {
    return kindOf(error) === 'signedOut' ? { obstacle: 'signedOut' } : { obstacle: 'failed', detail: messageOf(error) }
  }
}

export async function read(cards: AuditAccess[], { isWhole, onPreview, ...query }: Query = {}): Promise<Reading> {
  const auditor = new CardAuditor(walletOf(...cards), { memory, summaries: localSummaries() })
  const audit = await auditor.audit({
    ...query,
    recent: isWhole ? undefined : RECENT_ENTRIES,
    onPreview: onPreview && ((preview) => onPreview({ audit: preview, auditor, cards })),
  })
  return { audit, auditor, cards }
}

async function hasX25519(): Promise<boolean> {
  try {
    await crypto.subtle.generateKey('X25519', false, ['deriveBits'])
    return true
  } catch {
    return false
  }
}
