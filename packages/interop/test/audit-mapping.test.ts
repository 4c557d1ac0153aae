import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { fromAtnaMessage } from '../src/read/atna/index.ts'
import { fromAuditEvent, fromAuditEventXml } from '../src/read/fhir/index.ts'
import { mapSubjects } from '../src/read/subject.ts'
import { auditEvent, auditEventXml, auditMessage, data, eventIn, gist, patient, system } from './audit-events.ts'

const read = (more, options = {}) => eventIn(fromAuditEvent(auditEvent(more), options))
const subjects = (more, options = {}) => gist(fromAuditEvent(auditEvent(more), options))
const coded = (code, system?) => ({ coding: [{ system, code }] })
const MRN = { system: 'urn:oid:1.2', value: '007' }

const PATIENTS = [
  [{ reference: 'Patient/7/_history/2' }, 'Patient/7'],
  [{ reference: 'PATIENT/Ab' }, 'Patient/Ab'],
  [{ reference: 'https://a.example/fhir/Patient/7/_history/2' }, 'https://a.example/fhir/Patient/7'],
  [{ reference: 'fhir/Patient/example/_history/2' }, 'fhir/Patient/example'],
  [{ reference: 'https://a.example/patients/7' }, 'https://a.example/patients/7'],
  [{ reference: 'urn:uuid:1f' }, 'urn:uuid:1f'],
  [{ reference: 'urn:uuid:1f', identifier: MRN }, 'urn:oid:1.2|007'],
  [{ reference: 'Patient?identifier=urn:oid:1.2%7C007' }, 'urn:oid:1.2|007'],
  [{ identifier: MRN }, 'urn:oid:1.2|007'],
  [{ identifier: { value: '007' } }, '007'],
  [{ identifier: { value: '007^^^&1.2&ISO' } }, 'urn:oid:1.2|007'],
  [{ identifier: { value: 2 ** 60 } }, 'failure'],
  [{ reference: '#p' }, 'failure'],
  [{ reference: 'Patient?name=Ng' }, 'failure'],
  [{ reference: 'Patient/undefined' }, 'failure'],
  [{ reference: 'Patient/' }, 'failure'],
  [{ reference: 'Group/7' }, 'failure'],
  [{ display: 'Mai Ng' }, 'failure'],
]
for (const [what, expected] of PATIENTS)
  test(`the patient ${JSON.stringify(what)} is ${expected}`, () =>
    assert.is(subjects({ entity: [patient(what)] }), expected))

const HL7_IDS = [
  ['007^^^NORTH&1.2&ISO^PI', 'urn:oid:1.2|007'],
  ['007^^^NORTH', 'NORTH|007'],
  ['007^^^NORTH&n.example&DNS', 'NORTH&n.example&DNS|007'],
  ['007^^^', '007'],
  ['007^^^^MR^WARD', '007^^^^MR^WARD'],
  ['a\\T\\b\\R\\c^^^&1.2&iso', 'urn:oid:1.2|a&b~c'],
  ['9^^^~007^^^&1.2&ISO~8^^^&1.3&ISO', 'urn:oid:1.2|007'],
  ['urn:oid:1.2|007', 'urn:oid:1.2|007'],
  ['Patient/7/_history/1', 'Patient/7'],
  ['^^^&1.2&ISO', 'failure'],
  ['<none>', 'failure'],
  ['', 'failure'],
]
for (const [id, expected] of HL7_IDS)
  test(`the ATNA patient "${id}" is ${expected}`, () =>
    assert.is(gist(fromAtnaMessage(auditMessage(id), {})), expected))

test('of several identifiers, the one that is mapped is the subject', () => {
  const options = { mapSubject: [['urn:oid:1.3|', 'Patient/']] }
  const event = eventIn(fromAtnaMessage(auditMessage('7^^^&1.2&ISO~8^^^&1.3&ISO'), options))
  assert.equal(mapSubjects(event, options).about, [{ subject: 'Patient/8', resource: 'Patient/8' }])
})

test('a contained patient goes by its identifier, in JSON and XML', () => {
  const contained = [
    { resourceType: 'Patient', id: 'p', identifier: [{ use: 'old', system: 'urn:x', value: '1' }, MRN] },
  ]
  assert.is(subjects({ contained, entity: [{ what: { reference: '#p' } }] }), 'urn:oid:1.2|007')
  const inner = '<contained><Patient><id value="p"/><identifier><value value="007"/></identifier></Patient></contained>'
  assert.is(gist(fromAuditEventXml(auditEventXml('7', inner).replace('Patient/7', '#p'), {})), '007')
})

test('a patient who is named several times is one subject, and one who only acts is none', () => {
  const entity = [patient({ identifier: MRN }), data({ reference: 'Patient/7/_history/1', identifier: MRN })]
  assert.is(subjects({ patient: { reference: 'Patient/7' }, entity }), 'Patient/7')
  const search = { type: { code: 'Patient' }, role: { code: '24' }, what: { reference: 'Patient?name=Ng' } }
  assert.is(subjects({ agent: [{ who: { reference: 'Patient/7' }, requestor: true }], entity: [search] }), 'skipped')
})

test('a path finds the patient in a place of the profile', () => {
  const url = 'https://example.no/fhir/patient-extension'
  const more = {
    extension: [
      { url: 'urn:other', valueString: 'x' },
      { url, valueReference: { identifier: MRN } },
    ],
    agent: [{ who: { reference: 'Practitioner/1' } }, { who: { reference: 'Patient/2' } }],
    entity: [{ name: 'X1', detail: [{ type: 'kvnr', valueBase64Binary: btoa('X2') }] }],
  }
  const paths = {
    [`AuditEvent.extension('${url}').valueReference`]: 'urn:oid:1.2|007',
    [`extension.where(url = '${url}').value`]: 'urn:oid:1.2|007',
    'extension(patient-extension)': 'urn:oid:1.2|007',
    'extension[1].valueReference.identifier.value': 'urn:oid:1.2|007',
    'agent.who': 'Patient/2',
    'entity.name': 'X1',
    "entity.detail.where(type='kvnr')": 'X2',
    'nowhere.near': 'skipped',
  }
  for (const [path, expected] of Object.entries(paths))
    assert.is(subjects(more, { patientPath: [path] }), expected, path)
  assert.throws(() => subjects(more, { patientPath: ['entity..what'] }), /--patient-path/)
})

test('the resource is the main data, without its version or a fragment', () => {
  const trace = { what: { identifier: { value: 't' } }, role: { code: '21' } }
  const main = data({ reference: 'Condition/1/_history/3' }, { name: 'Asthma' })
  const entity = [trace, { what: { identifier: { value: 'doc#2' } } }, main, patient({ reference: 'Patient/7' })]
  const event = read({ entity })
  assert.equal(event.about, [{ subject: 'Patient/7', resource: 'Condition/1', label: 'Asthma' }])
  assert.is(event.note, 'Other data: doc#2')
  assert.is(read({ entity: entity.toSpliced(2, 1) }).about[0].resource, 'doc%232')
})

test('with several patients, nothing in the event tells of one to another', () => {
  const event = read({
    type: { code: '110106' },
    outcome: '4',
    outcomeDesc: 'Denied for SECRET',
    purposeOfEvent: [{ text: 'SECRET asked' }],
    source: { observer: { reference: 'Patient/a' } },
    agent: [
      { who: { reference: 'Patient/a' }, name: 'SECRET', requestor: true, network: { address: 'SECRET' } },
      system('110152', 'https://b.example/Patient?name=SECRET'),
      { name: 'Mother of SECRET', requestor: false },
    ],
    entity: [
      patient({ reference: 'Patient/a', display: 'SECRET' }),
      patient({ reference: 'Patient/b' }),
      data({ reference: 'Condition/SECRET' }, { name: 'SECRET' }),
    ],
  })
  const { about, ...shared } = event
  assert.equal(about, [
    { subject: 'Patient/a', resource: 'Patient/a' },
    { subject: 'Patient/b', resource: 'Patient/b' },
  ])
  assert.not.match(JSON.stringify(shared), /SECRET|Patient\//)
  assert.equal([event.outcome, event.recipient], ['refused', 'https://b.example'])
})

test('the agent is the person who asked, or else the client, or else unknown', () => {
  const systems = [system('110152', 'destination', { network: { address: '10.0.0.2' } }), system('110153', 'source')]
  const person = { who: { reference: 'Practitioner/1' }, name: 'Ana', role: [{ text: 'Nurse' }], requestor: 'TRUE' }
  const event = read({ agent: [...systems, { who: { reference: 'Device/1' }, requestor: true }, person] })
  assert.equal(event.agent, { id: 'Practitioner/1', name: 'Ana', role: 'Nurse', kind: 'person' })
  assert.equal([event.source, event.note], ['10.0.0.2', 'Also involved: Device/1'])
  assert.equal(read({ agent: systems }).agent, { id: 'destination', name: 'destination', kind: 'process' })
  assert.is(read({ agent: systems, action: 'U' }).agent.id, 'source')
  assert.equal(read({ agent: [{ name: 'Bo', requestor: false }] }).agent, { id: 'unknown' })
})

test('an assistant acts for a professional', () => {
  const role = (code) => [coded(code, 'urn:oid:2.16.756.5.30.1.127.3.10.6')]
  const agent = [
    { name: 'Dr Ott', role: role('HCP'), requestor: false },
    { name: 'Eva', role: role('ASS'), requestor: true },
  ]
  assert.equal(read({ agent }).agent.onBehalfOf, { id: 'Dr Ott', name: 'Dr Ott' })
})

test('only an export or a disclosure is a transfer, and has a recipient', () => {
  const cases = [
    ['110106', 'ITI-43', 'R', 'transfer'],
    ['110106', 'ATC_DOC_READ', 'R', 'read'],
    ['110106', 'ATC_DOC_SEARCH', 'E', 'search'],
    ['110106', 'ATC_HPD_GROUP_ENTRY_NOTIFY', 'c', 'create'],
    ['rest', 'Disclose', 'R', 'transfer'],
    ['rest', 'PATCH', undefined, 'update'],
    ['110112', 'ITI-9', 'E', 'search'],
    ['110110', 'ITI-8', 'D', 'delete'],
    ['rest', '$validate', 'E', 'use'],
  ]
  for (const [type, subtype, action, expected] of cases) {
    const event = read({ type: { code: type }, subtype: [{ code: subtype }], action, agent: [system('110152', 'Lab')] })
    assert.equal([event.action, event.recipient], [expected, expected === 'transfer' ? 'Lab' : undefined], subtype)
  }
})

test('outcomes, in R4 and R5', () => {
  const cases = [
    [{}, 'unknown'],
    [{ outcome: 0 }, 'success'],
    [{ outcome: '4', outcomeDesc: 'Access denied' }, 'refused'],
    [{ outcome: '8', outcomeDesc: 'Connection refused' }, 'failed'],
    [{ outcome: { code: { code: 'ERROR' } } }, 'failed'],
    [{ outcome: { code: { code: 'error' }, detail: [{ text: '403 Forbidden' }] } }, 'refused'],
  ]
  for (const [more, expected] of cases) assert.is(read(more).outcome, expected, JSON.stringify(more))
})

test('a purpose keeps its system unless that is HL7’s', () => {
  const hl7 = 'http://terminology.hl7.org/CodeSystem/v3-ActReason'
  assert.is(read({}).purpose, undefined)
  assert.is(read({ purposeOfEvent: [coded('TREAT', 'urn:oid:9.9')] }).purpose, 'urn:oid:9.9|TREAT')
  const urgent = read({ authorization: [coded('etreat', hl7), { ...coded('BTG', hl7), text: 'Unconscious' }] })
  assert.equal([urgent.purpose, urgent.breakGlass, urgent.reason], ['ETREAT', true, 'Unconscious'])
  const event = '<EventTypeCode code="110127"/><PurposeOfUse csd-code="NORM" codeSystemName="2.16.756"/>'
  const override = eventIn(fromAtnaMessage(auditMessage('7', { event }), {}))
  assert.equal([override.purpose, override.breakGlass], ['urn:oid:2.16.756|NORM', true])
})

test('the time is when it occurred, and needs a zone', () => {
  assert.is(read({ occurredDateTime: '2024-03-01T09:00:00+02:00' }).time, '2024-03-01T07:00:00.000Z')
  assert.is(read({ period: { start: '2024-02-01' } }).time, '2024-03-01T10:00:00.000Z')
  const { skipped } = fromAuditEvent(auditEvent({ recorded: '2024-03-01T10:00:00' }), {})
  assert.ok(skipped.isFailure)
  assert.match(skipped.reason, '--time-zone')
})

test('the case of names and codes makes no difference', () => {
  const shout = (xml: string) => xml.replace(/<\/?\w+|[\w-]+=|"true"/g, (name) => name.toUpperCase())
  assert.equal(
    eventIn(fromAuditEventXml(shout(auditEventXml('aB')), {})),
    eventIn(fromAuditEvent(auditEvent({}, 'aB'), {})),
  )
  assert.equal(
    eventIn(fromAtnaMessage(shout(auditMessage('aB')), {})),
    eventIn(fromAtnaMessage(auditMessage('aB'), {})),
  )
})

const MAPPINGS = [
  ['urn:oid:1.2|7', ['urn:oid:1.2|=Patient/'], 'Patient/7'],
  ['urn:oid:1.23|7', ['urn:oid:1.2|=Patient/', 'urn:oid:1.2=x'], 'urn:oid:1.23|7'],
  ['urn:oid:1.2.3|7', ['urn:oid:1.2=x'], 'urn:oid:1.2.3|7'],
  ['Patient/12', ['Patient/1=a'], 'Patient/12'],
  ['https://a/Patient/7', ['https://a/=x', 'https://a/Patient/=', 'https://=y'], '7'],
  ['MRN007', ['MRN='], '007'],
  ['7', ['=Patient/'], 'Patient/7'],
  ['Patient/7', ['=Patient/'], 'Patient/7'],
  ['NORTH|7', ['=Patient/'], 'NORTH|7'],
  ['https://a/Patient/7', ['=Patient/'], 'https://a/Patient/7'],
]
for (const [subject, rules, expected] of MAPPINGS) {
  test(`${rules} maps ${subject} to ${expected}`, () => {
    const about = [subject, 'Condition/1'].map((resource) => ({ subject, resource }))
    assert.equal(
      mapSubjects({ about }, { mapSubject: rules.map((rule) => rule.split('=')) }).about,
      [expected, 'Condition/1'].map((resource) => ({ subject: expected, resource })),
    )
  })
}

test('two names that map to one subject give one entry', () => {
  const about = ['A|7', 'B|7'].map((subject) => ({ subject, resource: subject }))
  const mapSubject = ['A|', 'B|'].map((from) => [from, ''])
  assert.equal(mapSubjects({ about }, { mapSubject }).about, [{ subject: '7', resource: '7' }])
})

test.run()
