import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fallsUnder } from '../packages/core/src/index.ts'

/** Holds every pair of purposes against HL7's own hierarchy. Returns the number of codes. */
export function checkPurposes(folder: string): number {
  const { codes }: { codes: { code: string; parent: string }[] } = JSON.parse(
    readFileSync(join(folder, 'purpose-of-use-flat.json'), 'utf8'),
  )
  const lineOf = (code: string): string[] => [
    code,
    ...codes.filter((each) => each.code === code).flatMap(({ parent }) => lineOf(parent)),
  ]
  for (const { code } of codes) {
    for (const { code: allowed } of codes)
      assert.equal(fallsUnder(code, allowed), lineOf(code).includes(allowed), `${code} under ${allowed}`)
  }
  return codes.length
}
