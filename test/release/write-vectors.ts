// Writes vectors/*.json. Each verdict is stated here, and never taken from the code under test. Cases may be added, and
// none may change: a second implementation relies on them.
import { writeFileSync } from 'node:fs'
import * as core from '../../packages/core/src/index.ts'
import { edited, FORBIDDEN, INVALID } from '../../packages/core/test/cases/charter.ts'
import { FRAMED, ids, PROVEN } from '../../packages/core/test/cases/evidence.ts'
import * as curve from '../../packages/core/test/cases/signatures.ts'
import { NOT_CANONICAL, SPELLINGS } from '../../packages/core/test/cases/spellings.ts'
import * as made from '../../packages/core/test/fixtures.ts'

const { batch, flipped, network, range, seedOf, view } = made
const inNetwork = { network, view: view.bytes }
const verdicts = (valid: boolean, cases: Record<string, object>) =>
  Object.entries(cases).map(([what, input]) => ({ what, ...input, valid }))
const asBytes = (cases: Record<string, Uint8Array>) =>
  Object.fromEntries(Object.entries(cases).map(([what, bytes]) => [what, { bytes }]))

function write(name: string, about: string, cases: object[], context = {}) {
  function hex(this: object, key: string, value: unknown) {
    return this[key] instanceof Uint8Array ? core.toHex(this[key]) : value
  }
  const head = JSON.stringify({ format: 1, about, ...context }, hex).slice(0, -1)
  const lines = cases.map((each) => JSON.stringify(each, hex))
  writeFileSync(new URL(`vectors/${name}.json`, import.meta.url), `${head},"cases":[\n${lines.join(',\n')}\n]}\n`)
}

write('encoding', 'Whether `bytes` are the one encoding of a value. If so, `value` is that value.', [
  ...[0, 23, 24, -1, 2 ** 53 - 1, null, true, 'é😀', [1, [2]], { b: 1, aa: 2 }].map((value) => ({
    what: JSON.stringify(value),
    bytes: core.encode(value),
    value,
    valid: true,
  })),
  ...NOT_CANONICAL.map(([what, bytes]) => ({ what, bytes, valid: false })),
])

write(
  'uris',
  'The canonical URI of `text`.',
  SPELLINGS.map(([text, canonical]) => ({ what: JSON.stringify(text), text, canonical })),
)

const { signingDid, encryptionDid, nodeId, cid } = core
const SPELLED = Object.entries({ signingDid, encryptionDid, nodeId, cid })
write(
  'names',
  'Whether `text` is a name of this `kind`. If so, it spells `bytes`.',
  SPELLED.flatMap(([kind, spelling], n) => {
    const bytes = seedOf(kind)
    const text = spelling.encode(bytes)
    return [
      { what: kind, kind, text, bytes, valid: true },
      ...verdicts(false, {
        [`${kind}, cut short`]: { kind, text: text.slice(0, -2) },
        [`${kind}, in upper case`]: { kind, text: text.toUpperCase() },
        [`${kind}, of another kind`]: { kind, text: SPELLED[(n + 1) % 4][1].encode(bytes) },
      }),
    ]
  }),
)

const signature = ({ A, message, signature }) => ({ key: A, message, signature })
const plain = curve.craft({})
const [R, S] = core.split(plain.signature, 32)
const twisted = (scalar: bigint) => curve.times(scalar).add(curve.TORSION[0]).toBytes()
const underTwistedKey = range(64).map((n) => curve.craft({ A: twisted(curve.secret), message: Uint8Array.of(n) }))
write('signatures', 'Whether an Ed25519 signature is valid under the rule of the protocol.', [
  ...verdicts(true, { 'an ordinary signature': signature(plain) }),
  ...verdicts(false, {
    'another message': signature({ ...plain, message: flipped(plain.message) }),
    'torsion in R': signature(curve.craft({ R: twisted(curve.nonce) })),
    'torsion in the key, where both equations hold': signature(underTwistedKey.find(({ k }) => k % 8n === 0n)),
    'the identity as key': signature(curve.craft({ a: 0n, A: curve.IDENTITY })),
    'the identity as key, in another encoding': signature(curve.craft({ a: 0n, A: curve.OTHER_IDENTITIES[0] })),
    'the identity as R': signature(curve.craft({ r: 0n, R: curve.IDENTITY })),
    'an S that is not reduced': signature({
      ...plain,
      signature: core.concat(R, curve.toBytes(curve.toNumber(S) + curve.ORDER)),
    }),
  }),
])

const successor = (edit, stewards = [0, 1], id = network) =>
  core.encode(made.signedBy(stewards, edited(core.draftSuccessor(view.charter), edit), id))
const unchanged = () => {}
// A lone surrogate has no encoding to offer.
const badEdits = [...INVALID, ...FORBIDDEN].filter(([what]) => !what.includes('UTF-8'))
write(
  'charters',
  'Whether the signed charter in `bytes` is a valid second version in this network.',
  [
    ...verdicts(
      true,
      asBytes({
        'a new member': successor((draft) => draft.organizations.push(made.organizationOf(5))),
        'a threshold of stewards, and a stranger': successor(unchanged, [9, 1, 2]),
      }),
    ),
    ...verdicts(
      false,
      asBytes({
        'one steward of two': successor(unchanged, [0]),
        'signed for another network': successor(unchanged, [0, 1], core.charterId(made.firstCharter(3))),
        ...Object.fromEntries(badEdits.map(([what, edit]) => [what, successor(edit)])),
      }),
    ),
  ],
  inNetwork,
)

write(
  'placement',
  'The bucket of a log key, and its replicas, the closest first.',
  range(16).map((n) => {
    const log = core.logKeyOf(seedOf(`token ${n}`))
    return { what: `log ${n}`, log, bucket: core.bucketOf(log), replicas: view.replicasOf(log) }
  }),
  inNetwork,
)

const [secret, salt] = [seedOf('derivation secret'), seedOf('entry salt').subarray(0, 16)]
const sealed = await Promise.all(
  ['alice', 'Patient/007', 'Zoë "😀"'].map(async (subject) => {
    const card = core.deriveCardSecrets(secret, subject)
    const { publicKey } = await core.deriveRecipient(card.seed)
    const channel = core.deriveChannel(secret, 'org-0', { publicKey, salt: card.salt })
    const resource = 'HTTP://ehr/é'
    const log = core.logKeyOf(core.resourceToken(card.salt, resource))
    const time = new Date(made.NOW_MS).toISOString()
    const content = {
      type: 'access',
      time,
      subject,
      resource,
      agent: { id: 'bob' },
      action: 'read',
      outcome: 'success',
    }
    const { headerBytes: envelopeHeader, body: envelope } = await core.sealChannel(channel)
    const body = core.sealBody(channel.secret, log, salt, core.toPlaintext(content))
    return { what: subject, subject, resource, log, envelopeHeader, envelope, body, content, valid: true }
  }),
)
const [{ content: _, ...alice }, other] = sealed
write(
  'sealing',
  "With the card that `secret` gives a subject: the `log` of a resource, and whether `body` opens, to `content`, under the envelope's channel.",
  [
    ...sealed,
    { ...alice, what: "another card's envelope", envelope: other.envelope, valid: false },
    { ...alice, what: "another card's body", body: other.body, valid: false },
    { ...alice, what: 'an altered key commitment', body: flipped(alice.body, 16), valid: false },
    { ...alice, what: 'an altered ciphertext', body: flipped(alice.body, 48), valid: false },
  ],
  { secret },
)

const erased = (voters: number[], markOf = 0) =>
  batch.proven(0, { body: null, mark: made.marksOf(ids, voters)[markOf] })
const control = made.entryOf('a', { kind: core.KIND.control })
write(
  'entries',
  'Whether the proven entry in `bytes` is genuine. If so, `id` is its id.',
  [
    ...range(3).map((n) => ({ what: `entry ${n} of 3`, bytes: batch.proven(n), id: ids[n], valid: true })),
    { what: 'erased by a quorum', bytes: erased([1, 2]), id: ids[0], valid: true },
    ...verdicts(
      false,
      asBytes({
        'another body': batch.proven(0, { body: core.utf8('forged') }),
        'another index': batch.proven(0, { index: 1 }),
        "another writer's batch": made.batchOf(batch.entries, made.writerOf(1)).proven(0),
        "a stranger's key": made.batchOf(batch.entries, { ...made.writerOf(9), organization: 'org-0' }).proven(0),
        "another network's batch": made
          .batchOf(batch.entries, { ...made.writerOf(0), network: core.charterId(made.firstCharter(3)) })
          .proven(0),
        'neither body nor mark': batch.proven(0, { body: null }),
        'both body and mark': batch.proven(0, { mark: made.marksOf(ids, [0, 1])[0] }),
        'erased by one organization, twice': erased([0, 0]),
        "another entry's mark": erased([0, 1], 1),
        'an erased control entry': made
          .batchOf([control])
          .proven(0, { body: null, mark: made.marksOf([control.id], [0, 1])[0] }),
      }),
    ),
  ],
  inNetwork,
)

write(
  'statements',
  'Whether `bytes` are a statement of this `purpose`, signed by the node that it names.',
  [
    ...verdicts(true, {
      'a receipt': { purpose: 'receipt', bytes: made.receiptOf(0) },
      'an answer': { purpose: 'answer', bytes: made.answerOf(0, [made.itemOf(batch.proven(0))]) },
    }),
    ...verdicts(false, {
      "in another node's name": { purpose: 'receipt', bytes: made.receiptOf(1, { node: made.nodeOf(0) }) },
      'by a stranger': { purpose: 'receipt', bytes: made.receiptOf(9) },
      'for another purpose': { purpose: 'answer', bytes: made.receiptOf(0) },
      'with an unknown field': { purpose: 'receipt', bytes: made.receiptOf(0, { extra: 1 }) },
    }),
  ],
  inNetwork,
)

write(
  'evidence',
  'Whether the evidence in `bytes` holds. If so, `finding` is what it shows of `node`.',
  [
    ...PROVEN.map(([what, bytes, finding]) => ({ what, bytes, finding, node: made.nodeOf(0), valid: true })),
    ...FRAMED.map(([what, bytes]) => ({ what, bytes, valid: false })),
  ],
  inNetwork,
)

const amended = await made.amend(view, (draft) => Object.assign(draft.organizations[2], { contact: 'desk' }))
const [founding, packed] = core.packHistory(amended.charters)
const documentWith = (changes: object, rest = {}) => ({
  bytes: core.encode({
    format: 1,
    charters: [founding, { ...packed, charter: { ...packed.charter, ...changes } }],
    evidence: [],
    ...rest,
  }),
})
write(
  'views',
  'View documents of this network. A valid one opens to the view with this id.',
  [
    ...verdicts(true, {
      packed: { ...documentWith({}), id: amended.id },
      'spelled out': { ...documentWith(amended.charter), id: amended.id },
      'a run in two parts': { ...documentWith({ nodes: [2, 3] }), id: amended.id },
      'an unknown field in the document': { ...documentWith({}, { novelty: 1 }), id: amended.id },
    }),
    ...verdicts(false, {
      'a run past the end': documentWith({ nodes: [6] }),
      'an empty run': documentWith({ nodes: [0, 5] }),
      'a run in place of what was signed': documentWith({ organizations: [5] }),
      'an unknown field in a charter': documentWith({ novelty: 1 }),
      'a later format': documentWith({}, { format: 2 }),
    }),
  ],
  { network },
)
