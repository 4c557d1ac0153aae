// Wallets, questions and the staff's views, between three providers on a real network.

import { once } from 'node:events'
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CardAuditor, walletOf } from '@ptn/client'
import { claimCard } from '@ptn/client/consent'
import { deriveRecipient, PtnError, sealMail, signingDid, signPayload, toHex } from '@ptn/core'
import express from 'express'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, changeProviderSettings, idsOf, logAll, quietProvider } from '../../../test/support/accesses.ts'
import { connect, writerOf } from '../../../test/support/batches.ts'
import { startCluster } from '../../../test/support/cluster.ts'
import { codeIn, runCode } from '../../../test/support/manual.ts'
import { ptn, ptnJson, scratch } from '../../../test/support/processes.ts'
import { until } from '../../../test/support/wait.ts'
import { createAuditor } from '../../client/src/public.ts'
import { auditRoute, tracker } from '../src/adapters/express.ts'
import { Notices } from '../src/desk/notices.ts'
import { PostOffice } from '../src/desk/post-office.ts'
import { readProviderFolder } from '../src/folder.ts'

const cluster = await startCluster()
const dirs = cluster.providers.map(({ dir }) => dir)
for (const dir of dirs) changeProviderSettings(dir, { mailSeconds: 0.2 })
changeProviderSettings(dirs[2], { pseudonyms: true })
const notices = []
const [hospital, specialist, pharmacy] = await Promise.all(
  dirs
    .slice(0, 3)
    .map((dir, n) => quietProvider(dir, { onAccess: n === 0 ? (notice) => notices.push(notice) : undefined })),
)
const providers = [hospital, specialist, pharmacy]
const steven = { id: 'steven', name: 'Steven Special' }
const pris = { id: 'pris', name: 'Priscilla' }
const copies = {}

const app = express().use(express.json())
for (const [name, provider] of Object.entries({ hospital, specialist })) {
  const track = tracker(provider, { agent: () => undefined })
  app.use(`/${name}/audit`, auditRoute(provider, { subject: (request) => request.get('signed-in') }))
  app.get(
    `/${name}/labs`,
    track(name === 'hospital' ? { subject: () => 'peter' } : { origin: () => copies.specialist }),
    (_, response) => response.send('labs'),
  )
}
const server = app.listen(0, '127.0.0.1')
await once(server, 'listening')
const url = `http://127.0.0.1:${server.address().port}`

test.after(async () => {
  server.close().closeAllConnections()
  await Promise.all(providers.map((provider) => provider.close()))
  await cluster.stop()
})

const postTo = (path, body, subject = 'peter', headers = {}) =>
  fetch(url + path, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'ptn-audit': '1', 'signed-in': subject, ...headers },
  })
const claimAt = (name, subject) =>
  claimCard(cluster.network, async (body) => (await postTo(`/${name}/audit/claim`, body, subject)).json())
const flushAll = () => Promise.all(providers.map((provider) => provider.flush()))
const auditWith = (cards) => flushAll().then(() => new CardAuditor(cards).audit())
const codesOf = ({ problems }) => [...new Set(problems.map(({ code }) => code))]
const useCopies = async () => [
  ...(await logAll(specialist, [{ origin: copies.specialist, resource: '/referral', agent: steven }])),
  ...(await logAll(pharmacy, [{ origin: copies.pharmacy, resource: '/list', agent: pris, purpose: 'HMARKT' }])),
]
const claimsAt = async (provider, origin) =>
  (await provider.cards.describe({ ...JSON.parse(Buffer.from(origin, 'base64url')).card })).claims.length
const claimHasSpread = (count) =>
  until(
    'both holders have followed',
    async () =>
      (await claimsAt(specialist, copies.specialist)) === count &&
      (await claimsAt(pharmacy, copies.pharmacy)) === count,
  )

copies.specialist = (
  await specialist.fetch(`${url}/hospital/labs`, { from: 'General Hospital', agent: steven })
).copies[0].origin
copies.pharmacy = (
  await pharmacy.fetch(`${url}/specialist/labs`, { from: 'Star Hospital', agent: pris })
).copies[0].origin
const beforeClaim = await useCopies()
let afterClaim = []
let card = null

test('after a claim the wallet reads everything, and the provider cannot read what others write', async () => {
  card = await claimAt('hospital', 'peter')
  await claimHasSpread(1)
  afterClaim = await useCopies()
  const own = await logAll(hospital, [access({ subject: 'peter' })])

  const mine = await auditWith(walletOf(card))
  assert.equal([mine.complete, mine.problems, mine.entries.length], [true, [], 7])
  assert.equal(
    mine.claims.map(({ organization, isOurs }) => [organization, isOurs]),
    [['General Hospital', true]],
  )
  const theirs = await hospital.audit({ subject: 'peter' })
  assert.equal([theirs.complete, codesOf(theirs)], [false, ['needs-wallet']])
  assert.equal(
    [...beforeClaim, ...own, ...afterClaim].map((id) => idsOf(theirs).includes(id)),
    [true, true, true, false, false],
  )
})

test('a copy that is fetched after the claim is written for the wallet from the start', async () => {
  const { origin } = (await pharmacy.fetch(`${url}/hospital/labs`, { from: 'General Hospital', agent: pris })).copies[0]
  const [id] = await logAll(pharmacy, [{ origin, resource: '/fresh', agent: pris }])
  assert.equal(
    [idsOf(await auditWith(card)).includes(id), idsOf(await hospital.audit({ subject: 'peter' })).includes(id)],
    [true, false],
  )
})

test('a lost key is replaced, the new one reads the whole history, and the old wallet sees that it was replaced', async () => {
  const lost = card
  const history = idsOf(await auditWith(lost))
  card = await claimAt('hospital', 'peter')
  await claimHasSpread(2)
  const later = await useCopies()
  const recovered = await until('all channels are resealed', async () => {
    const audit = await auditWith(card)
    return audit.complete && audit
  })
  assert.equal(idsOf(recovered), [...history, ...later].sort())
  const old = await auditWith(lost)
  assert.equal(
    [codesOf(old).sort(), old.claims.map(({ isOurs }) => isOurs)],
    [
      ['key-replaced', 'needs-wallet'],
      [true, false],
    ],
  )
})

test("a member that knows a card cannot move it to a key of its own: only the card's provider can", async () => {
  const { salt, publicKey } = JSON.parse(Buffer.from(copies.pharmacy, 'base64url')).card
  const { signer, network } = await writerOf(dirs[1])
  const office = new PostOffice({
    folder: await readProviderFolder(dirs[1]),
    connection: connect(cluster),
    logbook: specialist.logbook,
  })
  const claims = ['09', '0a', '0b'].map((byte) => byte.padEnd(64, '0'))
  for (const home of ['general-hospital', 'star-hospital']) {
    const statement = signPayload(signer, 'card-news', network, {
      home,
      key: signingDid.encode(signer.publicKey),
      publicKey,
      claims,
      readers: [],
      timeMs: Date.now(),
    })
    await office.send('corner-pharmacy', 'notices', { type: 'card', salt, statement: toHex(statement) })
  }
  await until(
    'the pharmacy has read both',
    async () =>
      (await pharmacy.cards.describe({ home: 'star-hospital', publicKey, salt, claims: [] })).claims.length === 3,
  )
  assert.is(await claimsAt(pharmacy, copies.pharmacy), 2)
  const [, id] = await useCopies()
  assert.ok(idsOf(await auditWith(card)).includes(id))
})

async function noticeFrom(dir, home, { salt, publicKey, claims }) {
  const { signer, network } = await writerOf(dir)
  const payload = { home, key: signingDid.encode(signer.publicKey), publicKey, claims, readers: [], timeMs: Date.now() }
  return { type: 'card', salt, statement: toHex(signPayload(signer, 'card-news', network, payload)) }
}

test("a notice with another card's key neither spoils the card nor hands out its channels", async () => {
  const real = JSON.parse(Buffer.from(copies.pharmacy, 'base64url')).card
  const seed = new Uint8Array(32).fill(7)
  const key = toHex((await deriveRecipient(seed)).publicKey)
  const other = { salt: real.salt, publicKey: '0c'.padEnd(64, '0'), claims: [real.publicKey, key] }
  const folder = await readProviderFolder(dirs[1])
  const office = new PostOffice({ folder, connection: connect(cluster), logbook: specialist.logbook })
  // The second is what the real home signs for another patient, who claims with this card's key and then their own.
  for (const [dir, home] of [
    [dirs[1], 'star-hospital'],
    [dirs[0], 'general-hospital'],
  ]) {
    await office.send('corner-pharmacy', 'notices', await noticeFrom(dir, home, other))
    const known = () => pharmacy.cards.describe({ ...other, home, claims: [] })
    await until('the pharmacy has followed it', async () => (await known()).claims.length === 2)
  }
  const stolen = await auditWith({ ...card, provider: undefined, card: { seed: toHex(seed), salt: real.salt } })
  assert.equal([stolen.entries, (await auditWith(card)).problems], [[], []])
})

test('a notice that cannot be followed yet holds up no other', async () => {
  const key = '09'.padEnd(64, '0')
  const salts = ['01', '02'].map((byte) => byte.repeat(32))
  const notices = await Promise.all(
    salts.map((salt) => noticeFrom(dirs[0], 'general-hospital', { salt, publicKey: key, claims: [key] })),
  )
  const tried = []
  const describe = async ({ salt }) => {
    tried.push(salt)
    throw new PtnError('unconfirmed', 'Not yet.')
  }
  const post = { read: async () => ({ mail: notices.map((content) => ({ content })) }) }
  const failure = await new Notices({ ...hospital.desk, post, cards: { describe } }).read().catch((error) => error)
  assert.equal([failure.code, tried], ['unconfirmed', salts])
})

let wallet = null

test("a question asked in another provider's app reaches the entry's writer, and its answer reaches the subject", async () => {
  await logAll(specialist, [access({ subject: 'P-9', agent: steven })])
  wallet = walletOf(card, await claimAt('specialist', 'P-9'))
  const auditor = new CardAuditor(wallet)
  await auditor.audit()
  const entry = afterClaim[1]
  for (const [kind, text] of [
    ['question', 'Why <b>marketing</b>?'],
    ['flag', ''],
  ]) {
    const response = await postTo('/specialist/audit/messages', await auditor.write({ entry, kind, text }), 'P-9')
    assert.equal([response.status, (await response.json()).acknowledged], [200, true])
  }

  const { complete, threads } = await pharmacy.inbox({ agent: 'pris' })
  assert.equal(
    [complete, threads.map(({ kind, text, entry, answers }) => [kind, text, entry.id, entry.agent.name, answers])],
    [
      true,
      [
        ['flag', '', entry, 'Priscilla', []],
        ['question', 'Why <b>marketing</b>?', entry, 'Priscilla', []],
      ],
    ],
  )
  for (const inbox of [await pharmacy.inbox({ agent: 'other' }), await hospital.inbox(), await specialist.inbox()])
    assert.equal(inbox.threads, [])
  assert.is(
    (await hospital.answer({ thread: threads[1].id, agent: steven, text: 'Not ours' }).catch((error) => error)).code,
    'not-found',
  )

  await pharmacy.answer({ thread: threads[1].id, agent: pris, text: 'A mistake. Sorry.' })
  const { messages } = await auditWith(wallet)
  assert.equal(
    messages.map((each) => [each.kind, each.entry, each.organization, each.replyTo]),
    [
      ['question', entry, 'Star Hospital', null],
      ['flag', entry, 'Star Hospital', null],
      ['answer', entry, 'Corner Pharmacy', messages[0].id],
    ],
  )
  assert.equal([messages[2].text, messages[2].agent.name], ['A mistake. Sorry.', null], 'under its pseudonym')
  assert.equal(
    (await pharmacy.inbox()).threads[1].answers.map(({ text, agent }) => [text, agent.name]),
    [['A mistake. Sorry.', 'Priscilla']],
  )
  assert.equal((await hospital.audit({ subject: 'peter' })).messages, [])
})

test('questions are limited per subject, in a burst too, and junk in a mailbox is passed over', async () => {
  await logAll(hospital, [access({ subject: 'eager' })])
  const auditor = new CardAuditor(hospital.auditAccess('eager'))
  const [{ id: entry }] = (await auditor.audit()).entries
  const posting = await auditor.write({ entry, kind: 'question', text: 'Again?' })
  const responses = await Promise.all(
    Array.from({ length: 23 }, (_, n) =>
      postTo(
        '/hospital/audit/messages',
        n === 0 ? posting : { ...posting, letter: `00${toHex(Uint8Array.of(n))}` },
        'eager',
      ),
    ),
  )
  const limited = responses.filter(({ status }) => status === 429)
  assert.equal([limited.length, Number(limited[0].headers.get('retry-after')) > 80_000], [3, true])
  assert.is((await postTo('/hospital/audit/messages', posting, 'patient')).status, 200)
  assert.equal(
    (await hospital.inbox()).threads.map(({ text }) => text),
    ['Again?'],
  )
})

test("a subject cannot answer in the staff's name, nor reach one of them who has the same id", async () => {
  const [entry] = await logAll(hospital, [access({ subject: '42', agent: { id: '42', role: 'patient' } })])
  const own = hospital.auditAccess('42')
  const auditor = new CardAuditor(own)
  await auditor.audit()
  const posting = await auditor.write({ entry, kind: 'flag', text: 'Not me' })
  const letter = {
    message: { ...posting.message, kind: 'answer', replyTo: posting.message.id, text: 'We confess', agent: steven },
    card: await hospital.cards.describe('42'),
    subject: '42',
    resource: access().resource,
  }
  const to = (await connect(cluster).syncView()).members.organization(posting.to)
  for (const sealed of [posting.letter, toHex(await sealMail(to, letter, new Uint8Array(32)))])
    assert.is((await postTo('/hospital/audit/messages', { ...posting, letter: sealed }, '42')).status, 200)
  await hospital.flush()
  const [{ text, answers }] = (await hospital.inbox()).threads
  assert.equal([text, answers, (await hospital.inbox({ agent: '42' })).threads], ['Not me', [], []])
})

test('the route writes only for the signed-in subject, from its own pages, and refuses bad input', async () => {
  const wish = { resource: '/hiv', restriction: { purposes: ['TREAT'] }, subject: 'peter' }
  const attempts = [
    [wish, ''],
    [wish, 'mallory', { 'ptn-audit': '' }],
    [wish, 'mallory', { 'sec-fetch-site': 'same-site' }],
    [{ restriction: { purpose: ['TREAT'] } }, 'mallory'],
    [{ ...wish, resource: 'x'.repeat(200_000) }, 'mallory'],
    [wish, 'mallory', { 'content-type': 'application/json' }],
  ]
  const statuses = []
  for (const attempt of attempts) statuses.push((await postTo('/hospital/audit/restrictions', ...attempt)).status)
  assert.equal(statuses, [401, 403, 403, 400, 413, 200])
  assert.equal(
    await Promise.all(
      ['peter', 'mallory'].map(async (subject) => (await hospital.audit({ subject })).restrictions.length),
    ),
    [0, 1],
  )
  assert.is((await postTo('/hospital/audit/claim', { publicKey: '0'.repeat(64) }, 'mallory')).status, 400)
})

test("staff see their provider's break-glass uses, and all that one agent did, page by page", async () => {
  const nurse = { id: 'nina', name: 'Nina' }
  const ids = await logAll(
    hospital,
    Array.from({ length: 7 }, (_, n) =>
      access({ subject: `ward ${n}`, agent: nurse, breakGlass: n === 3, reason: 'Collapsed' }),
    ),
  )
  const journal = join(dirs[0], 'journal')
  assert.not.match(
    readdirSync(journal)
      .map((name) => readFileSync(join(journal, name), 'utf8'))
      .join(),
    /nina|ward |Collapsed/,
  )
  appendFileSync(join(journal, readdirSync(journal).at(-1)), '\n1 2026-01-01T00:00')
  ids.push(...(await logAll(hospital, [access({ agent: nurse })])))

  const first = await hospital.activity({ agent: 'nina', limit: 5 })
  const second = await hospital.activity({ agent: 'nina', limit: 5, before: first.next })
  assert.equal([first.complete, first.entries.length, second.next], [true, 5, null])
  assert.equal(idsOf({ entries: [...first.entries, ...second.entries] }), ids.toSorted())
  assert.equal(
    (await hospital.activity({ breakGlass: true })).entries.map(({ subject, reason }) => [subject, reason]),
    [['ward 3', 'Collapsed']],
  )
  assert.equal(
    [(await specialist.activity({ agent: 'nina' })).entries, (await hospital.activity({ agent: 'steven' })).entries],
    [[], []],
  )
  assert.is((await pharmacy.activity({ agent: 'pris', limit: 1 })).entries[0].agent.name, 'Priscilla')
})

test("the provider's hook hears of each use but the subject's own", async () => {
  notices.length = 0
  const [id] = await logAll(hospital, [
    access({ subject: 'told' }),
    access({ subject: 'told', agent: { id: 'told', role: 'patient' } }),
  ])
  assert.equal(
    notices.map((notice) => [notice.id, notice.subject, notice.agent.name]),
    [[id, 'told', 'Doctor Dee']],
  )
})

test("the manual's code runs", async () => {
  const [entry] = await logAll(hospital, [access({ subject: 'reader' })])
  const auditor = new CardAuditor(hospital.auditAccess('reader'))
  await auditor.audit()
  await postTo('/hospital/audit/messages', await auditor.write({ entry, kind: 'question', text: 'Why?' }), 'reader')
  const sent = []
  let notifying = null
  const scope = {
    provider: hospital,
    folder: dirs[0],
    openProvider: async (...given) => {
      notifying = await quietProvider(...given)
      return notifying
    },
    sendMessage: (subject) => sent.push(subject),
    createAuditor,
    wallet: hospital.auditAccess('reader'),
    draw: () => {},
    count: () => {},
  }
  for (const code of codeIn('patients.md')) await runCode(code, scope)
  await logAll(notifying, [access({ subject: 'reader', breakGlass: true, reason: 'Fainted' })])
  await notifying.close()
  assert.equal(
    [sent, (await auditWith(hospital.auditAccess('reader'))).messages.at(-1).text],
    [['reader'], 'For your referral.'],
  )
})

test('with every provider switched off, a recovery file shows everything, and evidence verifies with no network', async () => {
  const expected = idsOf(await auditWith(wallet))
  await Promise.all(providers.map((provider) => provider.close()))
  const [walletFile, evidenceFile] = ['wallet.json', 'evidence.json'].map((name) => join(scratch(), name))
  writeFileSync(walletFile, JSON.stringify(wallet))
  assert.equal(idsOf((await ptnJson('audit', '--wallet', walletFile)).json), expected)

  const auditor = new CardAuditor(wallet)
  await auditor.audit()
  const evidence = JSON.parse(auditor.evidence(afterClaim))
  await cluster.stop()
  writeFileSync(evidenceFile, JSON.stringify(evidence))
  const { code, json } = await ptnJson('verify', evidenceFile, '--network', cluster.network)
  assert.equal([code, json.proofs.map(({ entry }) => entry.id).sort()], [0, afterClaim.toSorted()])
  assert.match(
    (await ptn('verify', evidenceFile)).stdout,
    /Corner Pharmacy signed for: read of \/list, .*purpose HMARKT/,
  )

  const [a, b] = evidence.exhibits
  const altered = a.entry.slice(0, 600) + (a.entry[600] === '0' ? '1' : '0') + a.entry.slice(601)
  writeFileSync(
    evidenceFile,
    JSON.stringify({
      ...evidence,
      exhibits: [
        { ...a, key: b.key },
        { ...a, entry: altered },
      ],
    }),
  )
  const tampered = await ptnJson('verify', evidenceFile)
  assert.equal([tampered.code, tampered.json.proofs, tampered.json.problems.length], [1, [], 2])
})

test.run()
