// A platform's settings file, and the two kinds of store that it can name.
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { piecesOf, readJson as readJsonBody } from '@ptn/client/research'
import { PtnError, sha256, textWhere, toHex, utf8 } from '@ptn/core'
import { readJson, writeJson } from '@ptn/host'
import type { PlatformOptions } from '@ptn/wrapper/research'
import * as v from 'valibot'

type Store = Pick<PlatformOptions, 'load' | 'save'>

const TIMEOUT_MS = 10_000
const LONGEST_FILE_NAME = 200
const IS_URL = /^https?:/i

// `openPlatform` checks the rest.
const settingsSchema = v.strictObject({
  format: v.literal(1),
  store: textWhere((text) => (IS_URL.test(text) ? URL.canParse(text) : text !== ''), 'a folder or a URL'),
  fields: v.unknown(),
  centres: v.unknown(),
  limits: v.optional(v.unknown()),
})
const recordSchema = v.object({ format: v.literal(1), data: v.custom<object>((data) => typeof data === 'object') })

/** One file for each subject, under a name that no file system takes for another's. */
function folderStore(folder: string): Store {
  const escaped = (character: string): string => toHex(utf8(character)).replace(/../g, '%$&')
  const pathOf = (subject: string): string => {
    const name = subject.replace(/[^a-z0-9_-]/gu, escaped)
    return join(folder, `${name.length > LONGEST_FILE_NAME ? `sha256.${toHex(sha256(utf8(subject)))}` : name}.json`)
  }
  return {
    load: async (subject) =>
      existsSync(pathOf(subject)) ? (await readJson(pathOf(subject), recordSchema)).data : null,
    save: (subject, data) => writeJson(pathOf(subject), { format: 1, data }, { secret: true }),
  }
}

/** The app's own endpoint, which takes GET and PUT with `?subject=`. */
function httpStore(address: string): Store {
  const failed = (what: string, cause?: unknown): PtnError =>
    new PtnError('unreachable', `The store at ${new URL(address).origin} ${what}.`, { cause })
  const call = async (subject: string, init: RequestInit): Promise<Response> => {
    const url = new URL(address)
    url.searchParams.set('subject', subject)
    const response = await fetch(url, { ...init, redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(
      (cause) => Promise.reject(failed('could not be reached', cause)),
    )
    if (response.ok || (response.status === 404 && init.method === 'GET')) return response
    await response.body?.cancel()
    throw failed(`answered a ${init.method} with HTTP ${response.status}`)
  }
  return {
    async load(subject) {
      const response = await call(subject, { method: 'GET' })
      const data = await readJsonBody(piecesOf(response))
      if (!response.ok) return null
      return typeof data === 'object' ? data : Promise.reject(failed('did not answer with a JSON object'))
    },
    async save(subject, data) {
      const headers = { 'content-type': 'application/json' }
      await (await call(subject, { method: 'PUT', headers, body: JSON.stringify(data) })).body?.cancel()
    },
  }
}

export async function readSettings(path: string): Promise<PlatformOptions> {
  const { store, ...rest } = await readJson(path, settingsSchema)
  const kept = IS_URL.test(store) ? httpStore(store) : folderStore(resolve(dirname(path), store))
  return { ...(rest as Omit<PlatformOptions, keyof Store>), ...kept }
}
