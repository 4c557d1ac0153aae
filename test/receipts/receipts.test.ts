// Consents out as Kantara and FHIR, and in as FHIR, on a real network.
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { formatConsent } from '../../packages/interop/src/write/public.ts'
import { faultsIn, VALIDATORS } from '../../packages/interop/test/write/validators.ts'
import { failureOf } from '../consent/support.ts'
import { codeIn, runCode } from '../support/manual.ts'
import { ptn, ptnJson } from '../support/processes.ts'
import {
  action,
  actor,
  bundleOf,
  consentOf,
  deny,
  FULL_TERMS,
  fileOf,
  HOME,
  member,
  openHospital,
  PHARMACY,
  permit,
  policy,
  purpose,
  STAR,
  toXml,
  type,
  variedConsents,
} from './support.ts'

const { dir, provider, take, may, receipt, close } = await openHospital()
test.after(close)

const plain = (value) => JSON.parse(JSON.stringify(value))
const results = async (...given) => (await take(...given)).map(({ result }) => result)
const reach = async (subject) => [await may(subject, { to: STAR }), await may(subject, { to: PHARMACY })]
const updated = (year, more) => ({ meta: { lastUpdated: `${year}-01-01T00:00:00Z` }, ...more })
const ids = await variedConsents(provider, 'Patient/out')

test('a Kantara receipt tells the terms, the notice and the paper, and invents nothing', async () => {
  const [full, bare, noticed] = await Promise.all(ids.map((id) => receipt('Patient/out', id, 'kantara')))
  assert.match(full.collectionMethod, 'from paper')
  assert.not.match(bare.collectionMethod, 'paper')
  assert.equal(full['urn:provenance-network:consent'].terms, FULL_TERMS)
  assert.equal([bare.jurisdiction, bare.services[0].purposes[0].thirdPartyDisclosure], ['Not stated', false])
  const [{ purpose, piiCategory, thirdPartyName }] = noticed.services[0].purposes
  assert.equal(
    [noticed.jurisdiction, noticed.spiCat, purpose, piiCategory, thirdPartyName],
    ['CH', ['Health'], 'Better sleep', ['Health'], 'Corner Pharmacy'],
  )
})

test('FHIR out is valid, and back in from JSON or XML gives the same terms, decisions and paper mark', async () => {
  const { id } = await provider.consent.refuse({ subject: 'Patient/out', to: PHARMACY, purposes: ['BIORCH'] })
  const resources = await Promise.all([...ids, id].map((each) => receipt('Patient/out', each, 'fhir')))
  assert.equal(resources.flatMap(faultsIn), [])
  for (const validate of Object.values(VALIDATORS))
    assert.not.equal(validate({ ...resources[0], status: undefined }), [])
  assert.match(await failureOf(receipt('Patient/out', id, 'kantara')), 'That is a refusal')
  assert.equal(await results(bundleOf(...resources)), Array(4).fill('duplicate'))

  const study = { to: STAR, purpose: 'HRESCH', dataset: 'PATIENT', agent: { id: 'dee', role: 'doctor' } }
  const uses = [
    [{ ...study, fields: ['age'] }, true],
    [{ ...study, fields: ['age', 'address.city'] }, false],
    [{ ...study, fields: ['age'], agent: { id: 'eve', role: 'doctor' } }, false],
    [{ to: PHARMACY, purpose: 'DSRCH', fields: ['diagnosis'] }, true],
    [{ to: PHARMACY, purpose: 'BIORCH', fields: ['diagnosis'] }, false],
    [{}, true],
  ]
  const stateOf = async (subject) => {
    const { consents, refusals } = await provider.consent.of(subject)
    for (const [use, expected] of uses) assert.is(await may(subject, use), expected, JSON.stringify([subject, use]))
    const wishes = [...consents, ...refusals].map(({ terms, scope, given }) => [terms ?? scope, given.how === 'paper'])
    return new Set(plain(wishes))
  }
  const original = await stateOf('Patient/out')
  const xml = toXml(JSON.parse(JSON.stringify(bundleOf(...resources)).replaceAll('\\"', '&quot;')))
  for (const [copy, content] of [
    ['Patient/json', bundleOf(...resources)],
    ['Patient/xml', xml],
  ]) {
    const options = { mapSubject: [['Patient/out', copy]], root: 'deny' }
    assert.equal(await results(content, options), Array(4).fill('imported'))
    assert.equal(await stateOf(copy), original)
    assert.equal(await results(content, options), Array(4).fill('duplicate'))
  }
})

test("the manual's code makes the same receipt from an audit", async () => {
  await provider.flush()
  const code = codeIn('formats.md').find((each) => each.includes('formatConsent'))
  const text = await runCode(`${code}return receipt`, { formatConsent, provider, subject: 'Patient/out', id: ids[0] })
  assert.equal(JSON.parse(text), await receipt('Patient/out', ids[0], 'kantara'))
})

test('a permission keeps its exceptions, classes, actions, and its last day in the given zone', async () => {
  const exceptions = [{ type: 'deny', class: [type('Condition')] }]
  const terms = { period: { start: '2020', end: '2998-06' }, action: [action('access')], provision: exceptions }
  await take(consentOf('Patient/1', permit(STAR, { ...terms, class: [type('Condition'), type('Observation')] })), {
    timeZone: 'Europe/Zurich',
  })
  const use = { to: STAR, fields: ['Observation'] }
  const changes = [
    { at: '2998-06-30T21:59:59Z' },
    { at: '2998-06-30T22:00:00Z' },
    { fields: ['Condition'] },
    { action: 'update' },
  ]
  assert.equal(await Promise.all(changes.map((more) => may('Patient/1', { ...use, ...more }))), [
    true,
    false,
    false,
    false,
  ])

  const nurse = { type: 'deny', actor: [actor({ reference: 'Practitioner/9' })] }
  await take(consentOf('Patient/2', permit(STAR, { provision: [nurse] })), { mapActor: [['Practitioner/9', 'bill']] })
  for (const id of ['bill', 'dee']) assert.is(await may('Patient/2', { to: STAR, agent: { id } }), id === 'dee')
})

test('an opt-out with exceptions tightens the restriction, and never loosens one', async () => {
  const optOut = (provision, more) => consentOf('Patient/3', provision, { ...policy('OPTOUT'), ...more })
  const toStar = permit(STAR, { purpose: [purpose('TREAT')] })
  await provider.restrict({ subject: 'Patient/3', restriction: { roles: ['doctor'] } })
  await take(consentOf('Patient/3', toStar))
  const [{ changes }, { notes }] = await take(bundleOf(optOut(toStar), optOut(permit(PHARMACY), { id: 'c2' })))
  assert.equal(changes, [
    { type: 'restriction', restriction: { roles: ['doctor'], organizations: [HOME, STAR], purposes: ['TREAT'] } },
  ])
  assert.match(notes.join(), 'present restriction is narrower')
  await provider.flush()
  const [{ roles, organizations, purposes }] = (await provider.audit({ subject: 'Patient/3' })).restrictions
  assert.equal([roles, organizations, purposes], [['doctor'], [HOME], ['TREAT']])
  assert.equal(await results(optOut(toStar)), ['duplicate'])
})

test('--root deny is not passed over where the root only holds permissions', async () => {
  const resource = consentOf('Patient/root', { provision: [permit(STAR)] })
  const kinds = async (root) => (await take(resource, { root, dryRun: true }))[0].changes.map((each) => each.type)
  assert.equal([await kinds(), await kinds('deny')], [['consent'], ['restriction', 'consent']])
})

test('what cannot be kept is refused by its element, in JSON and XML, and nothing of it is recorded', async () => {
  const modifierExtension = [{ url: 'https://a.example/only-on-sundays', valueBoolean: true }]
  const nested = (rule) => permit(STAR, { provision: [{ type: 'deny', ...rule }] })
  const cases = [
    ['provision.type', { actor: [member(STAR)] }],
    ['provision.securityLabel', permit(STAR, { securityLabel: [{ code: 'PSY' }] })],
    ['provision.provision[0].code', nested({ code: [{ text: 'HIV' }] })],
    ['provision.provision[0].dataPeriod', nested({ dataPeriod: { start: '2015' } })],
    ['provision.provision[0].data', nested({ data: [{ meaning: 'related' }] })],
    ['provision.provision[0]', nested({})],
    ['provision.provision[0].type', permit(STAR, { provision: [permit(STAR)] })],
    ['provision.provision[0]', deny(STAR, { provision: [{ type: 'permit', purpose: [purpose('ETREAT')] }] })],
    ['provision.class', deny(STAR, { class: [type('Condition')] })],
    ['provision.period', deny(STAR, { period: { start: '2015-01', end: '2015-02' } })],
    ['provision.period.end', permit(STAR, { period: { end: '01/02/2027' } })],
    ['provision.period.end', permit(STAR, { period: { end: '' } })],
    ['provision.purpse', permit(STAR, { purpse: [purpose('TREAT')] })],
    ['provision.purpose[0]', deny(STAR, { purpose: [purpose('RESEARCH')] })],
    ['provision.modifierExtension[0]', permit(STAR, { modifierExtension })],
    ['provision.actor[0].role', { type: 'deny', actor: [actor({ reference: 'Practitioner/1' }, 'AUT')] }],
    ['provision.actor[0].reference', { type: 'deny', actor: [actor({ reference: 'CareTeam/1' })] }],
    ['provision.actor[0].reference', { type: 'deny', actor: [actor({ display: 'Bill' })] }],
    ['provision.actor[0].reference', deny('nobody-known')],
    ['modifierExtension', permit(STAR), { modifierExtension }],
    ['organization', permit(STAR), { organization: [{ display: 'Corner Pharmacy' }] }],
    ['scope', permit(STAR), { scope: { text: 'Do not resuscitate' } }],
    ['status', permit(STAR), { status: 'Active?' }],
    ['id', permit(STAR), { id: 'x'.repeat(1001) }],
  ]
  const bundle = bundleOf(...cases.map(([, provision, more]) => consentOf('Patient/4', provision, more)))
  for (const content of [bundle, toXml(bundle)]) {
    const elements = (await take(content, { mapActor: [['Bill', 'bill']] })).map(({ element }) => element)
    assert.equal(
      elements,
      cases.map(([element]) => `Consent.${element}`),
    )
  }
  const { consents, refusals } = await provider.consent.of('Patient/4')
  assert.equal([consents, refusals], [[], []])
})

test('the latest version holds, in any order and however often a history is imported', async () => {
  for (const order of ['slice', 'toReversed']) {
    const subject = `Patient/${order}`
    const versions = [
      consentOf(subject, permit(STAR), updated(2024)),
      consentOf(subject, permit(PHARMACY), updated(2025)),
    ]
    await take(bundleOf(...versions[order]()))
    assert.equal(await results(bundleOf(...versions[order]())), ['duplicate', 'duplicate'])
    assert.equal(await reach(subject), [false, true])

    assert.is(
      (await take(consentOf(subject, permit(STAR))))[0].element,
      order === 'slice' ? 'Consent.meta.lastUpdated' : undefined,
    )
    await take(consentOf(subject, permit(STAR), updated(2026)))
    assert.equal(await reach(subject), [true, false])
  }
})

test('an inactive version ends the consent, a draft does not, and only a new signing revives it', async () => {
  const version = (more) => consentOf('Patient/5', permit(STAR), more)
  assert.equal(await results(bundleOf(version({ status: 'draft' }), version(), version({ status: 'draft' }))), [
    'inactive',
    'imported',
    'inactive',
  ])
  assert.ok(await may('Patient/5', { to: STAR }))
  await take(version({ status: 'inactive', dateTime: '2024-01-01' }))
  assert.equal(await results(version(updated(2999))), ['duplicate'])
  assert.not.ok(await may('Patient/5', { to: STAR }))
  const [{ changes }] = await take(version({ dateTime: '2999' }))
  assert.ok(await may('Patient/5', { to: STAR }))
  await provider.consent.revoke({ subject: 'Patient/5', id: changes[0].id })
  assert.equal(await results(version({ dateTime: '2999' })), ['duplicate'])

  const history = (newer, older) =>
    bundleOf(
      consentOf('Patient/6', permit(STAR), { status: 'inactive', ...newer }),
      consentOf('Patient/6', permit(STAR), older),
    )
  assert.equal(await results(history(updated(2025), updated(2024))), ['inactive', 'duplicate'])
  assert.equal(await results(history()), ['inactive', 'refused'])
  assert.not.ok(await may('Patient/6', { to: STAR }))
})

test('an import never lifts a refusal, and brings back a lifted one only if it was made anew', async () => {
  const version = (more) => consentOf('Patient/7', deny(STAR), more)
  await provider.consent.grant({ subject: 'Patient/7', to: [STAR, PHARMACY] })
  const [{ changes }] = await take(version())
  assert.match((await take(version({ status: 'inactive' })))[0].notes.join(), 'still stands')
  assert.equal(await reach('Patient/7'), [false, true])
  await provider.consent.revoke({ subject: 'Patient/7', id: changes[0].id })
  assert.match((await take(version()))[0].notes.join(), 'has been lifted here')
  assert.equal(await results(version({ dateTime: '2999' })), ['imported'])
  assert.equal(await reach('Patient/7'), [false, true])
})

test('files are read as they are saved, and one that is cut off or holds no Consent says so', async () => {
  const resource = consentOf('Patient/Zoë', permit(STAR))
  const [json, patient] = [JSON.stringify(resource), { resourceType: 'Patient', id: '1' }]
  const read = (content) => take(content, { dryRun: true })
  const expected = await read(json)
  assert.is(expected[0].subject, 'Patient/Zoë')
  const xml = toXml(bundleOf(patient, resource))
  const forms = [`\ufeff${json}`, Buffer.from(`\ufeff${xml}`, 'utf16le'), gzipSync(json), [resource], xml]
  for (const form of [...forms, `${JSON.stringify(patient)}\r\n${json}\r\n`, bundleOf(bundleOf(resource))])
    assert.equal(await read(form), expected)
  for (const resourceType of ['Consent.', 'Consnet'])
    assert.equal(await results([resource, { ...resource, resourceType }], { dryRun: true }), ['imported', 'refused'])
  const [{ changes }] = await read(
    consentOf('Patient/0', permit(STAR, { period: { start: '2024-03-04 10:00:00+0200' } })),
  )
  assert.is(changes[0].terms.from, '2024-03-04T08:00:00.000Z')
  const holder = { ...patient, contained: [resource] }
  for (const form of ['', patient, json.slice(0, -1), xml.replace('</Bundle>', ''), holder, toXml(holder)])
    assert.is((await read(form)).at(-1).result, 'refused')
})

test('the commands: a dry run, an import with one refusal, a repeat and a receipt', async () => {
  const file = fileOf(
    bundleOf(
      consentOf('Patient/8', { actor: [actor({ reference: 'Organization/f001' })] }),
      consentOf('Patient/8', deny(STAR, { securityLabel: [{ code: 'PSY' }] }), { id: 'c2' }),
    ),
  )
  const command = [
    'consent',
    'import',
    '--provider',
    dir,
    '--root',
    'permit',
    '--map-actor',
    'Organization/f001=Star Hospital',
    file,
  ]
  const dry = await ptn(...command, '--dry-run')
  assert.match(dry.stdout, /Consent\.provision\.securityLabel: .*nothing was recorded: 1 imported/s)
  const { code, json } = await ptnJson(...command)
  assert.equal([code, json.read, json.imported, json.refused], [1, 2, 1, 1])
  assert.equal(await reach('Patient/8'), [true, false])

  const { id } = json.resources[0].changes[0]
  const page = readFileSync(new URL('../../docs/formats.md', import.meta.url), 'utf8')
  const [printing, importing] = page.match(/^ptn consent [^>\n]*/gm)
  const run = (line, more) => {
    const words = { ID: id, 'net/general-hospital': dir, 'Patient/7': 'Patient/8', ...more }
    return ptn(
      ...line
        .trim()
        .split(' ')
        .slice(1)
        .map((word) => words[word] ?? word),
    )
  }
  const { stdout } = await run(printing)
  assert.equal(JSON.parse(stdout), await receipt('Patient/8', id, 'fhir'))
  const again = await run(importing, { 'consent.json': fileOf(stdout) })
  assert.is(again.code, 0)
  assert.match(again.stdout, '0 imported, 1 already here')
})

test.run()
