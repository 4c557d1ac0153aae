import { join } from 'node:path'
import type { Memory } from '@ptn/client'
import { hexOf, type PtnError } from '@ptn/core'
import { readJson, writeJson } from '@ptn/host'
import * as v from 'valibot'

const seenSchema = v.object({ format: v.literal(1), ids: v.array(hexOf(32)) })

/** What audits from this folder have seen, one file per log. A failing disk does not fail the audit. */
export function fileMemory(folder: string, onProblem: (problem: PtnError) => void): Memory {
  const pathOf = (log: string): string => join(folder, 'seen', log.slice(0, 2), `${log}.json`)
  const newer = new Set<string>()
  return {
    recall: (log) =>
      readJson(pathOf(log), seenSchema).then(
        ({ ids }) => ids,
        (error: PtnError) => {
          if (error.code === 'unsupported-version') newer.add(log)
          if ((error.cause as NodeJS.ErrnoException | undefined)?.code !== 'ENOENT') onProblem(error)
          return []
        },
      ),
    async remember(log, ids) {
      if (!newer.has(log)) await writeJson(pathOf(log), { format: 1, ids }).catch(onProblem)
    },
  }
}
