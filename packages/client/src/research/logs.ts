// The registry's logs, as the platform, a centre and a subject's device all read them.
import {
  type Audience,
  type HashesEntry,
  hashesEntrySchema,
  hashesLog,
  type Statement,
  type SubjectSecrets,
  type Version,
  type VersionEntry,
  versionEntrySchema,
} from '@ptn/consent/research'
import { compareText, getOrCreate, PtnError, RecentMap, type Schema, toHex } from '@ptn/core'
import * as v from 'valibot'
import type { Connection } from '../connection.ts'
import { SharedLog } from '../consent/shared-log.ts'

export type Registered = VersionEntry & { time: string }

const REMEMBERED = 2000

export class RegistryLogs {
  readonly #connection: Connection
  readonly #platform: string
  readonly #logs = new RecentMap<string, SharedLog>(REMEMBERED)

  constructor(connection: Connection, platform: string) {
    this.#connection = connection
    this.#platform = platform
  }

  /** What the platform has written there, and a quorum has confirmed just now. */
  async read<T>(secret: Uint8Array, schema: Schema<T>): Promise<(T & { time: string })[]> {
    const log = getOrCreate(this.#logs, toHex(secret), () => new SharedLog(this.#connection, secret))
    const { confirmed, entries } = await log.read()
    if (!confirmed) throw new PtnError('unconfirmed', 'The network could not confirm the registry. Try again later.')
    return entries.flatMap(({ writer, time, content }) => {
      if (writer !== this.#platform) return []
      if (Object(content).format > 1)
        throw new PtnError('unsupported-version', 'The registry was written by a newer version. Upgrade to read it.')
      const result = v.safeParse(schema, content)
      return result.success ? [{ ...result.output, time }] : []
    })
  }

  /** Each version once, the newest first. */
  async versionsOf(secrets: SubjectSecrets): Promise<Registered[]> {
    const entries = await this.read(secrets.versionsLog, versionEntrySchema)
    const saved = entries.filter(({ isSaved }) => isSaved)
    const unique = new Map([...entries, ...saved].map((entry) => [`${entry.version} ${entry.nonce}`, entry]))
    return [...unique.values()].sort((a, b) => b.version - a.version || compareText(a.nonce, b.nonce))
  }

  async draftOf(secrets: SubjectSecrets, version: Version, centre: string): Promise<Statement | undefined> {
    return (await this.read(secrets.draftLog(version, centre), hashesEntrySchema))[0]?.statement
  }

  async hashesAt(audience: Audience, pseudonym: string): Promise<HashesEntry[]> {
    const entries = await this.read(hashesLog(audience, pseudonym), hashesEntrySchema)
    return entries.filter(({ statement }) => statement.pseudonym === pseudonym)
  }
}
