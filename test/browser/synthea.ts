import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as assert from 'uvu/assert'
import { startStage } from './stage.ts'
import { checkUntil, openAsDoctor, pressAudit, rowOf, signIn } from './steps.ts'

interface Resource {
  resourceType: string
  name?: { given: string[]; family: string }[]
  code?: { text: string }
}

/** For each Synthea patient, a doctor's access to a condition shows under its Audit button. Rejects if not. */
export async function checkSynthea(dataDir: string): Promise<void> {
  const folder = join(dataDir, 'synthea')
  const cases = readdirSync(folder).flatMap((file) => (file.endsWith('.json') ? caseIn(join(folder, file)) : []))
  assert.ok(cases.length > 0, `${folder} has no patient with a condition`)
  const stage = await startStage({ fhirDir: folder })
  try {
    for (const { name, condition } of cases) {
      const { page, faults } = await stage.visitor()
      await openAsDoctor(page, stage.url, name, 'Treatment')
      await signIn(page, stage.url, name)
      await pressAudit(page, rowOf(page, condition))
      await checkUntil(page, `doctor at General Hospital, looked at ${condition}.`, 'Confirmed by 3 of 3')
      assert.equal(faults, [])
    }
  } finally {
    await stage.close()
  }
}

/** Read apart from the app's own reader, so that the two cannot share a mistake. */
function caseIn(file: string): { name: string; condition: string }[] {
  const { entry }: { entry: { resource: Resource }[] } = JSON.parse(readFileSync(file, 'utf8'))
  const first = (type: string): Resource | undefined =>
    entry.find(({ resource }) => resource.resourceType === type)?.resource
  const name = first('Patient')?.name?.[0]
  const condition = first('Condition')?.code?.text
  return name && condition ? [{ name: [...name.given, name.family].join(' '), condition }] : []
}
