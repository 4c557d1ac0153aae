// Nobody else can open a slot while its process lives, so each posts how it stands for the others to read.
import { readdir, rename, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { readJson } from '@ptn/host'
import * as v from 'valibot'

const FILE = 'backlog.json'
const backlogSchema = v.object({
  pending: v.number(),
  oldestAtMs: v.nullable(v.number()),
  problem: v.nullable(v.string()),
})

export type Backlog = v.InferOutput<typeof backlogSchema>
export const NO_BACKLOG: Backlog = { pending: 0, oldestAtMs: null, problem: null }

/** Not synced: it is a report, and the outbox is the truth. */
export async function postBacklog(slot: string, backlog: Backlog): Promise<void> {
  const path = join(slot, FILE)
  if (backlog.pending === 0) return rm(path, { force: true })
  await writeFile(`${path}.tmp`, JSON.stringify({ format: 1, ...backlog }))
  await rename(`${path}.tmp`, path)
}

export async function readOtherBacklogs(slot: string): Promise<Backlog[]> {
  const root = dirname(slot)
  const others = (await readdir(root)).filter((name) => name !== basename(slot))
  return Promise.all(others.map((name) => readJson(join(root, name, FILE), backlogSchema).catch(() => NO_BACKLOG)))
}
