// How one version of the charter follows another.
import * as v from 'valibot'
import { fromHex, toHex } from './bytes.ts'
import { type Charter, charterId, checkCharter, demand, signingDidSchema } from './charter.ts'
import { encode, hexOf, listOf, type Schema } from './codec.ts'
import { verify } from './ed25519.ts'
import { signingDid } from './names.ts'
import { signingInput } from './signed.ts'
import type { Signer } from './signer.ts'

/** Plain data, so that stewards can pass it around and read it as JSON. */
export interface SignedCharter {
  charter: Charter
  signatures: { steward: string; signature: string }[]
}

export const signaturesSchema: Schema<SignedCharter['signatures']> = listOf(
  v.strictObject({ steward: signingDidSchema, signature: hexOf(64) }),
  128,
)

/** Adds a steward's signature. For a first version, `network` is that version's own id. */
export function signCharter({ charter, signatures }: SignedCharter, network: string, signer: Signer): SignedCharter {
  const steward = signingDid.encode(signer.publicKey)
  const signature = toHex(signer.sign(signingInput('charter', network, encode(charter))))
  return { charter, signatures: [...signatures.filter((other) => other.steward !== steward), { steward, signature }] }
}

/** An unchanged, unsigned next version, ready to be edited. */
export function draftSuccessor(charter: Charter): Charter {
  return { ...structuredClone(charter), version: charter.version + 1, previous: charterId(charter) }
}

/** The rules of succession, signatures aside. Nothing that stored entries rely on may be taken back. */
export function checkSuccession(next: Charter, previous: Charter | undefined): void {
  checkCharter(next, previous)
  demand(next.version === (previous?.version ?? 0) + 1, `version ${next.version} is not the next one`)
  demand(next.previous === (previous ? charterId(previous) : null), 'it does not follow from the version before it')

  const nodes = new Map(next.nodes.map((node) => [node.id, node]))
  const nodesBefore = new Map(previous?.nodes.map((node) => [node.id, node]))
  for (const { id, admitted } of next.nodes) {
    demand([next.version, nodesBefore.get(id)?.admitted].includes(admitted), `node ${id} names a wrong admission`)
  }
  if (!previous) return

  demand(next.copies === previous.copies && next.quorum === previous.quorum, 'copies and quorum cannot change')
  demand(next.retention.floorSeconds >= previous.retention.floorSeconds, 'the retention floor cannot be lowered')
  for (const { id, organization } of previous.nodes) {
    demand(nodes.get(id)?.organization === organization, `node ${id} must stay listed; retire it instead`)
  }
  const organizations = new Map(next.organizations.map((organization) => [organization.id, organization]))
  for (const { id, signingKeys } of previous.organizations) {
    const kept = organizations.get(id)?.signingKeys
    demand(kept !== undefined, `organization ${id} must stay listed; retire it instead`)
    for (const { key } of signingKeys) {
      demand(kept?.some((other) => other.key === key) === true, `key ${key} must stay listed; end its validity instead`)
    }
  }
}

/**
 * Returns the version if it follows `previous` and enough of that version's stewards signed it. It comes back with just
 * enough signatures, so that it takes the same room everywhere, whatever was added to it on its way.
 */
export async function openCharter(
  signed: SignedCharter,
  network: string,
  previous: Charter | undefined,
): Promise<SignedCharter> {
  const { charter, signatures } = signed
  checkSuccession(charter, previous)
  const { stewards, threshold } = previous ?? charter
  const message = signingInput('charter', network, encode(charter))
  const valid: SignedCharter['signatures'] = []
  for (const { key } of stewards) {
    if (valid.length === threshold) break
    const signature = signatures.find(({ steward }) => steward === key)?.signature
    if (signature && (await verify(signingDid.decode(key), message, fromHex(signature))))
      valid.push({ steward: key, signature })
  }
  demand(
    valid.length >= threshold,
    `version ${charter.version} has ${valid.length} of the ${threshold} stewards' signatures that it needs`,
  )
  return { charter, signatures: valid }
}
