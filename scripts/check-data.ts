// Checks the project against public data that is not in the repository.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { checkAuditFiles } from './audit-files.ts'
import { checkExchangeTables } from './exchange-tables.ts'
import { checkProvTerms } from './prov-terms.ts'
import { checkPurposes } from './purposes.ts'
import { checkDidKey, checkEd25519, checkHpke, checkMerkle } from './vectors.ts'

const [, , folder] = process.argv
if (!folder || !existsSync(join(folder, 'vectors'))) {
  console.error('Usage: node scripts/check-data.ts FOLDER, where FOLDER holds vectors/, synthea/ and the audit files.')
  process.exit(2)
}

const checks = { Ed25519: checkEd25519, HPKE: checkHpke, 'did:key': checkDidKey, 'Merkle tree': checkMerkle }
for (const [name, check] of Object.entries(checks)) {
  const count = await check(join(folder, 'vectors'))
  assert.notEqual(count, 0, `There are no vectors for ${name}.`)
  console.log(`ok    ${name} (${count})`)
}

console.log(`ok    Purposes (${checkPurposes(join(folder, 'vocab'))})`)
console.log(`ok    PROV-O terms (${await checkProvTerms(folder)})`)
console.log(`ok    Audit files (${await checkAuditFiles(folder)})`)
console.log(`ok    Exchange tables, through ptn exchange preview (${checkExchangeTables(join(folder, 'exchange'))})`)

// Resolved at run time, which keeps test code out of the type check.
const { checkImport } = await import(import.meta.resolve('../test/import-data.ts'))
console.log(`ok    Audit files, through ptn import (${await checkImport(folder)})`)

const { checkConsentExamples, checkKantara } = await import(import.meta.resolve('../test/receipts/public-data.ts'))
console.log(`ok    Kantara receipts (${await checkKantara(join(folder, 'kantara'))})`)
console.log(`ok    FHIR Consent examples (${await checkConsentExamples(join(folder, 'fhir-r4-examples'))})`)

const { checkSynthea } = await import(import.meta.resolve('../test/browser/synthea.ts'))
await checkSynthea(folder)
console.log('ok    Synthea patients, in a browser')

const { checkFhirProxy } = await import(import.meta.resolve('../test/proxy/synthea.ts'))
console.log(`ok    Synthea patients, through the FHIR proxy (${await checkFhirProxy(folder)})`)
