// A proof of consent: its terms as the subject's provider has signed them, and the way to ask whether it still stands.
import { type ConsentView, Dossier, openInstrument, viewOfConsent } from '@ptn/consent'
import { cidSchema, listOf, PtnError, parse, type Schema, type Signed, signedSchema } from '@ptn/core'
import * as v from 'valibot'
import { Connection } from '../connection.ts'
import { httpGateway } from '../gateway.ts'
import { StatusLogs } from './status.ts'

/** It names no person. Whoever holds it can follow the consent's status for good. */
export interface ConsentProof {
  format: 1
  type: 'consent-proof'
  network: string
  gateways: string[]
  proof: Signed
}

export interface CheckedProof extends ConsentView {
  /** Compare it with the id of the network that you trust. */
  network: string
  /** The controller's name in the charter. */
  controllerName: string
}

export const consentProofSchema: Schema<ConsentProof> = v.object({
  format: v.literal(1),
  type: v.literal('consent-proof'),
  network: cidSchema,
  gateways: listOf(v.string(), 4096, 1),
  proof: signedSchema,
})

export function unconfirmedConsent(): PtnError {
  return new PtnError('unconfirmed', 'The network could not confirm the consent. Try again later.')
}

/** Needs no membership. Rejects unless the proof is genuine and a quorum has answered; `status` says the rest. */
export async function checkConsentProof(
  given: ConsentProof,
  options: { gateways?: readonly string[] | undefined; deadlineMs?: number | undefined } = {},
): Promise<CheckedProof> {
  const { network, gateways, proof: signed } = parse(consentProofSchema, given, 'The proof', 'invalid-input')
  const { deadlineMs } = options
  const connection = new Connection({ network, gateways: (options.gateways ?? gateways).map(httpGateway), deadlineMs })
  try {
    const { members } = await connection.syncView()
    const proof = await openInstrument(signed, members)
    if (proof.type !== 'proof' || !proof.organization)
      throw new PtnError('invalid-input', 'That is no proof of consent.')
    const home = proof.organization
    const { confirmed, filed } = await new StatusLogs(connection).read([proof.target])
    if (!confirmed) throw unconfirmedConsent()
    const standing = new Dossier({ home, members, filed }).consents.get(proof.target)
    if (!standing) throw new PtnError('not-found', 'The network has no record of this consent.')
    const controllerName = members.organization(home).name
    return { ...viewOfConsent(standing, home, new Date().toISOString()), network, controllerName }
  } finally {
    connection.close()
  }
}
