// What this provider has written to cards' control logs: restrictions, consents, claims and messages. Responses depend on them,
// so they are never waited for: they come from the folder, which a slow background read keeps in step with the network.
import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { type Connection, get } from '@ptn/client'
import {
  type Channel,
  CONTROL_RESOURCE,
  type Content,
  contentSchema,
  getOrCreate,
  hasCode,
  logKeyOf,
  newerFormat,
  openBody,
  PtnError,
  parse,
  RecentMap,
  resourceToken,
  SALT_BYTES,
  sealBody,
  secretsOfEras,
  sha256,
  sleep,
  toHex,
  toPlaintext,
} from '@ptn/core'
import { GroupCommit, Turns, writeAtomically } from '@ptn/host'
import type { ProviderFolder } from './folder.ts'

/**
 * The folder's format, a space, and a text that changes with every entry that is kept, so that one look at it stands
 * for one at each subject's folder.
 */
const STAMP = 'stamp'
const FORMAT = 1
const SUBJECTS = 10_000
/** Another worker's change shows within this time. */
const REREAD_MS = 1000
/** And another server's within this, for a subject whose data is in use. */
const REFETCH_MS = 5 * 60_000
const FETCH_PAUSE_MS = 200
const FETCH_QUEUE = 1000

interface Known {
  token: Uint8Array
  contents: Promise<Content[]>
  /** False if a file could not be read. It may hold a refusal. */
  isWhole: boolean
  stamp: string
  readAtMs: number
  fetchedAtMs: number
}

/** Before it is written: an entry that this version cannot read would keep its subject's consents from being confirmed. */
export function checkControl(content: Content): void {
  parse(contentSchema, content, "The control log's entry", 'invalid-input')
}

export class ControlLogs {
  readonly #root: string
  readonly #secret: Uint8Array
  readonly #connection: Connection
  readonly #onProblem: (problem: PtnError) => void
  readonly #known = new RecentMap<Channel, Known>(SUBJECTS)
  readonly #queue = new Set<Channel>()
  readonly #stopping = new AbortController()
  readonly #stamping = new GroupCommit<never, void>(new Turns(), () =>
    writeAtomically(join(this.#root, STAMP), `${FORMAT} ${toHex(this.#connection.environment.randomBytes(16))}`),
  )
  #stamp = { readAtMs: -Infinity, text: Promise.resolve('') }
  #fetching: Promise<void> | undefined

  constructor(folder: ProviderFolder, connection: Connection, onProblem: (problem: PtnError) => void) {
    this.#root = join(folder.path, 'control')
    this.#secret = folder.derivationSecret
    this.#connection = connection
    this.#onProblem = onProblem
  }

  /** Here and below, `channel` is a card's first. What cannot be read is reported and left out: it must not block care. */
  of(channel: Channel): Promise<Content[]> {
    const known = this.#about(channel)
    const now = performance.now()
    if (now - known.fetchedAtMs > REFETCH_MS && this.#queue.size < FETCH_QUEUE && !this.#stopping.signal.aborted) {
      known.fetchedAtMs = now
      this.#queue.add(channel)
      this.#fetching ??= this.#fetchQueued()
    }
    return this.#contentsOf(channel, known)
  }

  /** Keeps an entry's body, still sealed. One file each, so that workers cannot overwrite one another. */
  async keep(channel: Channel, body: Uint8Array): Promise<void> {
    const known = this.#about(channel)
    await this.#readStamp()
    await writeAtomically(join(this.#folderOf(known.token), toHex(sha256(body))), body, { secret: true })
    known.readAtMs = -Infinity
    await this.#stamping.add([])
  }

  /** For this folder alone: it is never sent. */
  async note(channel: Channel, content: Content): Promise<void> {
    checkControl(content)
    const salt = this.#connection.environment.randomBytes(SALT_BYTES)
    const log = logKeyOf(this.#about(channel).token)
    return this.keep(channel, sealBody(channel.secret, log, salt, toPlaintext(content)))
  }

  /** Brings the folder up to date now. Resolves to whether the network confirmed the log, and all of it could be read. */
  async fetch(channel: Channel): Promise<boolean> {
    const known = this.#about(channel)
    const { token } = known
    // Reading clears damaged files away, which are then fetched like any that are missing.
    await this.#contentsOf(channel, known)
    const [{ entries, confirmed }, names] = await Promise.all([get(this.#connection, token), this.#names(token)])
    for (const { header, body } of entries) {
      if (body && header.writer === channel.writer && !names.includes(toHex(header.bodyHash)))
        await this.keep(channel, body)
    }
    await this.#contentsOf(channel, known)
    return confirmed && known.isWhole
  }

  async stop(): Promise<void> {
    this.#stopping.abort()
    await this.#fetching
  }

  async #contentsOf(channel: Channel, known: Known): Promise<Content[]> {
    const now = performance.now()
    if (now - this.#stamp.readAtMs > REREAD_MS) this.#stamp = { readAtMs: now, text: this.#readStamp() }
    const stamp = await this.#stamp.text
    // In any case now and then, since a worker may have died before it could stamp its change.
    if (known.stamp !== stamp || now - known.readAtMs > (known.isWhole ? REFETCH_MS : REREAD_MS))
      Object.assign(known, { stamp, readAtMs: now, contents: this.#read(channel, known) })
    return known.contents
  }

  async #readStamp(): Promise<string> {
    const stamp = await readFile(join(this.#root, STAMP), 'latin1').catch(() => '')
    const format = Number(/^(\d+) /.exec(stamp)?.[1])
    if (format > FORMAT) throw newerFormat(this.#root, format)
    return stamp
  }

  #about(channel: Channel): Known {
    return getOrCreate(this.#known, channel, () => ({
      token: resourceToken(channel.card.salt, CONTROL_RESOURCE),
      contents: Promise.resolve([]),
      isWhole: true,
      stamp: '',
      readAtMs: -Infinity,
      fetchedAtMs: -Infinity,
    }))
  }

  #folderOf(token: Uint8Array): string {
    return join(this.#root, toHex(logKeyOf(token)))
  }

  async #names(token: Uint8Array, onError: (error: NodeJS.ErrnoException) => string[] = () => []): Promise<string[]> {
    return (await readdir(this.#folderOf(token)).catch(onError)).filter((name) => /^[0-9a-f]{64}$/.test(name))
  }

  async #read(channel: Channel, known: Known): Promise<Content[]> {
    const { token } = known
    let isWhole = true
    const miss = (cause: unknown): never[] => {
      if (hasCode(cause, 'ENOENT')) return []
      isWhole = false
      this.#onProblem(new PtnError('disk-failed', `An entry in ${this.#root} could not be read.`, { cause }))
      return []
    }
    const open = async (name: string): Promise<Content[]> => {
      const path = join(this.#folderOf(token), name)
      const body = await readFile(path).catch(miss)
      if (Array.isArray(body)) return body
      if (toHex(sha256(body)) === name) {
        const contents = this.#open(channel, token, body)
        isWhole &&= contents !== undefined
        return contents ?? []
      }
      // The stamp that let us come here may be a second old.
      await this.#readStamp()
      await rm(path).catch(miss)
      known.fetchedAtMs = -Infinity
      this.#onProblem(new PtnError('malformed', `An entry in ${this.#root} was damaged, and has been removed.`))
      return []
    }
    const contents = await Promise.all((await this.#names(token, miss)).map(open))
    known.isWhole = isWhole
    return contents.flat()
  }

  /** The body is as this organization wrote it, so what does not parse is from a newer version. */
  #open(channel: Channel, token: Uint8Array, body: Uint8Array): Content[] | undefined {
    try {
      return [openBody(secretsOfEras(this.#secret, channel), logKeyOf(token), body)]
    } catch (cause) {
      // An answer about a copy is sealed to the subject's wallet, if they have one.
      if (hasCode(cause, 'not-found')) return []
      const sentence = `An entry in ${this.#root} needs a newer version of provenance-network. It may be a restriction.`
      this.#onProblem(new PtnError('unsupported-version', sentence, { cause }))
      return undefined
    }
  }

  async #fetchQueued(): Promise<void> {
    const { signal } = this.#stopping
    for (const channel of this.#queue) {
      await sleep(this.#connection.environment, FETCH_PAUSE_MS, signal)
      if (signal.aborted) break
      this.#queue.delete(channel)
      await this.fetch(channel).catch(this.#onProblem)
    }
    this.#fetching = undefined
  }
}
