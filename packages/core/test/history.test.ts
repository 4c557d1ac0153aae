// How a network lives long: a history that stays small, limits that come before the damage, and later formats.
import { decode } from '@ipld/dag-cbor'
import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as core from '../src/index.ts'
import {
  amend,
  answerOf,
  assertRefused,
  batch,
  didOf,
  firstCharter,
  forAll,
  found,
  members,
  NOW_MS,
  network,
  range,
  seedOf,
  signedBy,
  view,
} from './fixtures.ts'

const reopen = (each: core.View) => core.View.open(each.network, core.decodeViewDocument(each.bytes))
const documentOf = (charters: unknown[], rest = {}) => core.encode({ format: 1, charters, evidence: [], ...rest })
const keyOf = (name: string) => ({ key: didOf(name), from: '2026-01-01T00:00:00.000Z', until: null })

test('a new key among a hundred organizations adds a kilobyte or so, and shares all else in memory', async () => {
  const first = await found(firstCharter(100))
  const second = await amend(first, (draft) => draft.organizations[50].signingKeys.push(keyOf('new')))
  assert.ok(second.bytes.length - first.bytes.length < 1200)
  assert.is(second.charter.nodes[7], first.charter.nodes[7])
  assert.equal((await reopen(second)).charters, second.charters)
})

test('any history survives packing, in CBOR and in JSON', () => {
  const listOf = (items) => fc.shuffledSubarray(items, { minLength: 1 })
  const { stewards, organizations, nodes } = view.charter
  const lists = fc.record({ stewards: listOf(stewards), organizations: listOf(organizations), nodes: listOf(nodes) })
  return forAll(fc.array(lists, { minLength: 1, maxLength: 5 }), (versions) => {
    const charters = versions.map((each) => structuredClone({ charter: { ...view.charter, ...each }, signatures: [] }))
    assert.equal(core.decodeViewDocument(core.encodeViewDocument({ charters, evidence: [] })).charters, charters)
    assert.equal(core.parse(core.historySchema, JSON.parse(JSON.stringify(core.packHistory(charters))), 'It'), charters)
  })
})

test('a run cannot name items that are not there, or blow a small document up', async () => {
  const withNodes = (nodes) => ({
    charter: { ...view.charter, organizations: [1], stewards: [1], nodes },
    signatures: [],
  })
  const refused = (charters, code) => assertRefused(() => core.decodeViewDocument(documentOf(charters)), code)
  await refused([withNodes([1])], 'malformed')
  for (const nodes of [[6], [5, 1], [0]]) await refused([view.charters[0], withNodes(nodes)], 'malformed')
  const full = { charter: { ...view.charter, nodes: Array(4096).fill(view.charter.nodes[0]) }, signatures: [] }
  await refused([full, withNodes([4096, view.charter.nodes[0]])], 'malformed')
  assert.is(core.decodeViewDocument(documentOf([full, ...Array(975).fill(withNodes([4096]))])).charters.length, 976)
  await refused([full, ...Array(976).fill(withNodes([4096]))], 'too-large')
})

test('an item that is new in a version is checked, whatever it shares with the one before', async () => {
  const edit = (draft) => Object.assign(draft.organizations[1], { name: 'Bell\u0007' })
  await assertRefused(() => amend(view, edit), 'bad-charter', /organizations\.1\.name/)
})

test('signatures that were added on the way take no room', async () => {
  const draft = core.draftSuccessor(view.charter)
  const junk = range(100).map((n) => ({ steward: didOf(`nobody ${n}`), signature: '00'.repeat(64) }))
  const sizeWith = async (signatures) =>
    (await view.merge({ charters: [...view.charters, { charter: draft, signatures }], evidence: [] })).bytes.length
  assert.is(
    await sizeWith([...junk, ...signedBy([0, 1, 2], draft, network).signatures]),
    await sizeWith(signedBy([1, 2], draft, network).signatures),
  )
})

test('a version or evidence without room is refused, and the fullest view can still be passed on', async () => {
  const bulk = (text) => range(32).map((n) => ({ name: `bulk-${n}`, value: text.repeat(200) }))
  const swell = (draft) => {
    const extensions = bulk(String.fromCharCode(0x4e00 + draft.version))
    for (const organization of draft.organizations) Object.assign(organization, { extensions })
    for (const node of draft.nodes) node.admitted = draft.version
  }
  let full = await found(firstCharter(20))
  for (let n = 0; n < 20; n++) full = await amend(full, swell)
  await assertRefused(() => amend(full, swell), 'too-large', /no room for this version/)

  const entry = new Uint8Array(core.LIMITS.provenBytes)
  const items = Array(core.LIMITS.pageEntries).fill({ id: seedOf('id'), digest: core.sha256(entry) })
  const evidence = range(56).map((n) => {
    const answer = answerOf(n % 20, items, { charter: 1 + Math.floor(n / 20) }, full.network)
    return core.encodeEvidence({ type: 'forgery', answer, entry })
  })
  full = await full.merge({ ...full.document, evidence: evidence.slice(1) })
  await assertRefused(() => full.merge({ ...full.document, evidence }), 'too-large', /no room for more evidence/)
  assert.ok(full.bytes.length < core.LIMITS.messageBytes - 1024)
  assert.is((await reopen(full)).id, full.id)
})

test('a later format is refused as that, and not as damage', async () => {
  const later = { charter: { ...view.charter, format: 2, novelty: true }, signatures: [] }
  for (const bytes of [documentOf([view.charters[0], later]), documentOf([], { format: 2 })])
    await assertRefused(() => core.decodeViewDocument(bytes), 'unsupported-version', /format 2, which needs a newer/)
})

test('a later release may add extensions to a charter, and fields to what nobody signs', async () => {
  const extensions = [{ name: 'motto', value: 'Care' }]
  const extended = await amend(view, (draft) => Object.assign(draft, { extensions }))
  assert.equal((await reopen(extended)).charter.extensions, extensions)

  const novelty = { novelty: true }
  assert.equal(core.decodeViewDocument(documentOf([...view.charters], novelty)).charters, view.charters)
  assert.is(
    (await core.openWrite(core.encode({ ...decode(batch.write), ...novelty }), members, NOW_MS)).entries.length,
    3,
  )
  const cursors = [[view.charter.nodes[0].id, 0]]
  const read = { network, token: seedOf('token'), nonce: seedOf('nonce'), limit: 1, deadlineMs: 1, cursors }
  assert.equal(core.parse(core.readRequestSchema, { ...read, ...novelty }, 'It'), read)
})

test.run()
