// The keys of a simulated network, and the steward who changes its charter.
import {
  charterId,
  createSigner,
  DEFAULT_TERMS,
  draftSuccessor,
  encryptionDid,
  nodeId,
  pointOf,
  sha256,
  signCharter,
  signingDid,
  utf8,
  View,
} from '../../packages/core/src/index.ts'
import { FLOOR_MS } from './ledger.ts'

const keyOf = (name) => {
  const seed = sha256(utf8(name))
  const signer = createSigner(seed)
  return { seed, signer, id: nodeId.encode(signer.publicKey), did: signingDid.encode(signer.publicKey) }
}

const STEWARD = keyOf('steward')
export const AUTHOR = keyOf('author')
// Runs share their keys, since checking a new one costs more than a hundred messages. They differ within six bits.
export const NODE_KEYS = [
  ...new Map(
    Array.from({ length: 40 }, (_, n) => keyOf(`node ${n}`)).map((key) => [pointOf(key.id) >> 10, key]),
  ).values(),
]

const listed = ({ id, organization }, admitted) => ({ id, organization, state: 'active', admitted })

export async function found(machines, founders) {
  const organizations = [...new Set(['author', ...machines.map(({ organization }) => organization)])].map((id) => ({
    id,
    name: id,
    address: '',
    contact: '',
    signingKeys: id === 'author' ? [{ key: AUTHOR.did, from: new Date(0).toISOString(), until: null }] : [],
    encryptionKey: encryptionDid.encode(sha256(utf8(id))),
  }))
  const charter = {
    ...DEFAULT_TERMS,
    format: 1,
    name: 'simulation',
    version: 1,
    previous: null,
    stewards: [{ name: 'steward', key: STEWARD.did }],
    threshold: 1,
    organizations,
    nodes: founders.map((machine) => listed(machine, 1)),
    retention: { floorSeconds: FLOOR_MS / 1000, expirySeconds: null },
  }
  const network = charterId(charter)
  return View.open(network, {
    charters: [signCharter({ charter, signatures: [] }, network, STEWARD.signer)],
    evidence: [],
  })
}

/** The view in which each of these machines is in the given state. `active` admits it anew. */
export function amend(view, ...changes) {
  const charter = draftSuccessor(view.charter)
  for (const [machine, state] of changes) {
    if (!view.members.findNode(machine.id)) charter.nodes.push(listed(machine, charter.version))
    Object.assign(
      charter.nodes.find(({ id }) => id === machine.id),
      state === 'active' ? listed(machine, charter.version) : { state },
    )
  }
  return view.merge({
    charters: [...view.charters, signCharter({ charter, signatures: [] }, view.network, STEWARD.signer)],
    evidence: [],
  })
}
