// The platform's list of everyone who has registered, and of whom it has drawn for which centre. It is a log that only
// the platform can find, so any number of its servers share it with no database.
import { rollLog } from '@ptn/consent/research'
import { chunks, hexOf, isoTime } from '@ptn/core'
import * as v from 'valibot'
import { postShared } from '../consent/parts.ts'
import { type PlatformParts, secretsOf } from './parts.ts'

const format = v.literal(1)
const drawnSchema = v.object({
  format,
  type: v.literal('drawn'),
  draw: hexOf(8),
  drawnAt: isoTime,
  centre: v.string(),
  title: v.string(),
  subjects: v.array(v.string()),
})
const entrySchema = v.variant('type', [
  v.object({ format, type: v.literal('subject'), subject: v.string() }),
  drawnSchema,
])

export type Drawn = Omit<v.InferOutput<typeof drawnSchema>, 'format' | 'type'>

/** So that an entry has room for long ids. */
const SUBJECTS_PER_ENTRY = 25

export class Roll {
  readonly #parts: PlatformParts
  readonly #secret: Uint8Array
  readonly #byPseudonym = new Map<string, string>()
  readonly #indexed = new Set<string>()

  constructor(parts: PlatformParts) {
    this.#parts = parts
    this.#secret = rollLog(parts.provider.desk.folder.derivationSecret)
  }

  add(subject: string): Promise<void> {
    return postShared(this.#parts.provider.desk, this.#secret, { format: 1, type: 'subject', subject })
  }

  /** A draw of nobody counts too. */
  async record(drawn: Drawn): Promise<void> {
    const pieces = drawn.subjects.length > 0 ? chunks(drawn.subjects, SUBJECTS_PER_ENTRY) : [[]]
    const post = (subjects: string[]): Promise<void> =>
      postShared(this.#parts.provider.desk, this.#secret, { format: 1, type: 'drawn', ...drawn, subjects })
    await Promise.all(pieces.map(post))
  }

  /** Those who have opted out since are among the `subjects`. */
  async readFor(centre: string): Promise<{ subjects: Set<string>; draws: Drawn[] }> {
    const entries = await this.#parts.logs.read(this.#secret, entrySchema)
    return {
      subjects: new Set(entries.flatMap((entry) => (entry.type === 'subject' ? [entry.subject] : []))),
      draws: entries.flatMap((entry) => (entry.type === 'drawn' && entry.centre === centre ? [entry] : [])),
    }
  }

  async whoIs(centre: string, pseudonym: string): Promise<string | undefined> {
    const name = `${centre} ${pseudonym}`
    if (this.#byPseudonym.has(name)) return this.#byPseudonym.get(name)
    for (const subject of (await this.readFor(centre)).draws.flatMap(({ subjects }) => subjects)) {
      if (this.#indexed.has(`${centre} ${subject}`)) continue
      this.#indexed.add(`${centre} ${subject}`)
      this.#byPseudonym.set(`${centre} ${secretsOf(this.#parts, subject).pseudonymAt(centre)}`, subject)
    }
    return this.#byPseudonym.get(name)
  }
}
