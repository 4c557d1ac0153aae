// A small network in which every key is derived from a name, so that each run sees the same bytes.
import * as fc from 'fast-check'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'

export const NOW_MS = Date.parse('2026-01-31T09:30:00.000Z')

export const seedOf = (name: string) => core.sha256(core.utf8(name))
const signers = new Map<string, core.Signer>()
export const signerOf = (name: string) => core.getOrCreate(signers, name, () => core.createSigner(seedOf(name)))
export const didOf = (name: string) => core.signingDid.encode(signerOf(name).publicKey)
export const range = (length: number) => Array.from({ length }, (_, n) => n)

export const nodeSigner = (n: number) => signerOf(`node ${n}`)
export const nodeOf = (n: number) => core.nodeId.encode(nodeSigner(n).publicKey)

export function organizationOf(n: number): core.Organization {
  return {
    id: `org-${n}`,
    name: `Organization ${n}`,
    address: '',
    contact: '',
    signingKeys: [{ key: didOf(`org-${n}`), from: '2026-01-01T00:00:00.000Z', until: null }],
    encryptionKey: core.encryptionDid.encode(seedOf(`mailbox ${n}`)),
  }
}

/** Organization n runs node n. Two of the three stewards make a version. */
export function firstCharter(organizations = 5): core.Charter {
  return {
    format: 1,
    name: 'Test network',
    version: 1,
    previous: null,
    stewards: range(3).map((n) => ({ name: `Steward ${n}`, key: didOf(`steward ${n}`) })),
    threshold: 2,
    organizations: range(organizations).map(organizationOf),
    nodes: range(organizations).map((n) => ({ id: nodeOf(n), organization: `org-${n}`, state: 'active', admitted: 1 })),
    ...structuredClone(core.DEFAULT_TERMS),
  }
}

export function signedBy(stewards: number[], charter: core.Charter, network: string): core.SignedCharter {
  return stewards.reduce((signed, n) => core.signCharter(signed, network, signerOf(`steward ${n}`)), {
    charter,
    signatures: [],
  } as core.SignedCharter)
}

export function found(charter = firstCharter()) {
  const network = core.charterId(charter)
  return core.View.open(network, { charters: [signedBy([0, 1], charter, network)], evidence: [] })
}

export function amend(view: core.View, edit: (draft: core.Charter) => unknown) {
  const draft = core.draftSuccessor(view.charter)
  edit(draft)
  return view.merge({ charters: [...view.charters, signedBy([0, 1], draft, view.network)], evidence: [] })
}

export const view = await found()
export const { network, members } = view

export const writerOf = (n: number): core.Writer => ({
  network,
  organization: `org-${n}`,
  signer: signerOf(`org-${n}`),
})

export const LOG = core.logKeyOf(seedOf('token'))

export function entryOf(text: string, header: Partial<core.Header> = {}) {
  return core.makeEntry({ kind: core.KIND.event, log: LOG, writer: 'org-0', link: null, ...header }, core.utf8(text))
}

export function batchOf(entries: core.WholeEntry[], writer = writerOf(0), nowMs = NOW_MS) {
  const tree = new core.MerkleTree(entries.map(({ headerBytes }) => headerBytes))
  const bytes = core.signBatch(writer, tree, entries.length, nowMs)
  return {
    entries,
    tree,
    bytes,
    write: core.encodeWrite(writer.network, bytes, entries),
    proven: (index: number, changes: Partial<core.ProvenParts> = {}) =>
      core.encodeProven({
        ...entries[index],
        batchBytes: bytes,
        index,
        proof: tree.prove(index),
        mark: null,
        ...changes,
      }),
  }
}

export const batch = batchOf(['first', 'second', 'third'].map((text) => entryOf(text)))

export const EPOCH = 'aa'.repeat(core.EPOCH_BYTES)
export const witnessOf = (n: number): core.Witness => ({ node: nodeOf(n), epoch: EPOCH, charter: 1, view: view.id })

/** By default, for all of `batch` at positions 11 to 13. */
export function receiptOf(n: number, changes: Partial<core.Receipt> = {}) {
  const kept = range(3).map((index): [number, number] => [index, 11 + index])
  return core.receipts.sign(nodeSigner(n), network, {
    ...witnessOf(n),
    batch: core.sha256(batch.bytes),
    kept,
    ...changes,
  })
}

/** By default, for the whole of `LOG`. */
export function answerOf(n: number, items: core.AnswerItem[], changes: Partial<core.Answer> = {}, of = network) {
  return core.answers.sign(nodeSigner(n), of, {
    ...witnessOf(n),
    log: LOG,
    nonce: seedOf('nonce'),
    state: 'ready',
    after: 0,
    through: null,
    span: null,
    items: core.packItems(items),
    ...changes,
  })
}

export function itemOf(proven: Uint8Array): core.AnswerItem {
  return { id: core.sha256(core.decodeProven(proven).headerBytes), digest: core.sha256(proven) }
}

export function marksOf(ids: Uint8Array[], voters: number[]) {
  const votes = voters.map((n) => core.signErasureVote(nodeSigner(n), network, nodeOf(n), ids, NOW_MS + n))
  return core.makeMarks(ids, votes)
}

/** Evidence that node n served an entry with another body. */
export function forgeryBy(n: number, changes: Partial<core.Answer> = {}) {
  const entry = batch.proven(0, { body: core.utf8('forged') })
  return core.encodeEvidence({ type: 'forgery', answer: answerOf(n, [itemOf(entry)], changes), entry })
}

interface Omission {
  items?: core.AnswerItem[]
  answer?: Partial<core.Answer>
  answeredBy?: number
  pledge?: Partial<core.Pledge>
}

/** Evidence that node n signed for the second entry of `batch`, at position 12, and then did not serve it. */
export function omissionBy(n: number, { items = [], answer, answeredBy = n, pledge: changes }: Omission = {}) {
  const salt = seedOf('salt')
  const pledge: core.Pledge = {
    receipt: receiptOf(n),
    batch: batch.bytes,
    header: batch.entries[1].headerBytes,
    index: 1,
    proof: core.concat(...batch.tree.prove(1)),
    ...changes,
  }
  const nonce = core.spotCheckNonce(pledge.receipt, salt)
  return core.encodeEvidence({
    type: 'omission',
    answer: answerOf(answeredBy, items, { nonce, ...answer }),
    pledge,
    salt,
  })
}

export function flipped(bytes: Uint8Array, at = 0, mask = 1) {
  const copy = Uint8Array.from(bytes)
  copy[at] ^= mask
  return copy
}

/** Compares bytes whether they are in a Buffer or not. */
export function assertBytes(actual: Uint8Array, expected: Uint8Array) {
  assert.is(core.toHex(actual), core.toHex(expected))
}

export async function assertRefused(work: () => unknown, code: core.ErrorCode, reason = /./) {
  const error = await (async () => work())().then(() => assert.unreachable(`expected ${code}`), core.expected)
  assert.is(error.code, code, `expected ${code}, and got ${error.code}: ${error.message}`)
  assert.match(error.message, reason, `expected ${reason}, and got: ${error.message}`)
}

/** Checks a property on inputs that follow from PROPERTY_SEED. PROPERTY_SCALE multiplies their number. */
export async function forAll<T>(inputs: fc.Arbitrary<T>, check: (input: T) => unknown, runs = 100) {
  const { PROPERTY_SEED = '1', PROPERTY_SCALE = '1' } = process.env
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => void (await check(input))),
    { seed: Number(PROPERTY_SEED), numRuns: runs * Number(PROPERTY_SCALE), includeErrorInReport: true },
  )
}

export const bytesOfLength = (length: number) => fc.uint8Array({ minLength: length, maxLength: length })

/** Any JavaScript string, lone surrogates included. */
export const anyText = fc.string({
  unit: fc.oneof(
    fc.string({ unit: 'binary-ascii', minLength: 1, maxLength: 1 }),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    fc.constantFrom('\ud800', '\udfff', '\ufeff', '\u2028', '"', '\\', '%'),
  ),
})
