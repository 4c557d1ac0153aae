import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { PtnError } from '@ptn/wrapper/public'
import type { Item, Patient } from '../people.ts'
import { type BundleContents, readBundle } from './bundle.ts'
import { parseJson } from './json.ts'

// Not hidden files: macOS leaves a binary `._NAME.json` beside each file that it copies.
const JSON_FILE = /^[^.].*\.json$/i
const ADVICE = 'Give --fhir a folder of FHIR R4 bundles in JSON.'

/** Files about no patient are passed over. A damaged one is an error: it might hold part of someone's record. */
export async function readFhirFolder(folder: string): Promise<Patient[]> {
  const names = await listJsonFiles(folder)
  const bundles: BundleContents[] = []
  for (const name of names) bundles.push(await readBundleFile(join(folder, name)))
  const patients = assemble(bundles)
  if (patients.length > 0) return patients
  const reason = names.length === 0 ? 'has no .json files' : 'has no bundle with a Patient in it'
  throw new PtnError('bad-folder', `The folder ${folder} ${reason}. ${ADVICE}`)
}

async function listJsonFiles(folder: string): Promise<string[]> {
  try {
    const entries = await readdir(folder, { withFileTypes: true })
    return entries.flatMap((entry) => (!entry.isDirectory() && JSON_FILE.test(entry.name) ? [entry.name] : [])).sort()
  } catch (cause) {
    const { code = '' } = cause as NodeJS.ErrnoException
    const reason = { ENOENT: 'does not exist', ENOTDIR: 'is a file' }[code] ?? `cannot be read (${code})`
    throw new PtnError('bad-folder', `The FHIR folder ${folder} ${reason}. ${ADVICE}`, { cause })
  }
}

async function readBundleFile(path: string): Promise<BundleContents> {
  try {
    return readBundle(parseJson(await readFile(path)))
  } catch (cause) {
    const message = `Cannot use ${path}: ${(cause as Error).message}. Mend the file, or move it out of the folder.`
    throw new PtnError('invalid-input', message.replace(/\p{Cc}+/gu, ' '), { cause })
  }
}

/** One patient's record may be spread over several files, or be in the folder twice. */
function assemble(bundles: readonly BundleContents[]): Patient[] {
  const records = new Map<string, { patient: Omit<Patient, 'items'>; items: Map<string, Item> }>()
  const idByReference = new Map<string, string>()
  for (const { patient, references } of bundles.flatMap(({ patients }) => patients)) {
    records.set(patient.id, { patient, items: new Map() })
    for (const reference of references) idByReference.set(reference, patient.id)
  }
  for (const { item, about } of bundles.flatMap(({ items }) => items)) {
    records.get(idByReference.get(about) ?? '')?.items.set(`${item.section}/${item.id}`, item)
  }
  return [...records.values()].map(({ patient, items }) => ({ ...patient, items: [...items.values()] }))
}
