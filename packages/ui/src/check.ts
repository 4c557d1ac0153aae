import { type Audit, CardAuditor, walletOf } from '@ptn/client'
import { type AuditAccess, messageOf } from '@ptn/core'
import { kindOf } from './failure.ts'
import { localMemory } from './local-memory.ts'

/** Why no audit could even begin. */
export type Obstacle = 'signedOut' | 'insecure' | 'oldBrowser' | 'failed'

export interface Reading {
  audit: Audit
  auditor: CardAuditor
  cards: AuditAccess[]
}

export type CheckResult = Reading | { obstacle: Obstacle; detail?: string }

const memory = localMemory()

/** Cards are all that it is given: entries come from gateways, and are opened here. Never rejects. */
export async function check(findCards: () => Promise<AuditAccess[]>, resource?: string): Promise<CheckResult> {
  if (!crypto.subtle) return { obstacle: 'insecure' }
  if (!(await hasX25519())) return { obstacle: 'oldBrowser' }
  try {
    return await read(await findCards(), resource)
  } catch (error) {
    return kindOf(error) === 'signedOut' ? { obstacle: 'signedOut' } : { obstacle: 'failed', detail: messageOf(error) }
  }
}

export async function read(cards: AuditAccess[], resource?: string): Promise<Reading> {
  const auditor = new CardAuditor(walletOf(...cards), { memory })
  return { audit: await auditor.audit({ resource }), auditor, cards }
}

async function hasX25519(): Promise<boolean> {
  try {
    await crypto.subtle.generateKey('X25519', false, ['deriveBits'])
    return true
  } catch {
    return false
  }
}
