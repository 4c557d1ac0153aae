import { type AuditAccess, auditAccessSchema, fromHex, parse } from '@ptn/core'
import { audit } from './audit.ts'
import type { Audit } from './audit-result.ts'
import { Connection } from './connection.ts'
import { httpGateway } from './gateway.ts'
import { type Memory, volatileMemory } from './memory.ts'

export interface AuditorOptions {
  /** Where to keep what was seen. By default it lasts as long as the auditor. */
  memory?: Memory | undefined
  /** How long a gateway waits for replicas. 5,000 by default. */
  deadlineMs?: number | undefined
}

export interface Auditor {
  /** The verified history of one resource, or of everything about the subject. */
  audit(query?: { resource?: string | undefined }): Promise<Audit>
}

/** For a subject's own device: `access` is what their provider's audit route gives them. */
export function createAuditor(
  access: AuditAccess,
  { memory = volatileMemory(), deadlineMs }: AuditorOptions = {},
): Auditor {
  const { network, gateways, card } = parse(auditAccessSchema, access, 'The audit access', 'invalid-input')
  const connection = new Connection({ network, gateways: gateways.map(httpGateway), deadlineMs })
  const secrets = { seed: fromHex(card.seed), salt: fromHex(card.salt) }
  return { audit: ({ resource } = {}) => audit(connection, secrets, { resource, memory }) }
}
