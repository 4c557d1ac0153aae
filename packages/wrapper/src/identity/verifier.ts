import { getOrCreate } from '@ptn/core'
import type { Agent } from '../access.ts'
import type { AnyRequest } from './request.ts'

/**
 * Resolves to the agent, or to `undefined` if the request has no credential of this kind. Rejects with a PtnError of
 * code `unauthenticated` if it has one that cannot be confirmed.
 */
export type Verifier = (request: AnyRequest) => Promise<Agent | undefined>

/** The tracker asks again when the response leaves. By then the token may have expired, and its proof is spent. */
export function oncePerRequest(verify: Verifier): Verifier {
  const answers = new WeakMap<AnyRequest, Promise<Agent | undefined>>()
  return (request) => getOrCreate(answers, request, () => verify(request))
}
