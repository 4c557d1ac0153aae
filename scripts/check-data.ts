// Checks the project against public data that is not in the repository.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { checkPurposes } from './purposes.ts'
import { checkDidKey, checkEd25519, checkHpke, checkMerkle } from './vectors.ts'

const [, , folder] = process.argv
if (!folder || !existsSync(join(folder, 'vectors'))) {
  console.error('Usage: node scripts/check-data.ts FOLDER, where FOLDER holds vectors/ and synthea/.')
  process.exit(2)
}

const checks = { Ed25519: checkEd25519, HPKE: checkHpke, 'did:key': checkDidKey, 'Merkle tree': checkMerkle }
for (const [name, check] of Object.entries(checks)) {
  const count = await check(join(folder, 'vectors'))
  assert.notEqual(count, 0, `There are no vectors for ${name}.`)
  console.log(`ok    ${name} (${count})`)
}

console.log(`ok    Purposes (${checkPurposes(join(folder, 'vocab'))})`)

// Resolved at run time, which keeps test code out of the type check.
const { checkSynthea } = await import(import.meta.resolve('../test/browser/synthea.ts'))
await checkSynthea(folder)
console.log('ok    Synthea patients, in a browser')

const { checkFhirProxy } = await import(import.meta.resolve('../test/proxy/synthea.ts'))
console.log(`ok    Synthea patients, through the FHIR proxy (${await checkFhirProxy(folder)})`)
