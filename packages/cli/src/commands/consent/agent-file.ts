// An agent's secret file, and the file in which a delegation travels to it.
import {
  type AgentFile,
  agentFileSchema,
  CONSENT_LIMITS,
  keyOf,
  type Mandate,
  mandatesOf,
  type Power,
  personOf,
} from '@ptn/consent'
import { cidSchema, expected, fromHex, listOf, PtnError, type Signed, signedSchema } from '@ptn/core'
import { readJson, writeJson } from '@ptn/host'
import * as v from 'valibot'
import { expectNetwork } from '../../charter/source.ts'

const delegationFileSchema = v.strictObject({
  format: v.literal(1),
  type: v.literal('delegation'),
  network: cidSchema,
  delegations: listOf(signedSchema, CONSENT_LIMITS.chain, 1),
})

export async function readAgentFile(path: string, network?: string): Promise<AgentFile> {
  const agent = await readJson(path, agentFileSchema)
  expectNetwork(path, agent.network, network)
  return agent
}

export function publicKeyOf({ network, seed }: AgentFile): string {
  return keyOf(personOf(network, fromHex(seed)))
}

/** The new delegation first, and then those above it. It holds no key, but names people. */
export function writeDelegationFile(path: string, network: string, delegations: Signed[]): Promise<void> {
  return writeJson(path, { format: 1, type: 'delegation', network, delegations }, { create: true, secret: true })
}

export async function readDelegationFile(path: string, network: string): Promise<Signed[]> {
  const file = await readJson(path, delegationFileSchema)
  expectNetwork(path, file.network, network)
  return file.delegations
}

/** At least one. */
export function mandatesIn(agent: AgentFile, power: Power): Mandate[] {
  const mandates = mandatesOf(agent, power)
  if (mandates.length > 0) return mandates
  throw new PtnError('refused', `${agent.name} has no unexpired delegation with the power to ${power}.`)
}

/** Those from one organization. It has to be named, with `flag`, only if there are several. */
export function underRoot(mandates: readonly Mandate[], root: string | undefined, flag: string): Mandate[] {
  const roots = [...new Set(mandates.map((mandate) => mandate.root))]
  if (root === undefined ? roots.length === 1 : roots.includes(root))
    return mandates.filter((mandate) => mandate.root === (root ?? mandate.root))
  throw new PtnError('invalid-input', `Give ${flag} as one of those that can be acted for here: ${roots.join(', ')}.`)
}

/** An agent may hold several delegations, of which only some reach far enough. Fails as the first does. */
export function firstThatServes<T>(mandates: readonly Mandate[], use: (mandate: Mandate) => T): T {
  let failure: PtnError | undefined
  for (const mandate of mandates) {
    try {
      return use(mandate)
    } catch (error) {
      failure ??= expected(error)
    }
  }
  throw failure
}
