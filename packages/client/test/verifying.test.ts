// What a client makes of statements whose signatures hold: from nodes that lie, or that a gateway has picked.
import { decode } from '@ipld/dag-cbor'
import * as core from '@ptn/core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as made from '../../core/test/fixtures.ts'
import { Connection, get, put } from '../src/index.ts'

const { answerOf, batch, itemOf, LOG, network, nodeOf, range, view } = made
const TOKEN = made.seedOf('token')
const numberOf = (node) => range(5).findIndex((n) => nodeOf(n) === node)
const replicas = view.replicasOf(LOG).map(numberOf)
const outsiders = range(5).filter((n) => !replicas.includes(n))
const OTHER_VIEWS = [{ view: 'ab'.repeat(32) }, { charter: 2 }]

function connect(reply) {
  const call = async (route, body) =>
    route === 'view' ? body : core.encode({ view: view.id, refusals: [], ...reply(decode(body)) })
  return new Connection({ network, view, gateways: [{ url: 'the gateway', call }] })
}

async function isAcknowledged(signers, changes = {}) {
  const connection = connect((write) => ({
    receipts: signers.map((n) => made.receiptOf(n, { batch: core.sha256(write.batch), ...changes })),
  }))
  return (await put(connection, made.writerOf(0), batch.entries)).acknowledged
}

/** `serve(n, after)` gives a node's entries, and what else its answer says. */
function serving(signers, serve) {
  return connect(({ nonce, cursors }) => {
    const [[, after]] = cursors
    const pages = signers.map((n) => ({ n, ...serve(n, after) }))
    return {
      answers: pages.map(({ n, entries, ...rest }) => answerOf(n, entries.map(itemOf), { nonce, after, ...rest })),
      entries: pages.flatMap(({ entries }) => entries),
    }
  })
}

const isConfirmed = async (...how) => (await get(serving(...how), TOKEN)).confirmed
const whole = () => ({ entries: [batch.proven(0)] })

test("only the receipts of a log's replicas count, in this view, for the entries that they list", async () => {
  assert.equal(await isAcknowledged(replicas.slice(1)), [true, true, true])
  assert.equal(await isAcknowledged(replicas, { kept: [[1, 11]] }), [false, true, false])
  assert.equal(await isAcknowledged([replicas[0], ...outsiders]), [false, false, false])
  for (const changes of [...OTHER_VIEWS, { batch: made.seedOf('another batch') }])
    assert.equal(await isAcknowledged(replicas, changes), [false, false, false])
})

test("only the answers of a log's replicas count, in this view", async () => {
  assert.is(await isConfirmed(replicas.slice(1), whole), true)
  const reading = await get(serving([replicas[0], ...outsiders], whole), TOKEN)
  assert.equal([reading.confirmed, reading.problems.map(({ code }) => code)], [false, ['bad-gateway', 'unconfirmed']])
  for (const changes of OTHER_VIEWS) assert.is(await isConfirmed(replicas, () => ({ ...whole(), ...changes })), false)
})

test('a replica that is catching up, or no longer holds the log, confirms nothing', async () => {
  for (const state of ['catching-up', 'moved'])
    assert.is(await isConfirmed(replicas, () => ({ entries: [], state })), false)
})

test('pages of two epochs confirm nothing', async () => {
  const endingIn = (epoch) => (_, after) =>
    after === 0 ? { entries: [batch.proven(0)], through: 11 } : { entries: [batch.proven(1)], epoch }
  assert.is(await isConfirmed(replicas, endingIn(made.EPOCH)), true)
  assert.is(await isConfirmed(replicas, endingIn('bb'.repeat(16))), false)
})

test('a body outranks a mark, whichever comes first', async () => {
  const erased = batch.proven(0, { body: null, mark: made.marksOf([batch.entries[0].id], replicas)[0] })
  for (const keeper of replicas) {
    const connection = serving(replicas, (n) => ({ entries: [n === keeper ? batch.proven(0) : erased] }))
    assert.equal(
      (await get(connection, TOKEN)).entries.map(({ erasure }) => erasure),
      [null],
    )
  }
})

const FORGERIES = {
  'an altered entry': batch.proven(1, { body: core.utf8('forged') }),
  "another log's entry": made.batchOf([made.entryOf('astray', { log: core.logKeyOf(made.seedOf('other')) })]).proven(0),
}

for (const [name, forged] of Object.entries(FORGERIES)) {
  test(`${name} is left out, and its reader ejects the node`, async () => {
    const connection = serving(replicas, (n) => (n === replicas[0] ? { entries: [forged] } : whole()))
    const { confirmed, entries, problems } = await get(connection, TOKEN)
    assert.equal([confirmed, entries.length, problems.map(({ code }) => code)], [true, 1, ['forgery']])
    assert.equal(
      range(5).filter((n) => connection.view.isEjected(nodeOf(n))),
      [replicas[0]],
    )
  })
}

test.run()
