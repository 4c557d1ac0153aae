// What a signed-in subject can have their provider write.
import {
  type AuditAccess,
  type Content,
  fromHex,
  hexOf,
  type Message,
  messageSchema,
  organizationIdSchema,
  PtnError,
  parse,
  type Restriction,
  signingDidSchema,
} from '@ptn/core'
import { TurnsByKey } from '@ptn/host'
import * as v from 'valibot'
import { postClaim, sealGrant } from './claims.ts'
import { type DeskParts, viewOf, writeControl } from './parts.ts'

const DAY_MS = 86_400_000
/** For one subject, in any 24 hours. */
const DAILY_LIMITS = { message: 20, restriction: 100, claim: 5 } as const

const postingSchema = v.object({
  message: v.pipe(
    messageSchema,
    v.check(
      ({ kind, text }) => kind === 'flag' || (kind === 'question' && text.trim() !== ''),
      'must be a flag, or a question with a text',
    ),
  ),
  to: organizationIdSchema,
  letter: v.pipe(v.string(), v.maxLength(60_000), v.regex(/^([0-9a-f]{2})+$/, 'must be hex')),
})

const claimSchema = v.object({ publicKey: hexOf(32), signer: v.optional(signingDidSchema) })

export class SubjectsDesk {
  readonly #parts: DeskParts
  readonly #turns = new TurnsByKey()

  constructor(parts: DeskParts) {
    this.#parts = parts
  }

  restrict(subject: string, resource: string | null, restriction: Restriction | null): Promise<{ id: string }> {
    return this.#limited(subject, 'restriction', async (earlier) => {
      // After the last one, whatever the clocks say, or a change could be without effect.
      const timeMs = earlier.reduce((latest, time) => Math.max(latest, time + 1), Date.now())
      const content: Content = { type: 'restriction', time: new Date(timeMs).toISOString(), resource, restriction }
      return writeControl(this.#parts, subject, content)
    })
  }

  /** Records a question or a flag on the subject's card, and posts the letter that their device has sealed. */
  async relay(subject: string, posting: unknown): Promise<{ id: string }> {
    const { message, to, letter } = parse(postingSchema, posting, 'The message', 'invalid-input')
    const { id, kind, entry, text } = message
    ;(await viewOf(this.#parts)).members.organization(to)
    return this.#limited(subject, 'message', async () => {
      const content: Message = { type: 'message', id, kind, entry, text, time: new Date().toISOString() }
      // The letter first: a record of a question that was never sent would leave the subject waiting.
      await this.#parts.post.forward(to, 'letters', fromHex(letter))
      return writeControl(this.#parts, subject, content)
    })
  }

  /** Posts the subject's new key, and returns their card sealed to it. */
  async claim(subject: string, request: unknown, access: AuditAccess): Promise<{ grant: string }> {
    const { publicKey, signer } = parse(claimSchema, request, 'The claim', 'invalid-input')
    await this.#limited(subject, 'claim', () => postClaim(this.#parts, subject, publicKey, signer))
    return { grant: await sealGrant(access, publicKey) }
  }

  /** One subject's requests take turns, or a burst would pass the limit together. `work` gets the earlier ones' times. */
  #limited<T>(subject: string, type: keyof typeof DAILY_LIMITS, work: (earlierMs: number[]) => Promise<T>): Promise<T> {
    const { cards, control } = this.#parts
    return this.#turns.take(subject, async () => {
      const contents = await control.of((await cards.first(subject)).channel)
      const isOfType = (content: Content): content is Content & { time: string } =>
        content.type === type && !('replyTo' in content)
      const earlierMs = contents.filter(isOfType).map(({ time }) => Date.parse(time))
      const recentMs = earlierMs.filter((time) => time > Date.now() - DAY_MS)
      if (recentMs.length < DAILY_LIMITS[type]) return work(earlierMs)
      const retryAfterMs = Math.min(...recentMs) + DAY_MS - Date.now()
      throw new PtnError('rate-limited', `The limit is ${DAILY_LIMITS[type]} a day. Try again tomorrow.`, {
        retryAfterMs,
      })
    })
  }
}
