// A gateway that tampers with what it passes on, between a real client and real nodes in their own processes.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { decode, encode } from '@ipld/dag-cbor'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { createAuditor } from '../packages/client/src/public.ts'
import { access, changeProviderSettings, idsOf, logAll, manyAccesses, quietProvider } from './support/accesses.ts'
import { startDevnet } from './support/devnet.ts'
import { until } from './support/wait.ts'

const net = await startDevnet({ nodes: 3 })
const honest = net.nodes[0].gateway
const provider = await quietProvider(net.providers[0].dir)
const ids = (await logAll(provider, manyAccesses(12, 1))).sort()

const passOn = (reply) => reply
let tamper = { read: passOn, write: passOn }
const server = createServer(async (request, response) => {
  const route = request.url.split('/').at(-1)
  const body = await buffer(request)
  const ask = async (bytes) =>
    new Uint8Array(await (await fetch(honest + request.url, { method: 'POST', body: bytes })).arrayBuffer())
  if (route === 'view') return response.end(await ask(body))
  const sent = tamper.request?.(decode(body)) ?? decode(body)
  response.end(encode(tamper[route](decode(await ask(encode(sent))), sent)))
})
await once(server.listen(0, '127.0.0.1'), 'listening')
const liar = `http://127.0.0.1:${server.address().port}`

test.before.each(() => {
  tamper = { read: passOn, write: passOn }
})
test.after(async () => {
  server.closeAllConnections()
  server.close()
  await provider.close()
  await net.stop()
})

const auditThrough = (...gateways) => createAuditor({ ...provider.auditAccess('Patient/7'), gateways }).audit()
const flipLastBit = (bytes) => bytes.map((byte, at) => (at === bytes.length - 1 ? byte ^ 1 : byte))

async function assertCaught(expected) {
  const alone = await auditThrough(liar)
  assert.is(alone.complete, false)
  assert.equal([...new Set(alone.problems.map(({ code }) => code))].sort(), expected)
  assert.ok(
    idsOf(alone).every((id) => ids.includes(id)),
    'nothing false is shown',
  )
  const withAnother = await auditThrough(liar, honest)
  assert.equal([withAnother.complete, idsOf(withAnother)], [true, ids])
}

test('a gateway that passes everything on is believed', async () => {
  const audit = await auditThrough(liar)
  assert.equal([audit.complete, audit.problems, idsOf(audit)], [true, [], ids])
})

test('a newest page that was asked for from a later position, or with a lower limit, is not believed', async () => {
  const [{ resource }] = (await auditThrough(honest)).entries
  const latestThrough = (...gateways) =>
    createAuditor({ ...provider.auditAccess('Patient/7'), gateways }).latest({ resource })
  const whole = await latestThrough(honest)
  for (const [after, limit] of [
    [2 ** 52, 50],
    [null, 1],
  ]) {
    tamper.request = (request) =>
      request.cursors[0][1] === null
        ? { ...request, limit, cursors: request.cursors.map(([node]) => [node, after]) }
        : request
    assert.is((await latestThrough(liar)).confirmed, false)
    assert.equal(await latestThrough(liar, honest), whole)
  }
})

test('a dropped entry is caught', async () => {
  tamper.read = (reply) => ({
    ...reply,
    entries: reply.entries.length > 5 ? reply.entries.slice(0, -1) : reply.entries,
  })
  await assertCaught(['bad-gateway', 'unconfirmed'])
})

test('an entry dropped from the signed list as well is caught', async () => {
  const shorten = (signed) => {
    const [payload, signature] = decode(signed)
    const answer = decode(payload)
    return encode([encode({ ...answer, items: answer.items.slice(0, -64) }), signature])
  }
  tamper.read = (reply) => ({ ...reply, answers: reply.answers.map(shorten) })
  await assertCaught(['bad-gateway', 'unconfirmed'])
})

test('an altered entry is caught', async () => {
  const alter = (entry) => {
    const [header, body, ...rest] = decode(entry)
    return encode([header, flipLastBit(body), ...rest])
  }
  tamper.read = (reply) => ({ ...reply, entries: reply.entries.map(alter) })
  await assertCaught(['bad-gateway', 'unconfirmed'])
})

test('"there is nothing" is not believed', async () => {
  tamper.read = (reply) => ({ ...reply, answers: [], entries: [] })
  await assertCaught(['unconfirmed'])
})

test('one answer passed off as three is counted once', async () => {
  tamper.read = (reply) => ({ ...reply, answers: Array(3).fill(reply.answers[0]) })
  await assertCaught(['unconfirmed'])
})

test('genuine answers about another log, or another page, are caught', async () => {
  tamper.request = (read) => ({ ...read, token: flipLastBit(read.token) })
  await assertCaught(['bad-gateway', 'unconfirmed'])
  tamper.request = (read) => ({ ...read, cursors: read.cursors.map(([node]) => [node, 2 ** 52]) })
  await assertCaught(['bad-gateway', 'unconfirmed'])
})

test('entries served twice are shown once', async () => {
  tamper.read = (reply) => ({ ...reply, entries: [...reply.entries, ...reply.entries] })
  assert.equal(idsOf(await auditThrough(liar)), ids)
})

test('a replayed answer, from before the newest entry, is caught', async () => {
  const recorded = new Map()
  tamper.read = (reply, { token }) => {
    if (!recorded.has(String(token))) recorded.set(String(token), reply)
    return recorded.get(String(token))
  }
  assert.is((await auditThrough(liar)).complete, true)
  ids.push(...(await logAll(provider, manyAccesses(1, 1))))
  ids.sort()
  await assertCaught(['bad-gateway', 'unconfirmed'])
})

test('a write is not acknowledged on one receipt, repeated, forged or replayed', async () => {
  const { dir } = net.providers[1]
  changeProviderSettings(dir, { gateways: [liar] })
  const writer = await quietProvider(dir)
  let earlier = []
  tamper.write = (reply) => {
    earlier = reply.receipts
    return reply
  }
  await logAll(writer, [access()])

  let attempts = 0
  tamper.write = ({ receipts: [genuine, other], ...reply }) => {
    attempts++
    return { ...reply, receipts: [genuine, genuine, flipLastBit(other), ...earlier] }
  }
  await writer.log(access())
  await until('the writer has tried again', () => attempts >= 3)
  assert.is((await writer.status()).pending, 1)

  tamper.write = passOn
  await writer.flush({ timeoutMs: 60_000 })
  assert.is((await writer.audit({ subject: 'Patient/7' })).entries.length, 2, 'sent many times, and kept once')
  await writer.close()
})

test.run()
