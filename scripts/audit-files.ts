// Reads the public audit files. What is expected of them was worked out from the files themselves.
import assert from 'node:assert/strict'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { Fhir } from 'fhir'
import { type Reading, type ReadOptions, readEvents } from '../packages/interop/src/read/index.ts'
import { type Expectation, SETS } from './audit-samples.ts'

type Result = Omit<Reading, 'at'>

/** One ATNA message has no zone. */
const OPTIONS: ReadOptions = { timeZone: 'UTC' }

/** Returns the number of files. */
export async function checkAuditFiles(folder: string): Promise<number> {
  const scratch = mkdtempSync(join(tmpdir(), 'ptn-audit-files-'))
  let count = 0
  try {
    for (const [set, expectation] of Object.entries(SETS)) {
      const files = new Map<string, Reading>()
      for (const name of readdirSync(join(folder, set)).sort()) {
        const [reading, ...more] = await readAll(join(folder, set, name), OPTIONS)
        assert.ok(reading && more.length === 0, `${set}/${name} holds one resource or message.`)
        files.set(name, reading)
      }
      checkSet(set, files, expectation)
      const texts = [...files.keys()].map((name) => readFileSync(join(folder, set, name), 'utf8'))
      for (const [form, content] of Object.entries(set === 'atna' ? atnaForms(texts) : fhirForms(texts, set))) {
        const path = join(scratch, form)
        writeFileSync(path, content)
        const readings = await readAll(path, OPTIONS)
        assert.deepEqual(readings.map(resultOf), [...files.values()].map(resultOf), `${set} as ${form}`)
      }
      count += files.size
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
  const [zoneless] = await readAll(join(folder, 'atna', 'atna-record-1.xml'), {})
  assert.ok(zoneless && 'skipped' in zoneless && zoneless.skipped.isFailure)
  assert.match(zoneless.skipped.reason, /--time-zone/)
  return count
}

function checkSet(set: string, files: ReadonlyMap<string, Reading>, { counts, samples }: Expectation): void {
  const events = [...files.values()].flatMap((reading) => ('event' in reading ? [reading.event] : []))
  const skips = [...files.values()].flatMap((reading) => ('skipped' in reading ? [reading.skipped] : []))
  const passedOver = (reason: RegExp): number =>
    skips.filter((each) => !each.isFailure && reason.test(each.reason)).length
  const found = {
    files: files.size,
    events: events.length,
    entries: events.flatMap(({ about }) => about).length,
    noPatient: passedOver(/names no patient/),
    otherResources: passedOver(/not an AuditEvent/),
  }
  assert.deepEqual(found, counts, set)
  assert.equal(found.events + found.noPatient + found.otherResources, found.files, `${set} has no failure.`)
  for (const [name, sample] of Object.entries(samples)) {
    const reading = files.get(name)
    assert.ok(reading && 'event' in reading, `${set}/${name} is an event.`)
    const { about, agent, time, action } = reading.event
    assert.deepEqual([about.map(({ subject }) => subject).join(' '), agent.id, time, action], sample, `${set}/${name}`)
  }
}

function fhirForms(texts: readonly string[], set: string): Record<string, string | Buffer> {
  const resources: object[] = texts.map((text) => JSON.parse(text))
  const bundle = { resourceType: 'Bundle', type: 'collection', entry: resources.map((resource) => ({ resource })) }
  const lines = resources.map((resource) => JSON.stringify(resource)).join('\n')
  // The `fhir` package knows R4 alone, and drops what R5 has added.
  const fhir = new Fhir()
  const toXml = (resource: object): string => (set.includes('r5') ? plainXml(resource) : fhir.objToXml(resource))
  return {
    'bundle.json': JSON.stringify(bundle, null, 2),
    'array.json': JSON.stringify(resources),
    'concatenated.json': texts.join(''),
    'lines.ndjson': lines,
    'lines.ndjson.gz': gzipSync(lines),
    'bundle.xml': toXml(bundle),
    'concatenated.xml': resources.map(toXml).join('\n'),
  }
}

function atnaForms(texts: readonly string[]): Record<string, string | Buffer> {
  const syslog = texts.map((text) => `<85>1 2020-03-19T12:00:00Z host app 7 IHE+RFC-3881 - \ufeff${text}`)
  return {
    'concatenated.xml': texts.join(''),
    'wrapped.xml': `<Messages>${texts.map((text) => text.replace(/<\?xml.*?\?>/, '')).join('')}</Messages>`,
    'counted.log': syslog.map((message) => `${Buffer.byteLength(message)} ${message}`).join(''),
    'lines.log.gz': gzipSync(syslog.map((message) => message.replace(/\s+/g, ' ')).join('\r\n')),
  }
}

function plainXml(node: object): string {
  const { resourceType, text: _narrative, ...fields } = node as Record<string, unknown>
  const children = Object.entries(resourceType ? fields : node).flatMap(([name, values]) =>
    [values].flat().map((value) => {
      if (typeof value === 'object') return `<${name}>${plainXml(value)}</${name}>`
      return `<${name} value="${String(value).replace(/[&<"\n]/g, (character) => `&#${character.charCodeAt(0)};`)}"/>`
    }),
  )
  const content = children.join('')
  return resourceType ? `<${resourceType} xmlns="http://hl7.org/fhir">${content}</${resourceType}>` : content
}

async function readAll(path: string, options: ReadOptions): Promise<Reading[]> {
  const readings: Reading[] = []
  for await (const group of readEvents(path, options)) readings.push(...group)
  return readings
}

function resultOf({ at: _at, ...result }: Reading): Result {
  return result
}
