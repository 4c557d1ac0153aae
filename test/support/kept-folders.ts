// Folders that a release wrote, on their way into git and out again.
import { chmodSync, cpSync, readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { scratch } from './processes.ts'

export const filesIn = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((name) => join(dir, name))
    .filter((path) => statSync(path).isFile())

/** Leaves out ballast, and LevelDB's diary, which names this machine's paths. */
export function keepFolder(dir, target) {
  cpSync(dir, target, { recursive: true, filter: (path) => !/^(reserve|LOG|LOG\.old)$/.test(basename(path)) })
}

export function workingCopyOf(fixture) {
  const dir = scratch()
  cpSync(fixture, dir, { recursive: true })
  // Git keeps no such modes, and a key that others can read is refused.
  for (const path of filesIn(dir)) chmodSync(path, 0o600)
  return dir
}
