// LevelDB has one user at a time, so a running node hands out its own backup: on loopback, and only to a caller who
// can read the token in its folder.
import { timingSafeEqual } from 'node:crypto'
import { rm } from 'node:fs/promises'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { hexOf, integer, PtnError, sha256, systemEnvironment, toHex, utf8 } from '@ptn/core'
import { type Database, listen, readJson, writeJson } from '@ptn/host'
import * as v from 'valibot'
import type { Logger } from '../logger.ts'
import type { StoreOwner } from '../store/files.ts'
import { encodeBackup } from './format.ts'

export interface Hatch {
  /** Tells local callers where it is. That takes a file, so on a full disk it has to wait for a later call. */
  advertise(): Promise<void>
  close(): Promise<void>
}

const FILE = 'admin.json'
const HOST = '127.0.0.1'
const fileSchema = v.object({ format: v.literal(1), port: integer(1, 65_535), token: hexOf(32) })

export async function openHatch({ path, id }: StoreOwner, database: Database, logger: Logger): Promise<Hatch> {
  const token = toHex(systemEnvironment.randomBytes(32))
  const server = createServer((request, response) => {
    if (!timingSafeEqual(sha256(utf8(request.headers.authorization ?? '')), sha256(utf8(`Bearer ${token}`))))
      return void response.writeHead(401).end()
    if (request.url !== '/backup') return void response.writeHead(404).end()
    pipeline(encodeBackup(database, id), response).then(
      () => logger.info({}, 'sent a backup'),
      (error) => logger.warn({ err: error }, 'a backup did not finish'),
    )
  })
  const listening = await listen(server, HOST, 0).catch((error) => {
    logger.warn({ err: error }, 'there is no loopback, so a backup needs the node stopped')
  })
  const withdraw = (): Promise<void> => rm(join(path, FILE), { force: true }).catch(() => {})
  // After a crash, the old file names a port that may now be anybody's.
  await withdraw()
  let advertised = false
  return {
    async advertise() {
      if (advertised || !listening) return
      const port = Number(new URL(listening.url).port)
      await writeJson(join(path, FILE), { format: 1, port, token }, { secret: true })
      advertised = true
    },
    async close() {
      await withdraw()
      await listening?.close()
    },
  }
}

export async function fetchBackup({ path }: StoreOwner): Promise<AsyncIterable<Uint8Array>> {
  try {
    const { port, token } = await readJson(join(path, FILE), fileSchema)
    const headers = { authorization: `Bearer ${token}` }
    const { ok, body } = await fetch(`http://${HOST}:${port}/backup`, { headers, redirect: 'error' })
    if (!ok || !body) throw new Error('refused')
    return body as unknown as AsyncIterable<Uint8Array>
  } catch (cause) {
    throw new PtnError(
      'in-use',
      `The store in ${path} is in use, and no node answers for it on this machine. Try again, or stop the node first.`,
      { cause },
    )
  }
}
