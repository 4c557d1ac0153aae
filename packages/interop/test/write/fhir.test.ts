import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { formatAudit, toAuditEvent } from '../../src/write/index.ts'
import { audit, ERASED, entry, journey, RETRACTION, UNCONFIRMED, variedAudit } from './audits.ts'
import { faultsIn, VALIDATORS } from './validators.ts'

const bundleOf = (given) => JSON.parse(formatAudit(given, 'fhir'))
const eventOf = (more) => toAuditEvent(entry(more), audit([]))
const typed = (event, code) => event.agent.filter(({ type }) => type.coding[0].code === code)
const profileOf = (event) => event.meta.profile?.[0].split('IHE.BasicAudit.')[1]

test('both validators accept every action, outcome and awkward text, and a bundle with no events', () => {
  const varied = bundleOf(variedAudit())
  const lacking = bundleOf(audit([], { ...UNCONFIRMED, erased: [ERASED] }))
  const alone = [...varied.entry, ...lacking.entry].map(({ resource }) => resource)
  for (const resource of [varied, lacking, bundleOf(audit([])), ...alone]) assert.equal(faultsIn(resource), [])
  assert.is(new Set(varied.entry.map(({ fullUrl }) => fullUrl)).size, variedAudit().entries.length)
})

test('each validator rejects a fault that is planted in a bundle', () => {
  const planted = { medplum: { recorded: '2025-03-04' }, fhir: { action: 'X' } }
  for (const [name, fault] of Object.entries(planted)) {
    const bundle = bundleOf(audit([entry()]))
    Object.assign(bundle.entry[0].resource, fault)
    assert.not.equal(VALIDATORS[name](bundle), [], name)
  }
})

test('a RESTful pattern has its codes, its three agents and its two entities', () => {
  for (const [action, profile, letter, client, server, user, role] of [
    ['read', 'PatientRead', 'R', '110152', '110153', 'IRCP', '4'],
    ['search', 'PatientQuery', 'E', '110153', '110152', 'IRCP', '24'],
    ['create', 'PatientCreate', 'C', '110153', '110152', 'AUT', '4'],
    ['update', 'PatientUpdate', 'U', '110153', '110152', 'AUT', '4'],
    ['delete', 'PatientDelete', 'D', '110150', 'custodian', 'AUT', '4'],
  ]) {
    const event = eventOf({ action, source: '192.0.2.1' })
    const { type, subtype, outcome, entity } = event
    assert.equal(
      [profileOf(event), type.code, subtype[0].code, event.action, outcome],
      [profile, 'rest', action, letter, '0'],
    )
    const slices = [client, server, user].flatMap((code) => typed(event, code))
    assert.equal(
      slices.map(({ who, network, requestor }) => [!!who, !!network, requestor]),
      [
        [true, true, false],
        [true, true, false],
        [true, false, true],
      ],
    )
    assert.is(slices[0].network.address, '192.0.2.1')
    assert.equal(
      entity.map(({ type, role }) => [type.code, role?.code]),
      [
        ['1', '1'],
        ['2', role],
        ['entry', undefined],
      ],
    )
    assert.equal(
      [!!entity[1].what, entity[1].query && atob(entity[1].query)],
      action === 'search' ? [false, entry().resource] : [true, undefined],
    )
  }
})

test('a transfer is a disclosure as its source records it', () => {
  const event = toAuditEvent(journey()[0], audit([]))
  const [[source], [recipient]] = [typed(event, '110153'), typed(event, '110152')]
  assert.equal(
    [profileOf(event), event.type.code, event.subtype[0].code],
    ['PrivacyDisclosure.Source', '110106', 'disclose'],
  )
  assert.equal(source.who, event.source.observer)
  assert.equal([source.who.display, recipient.who.display], ['General Hospital', 'Star Hospital'])
  assert.ok(source.network && recipient.network)
})

test('no profile is claimed that the outcome or the action does not meet', () => {
  for (const more of [{ outcome: 'refused' }, { action: 'use' }, { action: 'transfer', outcome: 'unknown' }])
    assert.is(profileOf(eventOf(more)), undefined)
})

test('ordinary text is in standard elements alone, and an id is never tidied into another', () => {
  const patientOf = (subject) => eventOf({ subject }).entity[0].what
  assert.is(patientOf('Patient/7').reference, 'Patient/7')
  assert.equal(patientOf('urn:oid:1.2|007').identifier, { system: 'urn:oid:1.2', value: '007' })
  assert.equal([patientOf('7').identifier, patientOf(' 7').identifier], [{ value: '7' }, { value: '" 7"' }])
  assert.not.match(JSON.stringify(eventOf({ note: 'n', reason: 'r', source: 's', breakGlass: true })), 'exact-')
})

test('a retracted entry is no event, and is counted', () => {
  const {
    entry: [only, ...others],
  } = bundleOf(audit([], { retracted: [entry({ retraction: RETRACTION })] }))
  assert.equal([only.resource.issue[0].diagnostics, others], ['Entries that were retracted are left out: 1.', []])
})

test.run()
