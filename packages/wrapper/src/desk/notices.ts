// The mail that a running provider acts on by itself.
import { appendFile, mkdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { CONSENT_LIMITS, idSchema } from '@ptn/consent'
import { hexOf, listOf, PtnError, readersSchema, signedSchema } from '@ptn/core'
import { readIfPresent } from '@ptn/host'
import * as v from 'valibot'
import type { ConsentDesk } from '../consent/desk.ts'
import { followNews, spreadNews } from './card-news.ts'
import type { DeskParts } from './parts.ts'
import type { Mail } from './post-office.ts'

const instruments = listOf(signedSchema, CONSENT_LIMITS.bundle)
const noticeSchema = v.variant('type', [
  v.object({ type: v.literal('card'), salt: hexOf(32), statement: v.pipe(v.string(), v.regex(/^([0-9a-f]{2})+$/)) }),
  /** From one of this provider's servers to the others, which must not go on writing for a reader who has left. */
  v.object({ type: v.literal('readers'), subject: v.string(), readers: readersSchema }),
  v.object({ type: v.literal('bundle'), subject: v.string(), instruments }),
  /** For a delegation's root: a chain to know of, perhaps with an agent's wish to end a delegation below its own. */
  v.object({ type: v.literal('agents'), instruments }),
  /** To itself, before it writes what they name, so that what has to follow survives a crash. */
  v.object({ type: v.literal('dismissed'), id: idSchema, parts: v.array(idSchema) }),
  v.object({ type: v.literal('filed'), subject: v.string(), id: idSchema }),
])

export type Notice = v.InferOutput<typeof noticeSchema>

/** These may pass. Anything else is wrong with the notice itself, which is then done with. */
const PASSING: readonly string[] = ['unconfirmed', 'unreachable', 'rate-limited', 'disk-failed', 'bad-folder', 'closed']

export class Notices {
  readonly #parts: DeskParts
  readonly #consent: ConsentDesk
  /** A line for each notice that has been dealt with. A cache: doing one again changes nothing. */
  readonly #path: string

  constructor(parts: DeskParts, consent: ConsentDesk) {
    this.#parts = parts
    this.#consent = consent
    this.#path = join(parts.folder.path, 'control', 'notices-done')
  }

  /** One bad notice does not keep it from the rest. */
  async read(): Promise<void> {
    const { mail } = await this.#parts.post.read('notices', noticeSchema)
    const done = new Set(mail.length === 0 ? [] : String((await readIfPresent(this.#path)) ?? '').split('\n'))
    let failure: PtnError | undefined
    for (const each of mail.filter(({ id }) => !done.has(id))) {
      const outcome = await this.#actOn(each).catch((error: unknown) => error)
      if (outcome instanceof PtnError && PASSING.includes(outcome.code)) failure ??= outcome
      else if (outcome !== false) await this.#markDone(each.id).catch(() => {})
    }
    if (failure) throw failure
  }

  async #markDone(id: string): Promise<void> {
    await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 })
    await appendFile(this.#path, `\n${id}`)
  }

  async #actOn({ content: notice, from, timeMs }: Mail<Notice>): Promise<unknown> {
    const { cards, control, folder } = this.#parts
    const isOwn = from === folder.settings.organization
    // What such a notice names may still be on its way, or may never have been written.
    const isStale = Date.now() - timeMs > CONSENT_LIMITS.freshMs
    switch (notice.type) {
      case 'card':
        return followNews(this.#parts, notice)
      case 'readers':
        if (!isOwn) return true
        await control.note((await cards.first(notice.subject)).channel, {
          ...notice,
          time: new Date(timeMs).toISOString(),
        })
        return spreadNews(this.#parts, notice.subject)
      case 'bundle':
        return this.#consent.registrar.takeIn(notice.subject, notice.instruments)
      case 'agents':
        return this.#consent.agents.takeIn(notice.instruments)
      case 'dismissed': {
        if (!isOwn) return true
        const found = await this.#consent.agents.settle(notice.id)
        return notice.parts.every((id) => found.includes(id)) || isStale
      }
      case 'filed': {
        if (!isOwn) return true
        const { dossier, isConfirmed } = await this.#consent.registrar.settle(notice.subject)
        return isConfirmed && (dossier.records.any(notice.id) !== undefined || isStale)
      }
    }
  }
}
