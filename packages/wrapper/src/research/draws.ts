// The platform draws. A centre gives a number and nothing else that bears on who comes up.
import { CONSENT_LIMITS } from '@ptn/consent'
import {
  type DrawRequest,
  draw,
  type HashesEntry,
  hashesLog,
  optInOf,
  pointerTo,
  RESEARCH_LIMITS,
  referenceOf,
  type Statement,
  studyOffer,
} from '@ptn/consent/research'
import { compareText, hasCode, mapLimited, PtnError, systemEnvironment, toHex } from '@ptn/core'
import { TurnsByKey } from '@ptn/host'
import type { Consents } from '../consent/api.ts'
import { postShared } from '../consent/parts.ts'
import type { DrawResult } from './mail.ts'
import { ACKNOWLEDGE_TIMEOUT_MS, audienceOf, DAY_MS, PARALLEL_SUBJECTS, type PlatformParts, selfOf } from './parts.ts'
import { expectRoom } from './quota.ts'
import type { Registry } from './registry.ts'
import type { Drawn, Roll } from './roll.ts'

type Notice = Parameters<Consents['ask']>[0]['notice']

interface Chosen {
  subject: string
  statement: Statement
}

/** Before the draw: those who are drawn for a request that cannot be sent would be lost to its study. */
function noticeFor(centre: string, { title, text, days, ...request }: DrawRequest, parts: PlatformParts): Notice {
  const { fields: all, provider } = parts
  const known = all.map(({ name }) => name)
  const unknown = request.fields.find((field) => !known.includes(field))
  if (unknown)
    throw new PtnError('invalid-input', `The platform has no field "${unknown}". It has ${known.join(', ')}.`)
  const fields = all.filter(({ name }) => request.fields.includes(name))
  const notice = { title, text, fields, offers: [studyOffer(centre, { fields: fields.map(({ name }) => name), days })] }
  const [json, limit] = [JSON.stringify(notice), RESEARCH_LIMITS.noticeCharacters]
  if (json.length > limit)
    throw new PtnError(
      'too-large',
      `The request has ${json.length} characters with its fields' labels, and the limit is ${limit}.`,
    )
  // An entry's limit is in bytes, not characters, and the rest of the instrument needs its room too.
  if (!provider.logbook.fits({ json, addressee: ' '.repeat(CONSENT_LIMITS.characters - limit) }))
    throw new PtnError('too-large', 'The request takes more bytes than an entry has room for. Shorten its text.')
  return notice
}

export class Draws {
  readonly #parts: PlatformParts
  readonly #roll: Roll
  readonly #registry: Registry
  readonly #turns = new TurnsByKey()

  constructor(parts: PlatformParts, roll: Roll, registry: Registry) {
    this.#parts = parts
    this.#roll = roll
    this.#registry = registry
  }

  async hold(centre: string, request: DrawRequest): Promise<DrawResult> {
    const { provider } = this.#parts
    const { count, title } = request
    const notice = noticeFor(centre, request, this.#parts)

    return this.#turns.take(centre, async () => {
      // Or the last draw might not be in the roll yet.
      await provider.flush({ timeoutMs: ACKNOWLEDGE_TIMEOUT_MS })
      const { subjects: pool, draws } = await this.#roll.readFor(centre)
      this.#expectRoom(draws, count)
      for (const earlier of draws) if (earlier.title === title) for (const each of earlier.subjects) pool.delete(each)
      const chosen = await draw(pool, count, systemEnvironment, async (candidates) =>
        (await mapLimited(candidates, PARALLEL_SUBJECTS, (subject) => this.#ifEligible(subject, centre))).flat(),
      )
      chosen.sort((a, b) => compareText(a.statement.pseudonym, b.statement.pseudonym))

      const drawn = { draw: toHex(systemEnvironment.randomBytes(8)), drawnAt: new Date().toISOString(), title }
      // First, so that nobody approves a request whose pseudonym the platform could not trace.
      await this.#roll.record({ ...drawn, centre, subjects: chosen.map(({ subject }) => subject) })
      const asked = await mapLimited(chosen, PARALLEL_SUBJECTS, (each) => this.#ask(each, centre, drawn.draw, notice))
      const result: DrawResult = { format: 1, ...drawn, pseudonyms: asked.flat() }
      await provider.desk.post.send(centre, 'research', result)
      await provider.flush({ timeoutMs: ACKNOWLEDGE_TIMEOUT_MS })
      return result
    })
  }

  #expectRoom(draws: readonly Drawn[], wanted: number): void {
    const { drawsPerDay, drawnPerDay } = this.#parts.limits
    const times = new Map(draws.map((each) => [each.draw, Date.parse(each.drawnAt)]))
    expectRoom([...times.values()], { limit: drawsPerDay, periodMs: DAY_MS }, 'draws a day for one centre')
    const subjects = draws.flatMap((each) => each.subjects.map(() => Date.parse(each.drawnAt)))
    expectRoom(subjects, { limit: drawnPerDay, periodMs: DAY_MS, wanted }, 'subjects a day for one centre')
  }

  async #ifEligible(subject: string, centre: string): Promise<Chosen[]> {
    if (!optInOf(await this.#parts.provider.consent.of(subject), selfOf(this.#parts))) return []
    const stored = await this.#registry.lookUp(subject, centre)
    return stored ? [{ subject, statement: stored.statement }] : []
  }

  /** Returns the pseudonym, unless the subject has had all the notices that a day allows. */
  async #ask({ subject, statement }: Chosen, centre: string, id: string, notice: Notice): Promise<string[]> {
    const { provider } = this.#parts
    const { pseudonym } = statement
    const pin: HashesEntry = { format: 1, statement, pointer: pointerTo(pseudonym), draw: id }
    await postShared(provider.desk, hashesLog(audienceOf(this.#parts, centre), pseudonym), pin)
    return provider.consent.ask({ subject, notice: { ...notice, reference: referenceOf(pseudonym, id) } }).then(
      () => [pseudonym],
      (error: unknown) => (hasCode(error, 'rate-limited') ? [] : Promise.reject(error)),
    )
  }
}
