import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as assert from 'uvu/assert'
import { fhirClient, startMedplum } from './medplum.ts'
import { startStage } from './support.ts'

const IMPERSONAL = ['Organization', 'Practitioner']
const uriOf = ({ resourceType, id }) => `${resourceType}/${id}`

/**
 * Loads each Synthea patient through the proxy and reads them back. Each audit must hold exactly the resources that the
 * server returned. Whose they are follows from the file that they came in, not from their references.
 */
export async function checkFhirProxy(dataDir: string): Promise<number> {
  const folder = join(dataDir, 'synthea')
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'))
  assert.ok(files.length > 0, `${folder} has no bundles`)
  const stage = await startStage()
  try {
    const proxy = await stage.proxy(stage.keep(await startMedplum()).base, 'fhir')
    const fhir = fhirClient(`${proxy.url}/fhir`)
    const owners = new Map()
    const expected = []
    const expect = (action, { status, json }) => {
      assert.is(status, 200)
      for (const uri of json.entry.map(({ resource }) => uriOf(resource))) {
        if (owners.has(uri)) expected.push([owners.get(uri), `${action} ${uri} success`])
      }
    }

    for (const file of files) {
      const bundle = JSON.parse(readFileSync(join(folder, file), 'utf8'))
      const loaded = await fhir('POST', '', bundle)
      const resources = loaded.json.entry.map(({ resource }) => resource)
      const patient = uriOf(resources.find(({ resourceType }) => resourceType === 'Patient'))
      for (const [at, resource] of resources.entries()) {
        if (IMPERSONAL.includes(resource.resourceType)) continue
        owners.set(uriOf(resource), patient)
        const action = bundle.entry[at].request.method === 'PUT' ? 'update' : 'create'
        expected.push([patient, `${action} ${uriOf(resource)} success`])
      }
    }
    const patients = new Set(owners.values())
    for (const type of new Set([...owners.keys()].map((uri) => uri.split('/')[0]))) {
      expect('search', await fhir('GET', `${type}?_count=1000`))
    }
    expect('search', await fhir('GET', 'Condition?_include=Condition:encounter&_elements=code'))
    for (const patient of patients) expect('read', await fhir('GET', `${patient}/$everything`))

    for (const patient of patients) {
      const lines = expected.filter(([subject]) => subject === patient).map(([, line]) => line)
      assert.equal(await stage.linesOf(patient), lines.sort())
    }
    assert.equal(proxy.reports, [])
    return expected.length
  } finally {
    await stage.stop()
  }
}
