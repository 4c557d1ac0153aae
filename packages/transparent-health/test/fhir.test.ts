import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PtnError } from '@ptn/wrapper/public'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readFhirFolder } from '../src/fhir/folder.ts'

const scratch = mkdtempSync(join(tmpdir(), 'fhir-'))
test.after(() => rmSync(scratch, { recursive: true }))

function folderOf(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(scratch, 'case-'))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return folder
}

function bundle(...entry: object[]): string {
  return JSON.stringify({ resourceType: 'Bundle', entry }, null, 2)
}

function condition(id: string, reference: string, more: object = {}): object {
  return { resource: { resourceType: 'Condition', id, subject: { reference }, code: { text: id }, ...more } }
}

const ZOE = {
  fullUrl: 'urn:uuid:aaaa',
  resource: { resourceType: 'Patient', id: 'z', name: [{ given: ['Zoé'], family: 'Ng' }], birthDate: '1990-02' },
}

async function labelsIn(files: Record<string, string>): Promise<Record<string, string[]>> {
  const patients = await readFhirFolder(folderOf(files))
  return Object.fromEntries(patients.map(({ id, items }) => [id, items.map(({ label }) => label)]))
}

test('reads a bundle however it was saved', async () => {
  const text = bundle(ZOE, condition('gout', 'urn:uuid:aaaa', { onsetDateTime: '2020-01-31T23:30:00-05:00' }))
  const item = { section: 'conditions', id: 'gout', label: 'gout', status: undefined, date: '2020-01-31' }
  const marked = `\ufeff${text.replaceAll('\n', '\r\n')}`
  const utf16 = [text, marked].flatMap((each) => [Buffer.from(each, 'utf16le'), Buffer.from(each, 'utf16le').swap16()])
  for (const saved of [text, marked, ...utf16]) {
    const patients = await readFhirFolder(folderOf({ 'ZOE.JSON': saved }))
    assert.equal(patients, [{ id: 'z', name: 'Zoé Ng', birthDate: '1990-02', items: [item] }])
  }
})

test('passes over files that are about no patient', async () => {
  const files = {
    'zoe.json': bundle(ZOE),
    '._zoe.json': '\0\x05',
    'hospital.json': bundle({ resource: { resourceType: 'Organization' } }, { request: { method: 'DELETE' } }),
    'settings.json': 'null',
    'notes.txt': 'hello',
  }
  assert.equal(await labelsIn(files), { z: [] })
})

test('gives each item to the patient whom it names, once, across files', async () => {
  const other = { fullUrl: 'urn:uuid:bbbb', resource: { resourceType: 'Patient' } }
  const first = bundle(ZOE, other, condition('a', 'urn:uuid:bbbb'), condition('b', 'Patient/z'))
  const second = bundle(condition('c', 'https://example.org/Patient/z/_history/2'), condition('d', 'Patient/stranger'))
  assert.equal(await labelsIn({ '1.json': first, '1 copy.json': first, '2.json': second }), {
    z: ['b', 'c'],
    bbbb: ['a'],
  })
})

test('names a medication by reference, and leaves out what was entered in error', async () => {
  const medicationReference = { reference: 'Medication/m' }
  const entries = [
    { resource: { resourceType: 'Medication', id: 'm', code: { coding: [{ code: '1', display: 'Aspirin' }] } } },
    { resource: { resourceType: 'MedicationRequest', subject: { reference: 'Patient/z' }, medicationReference } },
    condition('mistake', 'Patient/z', { verificationStatus: { coding: [{ code: 'entered-in-error' }] } }),
  ]
  assert.equal(await labelsIn({ 'zoe.json': bundle(ZOE, ...entries) }), { z: ['Aspirin'] })
})

test('says in one line what is wrong with a folder', async () => {
  const withPatient = (more: object): string =>
    folderOf({ 'a.json': bundle({ resource: { ...ZOE.resource, ...more } }) })
  const cases: [string, RegExp][] = [
    [join(scratch, 'absent'), /does not exist\. Give --fhir/],
    [join(withPatient({}), 'a.json'), /is a file/],
    [folderOf({}), /has no \.json files/],
    [folderOf({ 'a.json': bundle() }), /no bundle with a Patient/],
    [folderOf({ 'a.json': '{\n"name": "Zoé",\n}' }), /a\.json: it is not valid JSON at line 3/],
    [folderOf({ 'a.json': Buffer.from(bundle(ZOE), 'latin1') }), /not saved as UTF-8/],
    [withPatient({ birthDate: '01/02/1990' }), /entry\.0\.resource\.birthDate must be a date/],
    [withPatient({ birthDate: '1990-02-30' }), /must be a day in the calendar/],
    [withPatient({ id: '..' }), /id must be/],
  ]
  for (const [folder, reason] of cases) {
    const error = await readFhirFolder(folder).catch((thrown) => thrown)
    assert.instance(error, PtnError)
    assert.match(error.message, reason)
    assert.not.match(error.message, /\n|Zoé/)
  }
})

test.run()
