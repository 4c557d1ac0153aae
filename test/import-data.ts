// Every public audit file, through the command and a real network.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import * as assert from 'uvu/assert'
import { quietProvider } from './support/accesses.ts'
import { startCluster } from './support/cluster.ts'
import { ptnJson } from './support/processes.ts'

const SETS = ['fhir-r4-examples', 'fhir-r5-examples', 'ihe-balp', 'swiss-atc', 'atna']
const fieldsOf = ({ time, subject, resource, agent, action }) =>
  JSON.stringify([time, subject, resource, agent.id, action])

export async function checkImport(folder) {
  const files = SETS.flatMap((set) =>
    readdirSync(join(folder, set)).flatMap((name) => (name.startsWith('Consent') ? [] : join(folder, set, name))),
  )
  const cluster = await startCluster()
  const [{ dir }] = cluster.providers
  const importing = (...flags) => ptnJson('import', '--provider', dir, '--time-zone', 'UTC', ...flags, ...files)
  const provider = await quietProvider(dir)
  try {
    const [planned, first, second] = [await importing('--dry-run'), await importing(), await importing()]
    const { read, imported, duplicates, subjects } = first.json
    assert.equal([first.code, read, imported], [0, files.length, planned.json.events.length])
    assert.equal([second.json.imported, second.json.duplicates], [0, imported + duplicates])
    const audits = await Promise.all(subjects.map((subject) => provider.audit({ subject })))
    assert.ok(audits.every(({ complete }) => complete))
    assert.equal(
      audits.flatMap(({ entries }) => entries.map(fieldsOf)).sort(),
      planned.json.events.map(fieldsOf).sort(),
    )
    return `${read} events, ${imported} entries, ${duplicates} duplicates, ${first.json.skipped.length} without a patient`
  } finally {
    await provider.close()
    await cluster.stop()
  }
}
