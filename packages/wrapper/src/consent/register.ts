// An organization's own list of its agents and of the guardians that they have associated. Nobody else can read it.
import { SharedLog, unconfirmedConsent } from '@ptn/client/consent'
import { compareText, derive, isoTime, signedSchema } from '@ptn/core'
import * as v from 'valibot'
import type { DeskParts } from '../desk/parts.ts'
import { postShared } from './parts.ts'

const lineSchema = v.variant('type', [
  v.object({ type: v.literal('delegation'), signed: signedSchema }),
  v.object({
    type: v.literal('association'),
    id: v.string(),
    subject: v.string(),
    guardian: v.string(),
    since: isoTime,
    expires: isoTime,
    agents: v.array(v.object({ id: v.string(), name: v.string() })),
  }),
])

export type Line = v.InferOutput<typeof lineSchema>

export class Register {
  readonly #parts: DeskParts
  readonly #secret: Uint8Array
  readonly #log: SharedLog

  constructor(parts: DeskParts) {
    this.#parts = parts
    this.#secret = derive(parts.folder.derivationSecret, 'register')
    this.#log = new SharedLog(parts.connection, this.#secret)
  }

  add(line: Line): Promise<void> {
    return postShared(this.#parts, this.#secret, line)
  }

  /** Oldest first. */
  async read<Type extends Line['type']>(type: Type): Promise<Extract<Line, { type: Type }>[]> {
    const { confirmed, entries } = await this.#log.read()
    if (!confirmed) throw unconfirmedConsent()
    return entries
      .sort((a, b) => compareText(a.time, b.time))
      .map(({ content }) => content)
      .filter((content): content is Extract<Line, { type: Type }> => v.is(lineSchema, content) && content.type === type)
  }
}
