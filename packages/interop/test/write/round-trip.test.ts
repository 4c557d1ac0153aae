// Export, and then import.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { scratch } from '../../../../test/support/processes.ts'
import { readEvents } from '../../src/read/index.ts'
import { isNobody } from '../../src/read/table/cells.ts'
import { fromOwnAuditEvent } from '../../src/write/fhir/read-back.ts'
import { formatAudit, toAuditEvent } from '../../src/write/index.ts'
import { AWKWARD, anyEntry, audit, entry, UNCONFIRMED, variedAudit } from './audits.ts'

const path = join(scratch(), 'export')
const FIELDS = [
  'time',
  'subject',
  'resource',
  'label',
  'action',
  'purpose',
  'outcome',
  'reason',
  'note',
  'recipient',
  'source',
]
const anyText = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ minLength: 1 }),
  fc.string({ minLength: 1, unit: 'binary' }),
)

function keptOf({ about, ...rest }) {
  const { agent, breakGlass = false, ...use } = { ...rest, ...about?.[0] }
  const [name, role] = [agent.name ?? null, agent.role ?? null]
  return {
    ...Object.fromEntries(FIELDS.map((field) => [field, use[field] ?? null])),
    id: agent.id,
    name,
    role,
    breakGlass,
  }
}

async function importOf(text) {
  writeFileSync(path, text)
  const readings = []
  for await (const group of readEvents(path, {})) readings.push(...group)
  return readings
}

async function assertKept(entries, format, options) {
  const readings = await importOf(formatAudit(audit(entries), format, options))
  assert.is(readings.length, entries.length)
  for (const [n, { event, skipped }] of readings.entries()) assert.equal(skipped ?? keptOf(event), keptOf(entries[n]))
}

test('FHIR gives back every field exactly, whatever its text', async () => {
  await assertKept(variedAudit().entries, 'fhir')
  await assertKept(await fc.sample(anyEntry(anyText), { seed: 1, numRuns: 400 }), 'fhir')
})

test('CSV gives back every field, with or without a byte-order mark', async () => {
  // The reader trims any table's cells, gives them one kind of line end, and takes `-` for no id.
  const tidy = anyText
    .map((text) => text.replace(/\r\n?/g, '\n').trim())
    .filter((text) => text.isWellFormed() && !isNobody(text))
  const entries = await fc.sample(anyEntry(tidy), { seed: 2, numRuns: 400 })
  for (const bom of [false, true]) await assertKept(entries, 'csv', { bom })
})

test('the mark of an incomplete audit is not read as an event', async () => {
  for (const format of ['fhir', 'csv']) {
    const readings = await importOf(formatAudit(audit([entry()], UNCONFIRMED), format))
    assert.is(readings.filter(({ event }) => event).length, 1, format)
    assert.equal(
      readings.filter(({ skipped }) => skipped?.isFailure),
      [],
      format,
    )
  }
})

test('an event of ours that someone has reshaped is left to the general reader', () => {
  const event = toAuditEvent(entry(), audit([]))
  assert.ok(fromOwnAuditEvent(event))
  for (const change of [
    { meta: {} },
    { entity: [event.entity[0], ...event.entity] },
    { agent: [event.agent[0], ...event.agent] },
    { recorded: '2025-03-04T05:06:07+01:00' },
    { entity: [null, 7] },
  ])
    assert.is(fromOwnAuditEvent({ ...event, ...change }), undefined)
})

test.run()
