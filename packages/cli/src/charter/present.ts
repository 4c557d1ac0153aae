import { plural, print, printTable } from '../output.ts'
import { changesIn } from './changes.ts'
import type { CharterFile } from './charter-file.ts'
import { fingerprintOf } from './fingerprint.ts'

export interface Summary {
  network: string
  version: number
  fingerprint: string
  changes: string[]
  signedBy: string[]
  signaturesMissing: number
}

export function summaryOf(file: CharterFile, { full }: { full?: boolean | undefined } = {}): Summary {
  const { network, charter, before, signers, signaturesMissing } = file
  return {
    network,
    version: charter.version,
    fingerprint: fingerprintOf(charter),
    changes: changesIn(charter, full ? undefined : before?.charter),
    signedBy: signers.map(({ name }) => name),
    signaturesMissing,
  }
}

export function signatureState({ signers, signaturesMissing }: CharterFile): string {
  const signed = signers.length > 0 ? `Signed by ${signers.map(({ name }) => name).join(', ')}.` : 'Not signed.'
  return `${signed} ${signaturesMissing > 0 ? `It needs ${plural(signaturesMissing, 'more signature')}.` : 'That is enough.'}`
}

export function printCharter(file: CharterFile, options: { full?: boolean | undefined } = {}): void {
  const { network, version, fingerprint, changes } = summaryOf(file, options)
  const relation = file.before && !options.full ? `differs from version ${version - 1} in this` : 'says'
  print(`Version ${version} of the charter of ${file.charter.name} ${relation}:`, '')
  print(...(changes.length > 0 ? changes : ['Nothing.']).map((line) => `  ${line}`), '')
  printTable([
    ['Network', network],
    ['Fingerprint', fingerprint],
    ['Signatures', signatureState(file)],
  ])
}
