import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratch } from '../support/processes.ts'

/** The devnet's first four organizations, under the paper's names. */
export const [OWNERS, ORG1, ORG2, ORG3] = ['general-hospital', 'star-hospital', 'corner-pharmacy', 'mutual-insurance']

const folder = scratch()
let count = 0

export function file(...lines) {
  const path = join(folder, `${++count}.csv`)
  writeFileSync(path, lines[0] instanceof Uint8Array ? lines[0] : csv(...lines))
  return path
}

export const csv = (...lines) => lines.map((line) => `${line}\n`).join('')
