// A centre's read: permitted by the subject's consent, and on the subject's card before it leaves.
import { isWithin } from '@ptn/consent'
import {
  approvalsOf,
  type HashesEntry,
  hashesLog,
  idOfStatement,
  optInOf,
  pointerTo,
  RESEARCH_PURPOSE,
  type Served,
  STUDY_DATASET,
  type Statement,
  valueIn,
} from '@ptn/consent/research'
import { PtnError, RecentMap } from '@ptn/core'
import type { Use } from '../access.ts'
import { postShared } from '../consent/parts.ts'
import type { Member } from '../transfer/envoy.ts'
import { ACKNOWLEDGE_TIMEOUT_MS, audienceOf, DATA, type PlatformParts, secretsOf, selfOf } from './parts.ts'
import { HourlyQuota } from './quota.ts'
import type { Registry } from './registry.ts'
import type { Roll } from './roll.ts'

const READS_PER_HOUR = 60
const REMEMBERED = 10_000

/** The same whatever the cause: a subject's other consents and restrictions would tell two centres the same. */
function refusal(): PtnError {
  return new PtnError('refused', 'No consent in force lets this centre read under that pseudonym.')
}

export class Reads {
  readonly #parts: PlatformParts
  readonly #roll: Roll
  readonly #registry: Registry
  readonly #quota = new HourlyQuota(READS_PER_HOUR, 'reads of one subject')
  readonly #published = new RecentMap<string, true>(REMEMBERED)

  constructor(parts: PlatformParts, roll: Roll, registry: Registry) {
    this.#parts = parts
    this.#roll = roll
    this.#registry = registry
  }

  async serve(member: Member, pseudonym: string): Promise<Served> {
    const { provider } = this.#parts
    const { organization: centre, name: recipient } = member
    const subject = await this.#roll.whoIs(centre, pseudonym)
    if (subject === undefined) throw refusal()
    this.#quota.take(pseudonym)
    const among = await this.#approvalsInForce(subject, centre)
    const use = provider.check({ ...DATA, subject, agent: member.agent, purpose: RESEARCH_PURPOSE })
    Object.assign(use.event, { action: 'transfer', recipient, agent: { ...member.agent, organization: centre } })
    const permit = await provider.consent.gate.permit(use, { dataset: STUDY_DATASET, among })
    try {
      const stored = permit.consent && (await this.#registry.lookUp(subject, centre))
      if (!stored || !permit.consent) {
        await this.#log(use, { action: 'read', recipient: undefined, outcome: 'refused' })
        throw refusal()
      }
      const { data, version, statement, altered } = stored
      const names = statement.hashes.map(([field]) => field).filter((field) => isWithin(field, permit.consent?.fields))
      if (altered.length > 0) provider.report(tampering(centre, pseudonym, altered))
      await this.#publish(centre, statement)
      await this.#log(use, { consent: { ...permit.consent, fields: names }, note: noteOn(statement, altered, names) })
      const fields = names.map((name) => {
        const [salt, value] = [secretsOf(this.#parts, subject).saltOf(version, centre, name), valueIn(data, name)]
        return value !== undefined && altered.includes(name) ? { name, salt, isAltered: true } : { name, salt, value }
      })
      return { format: 1, statement: idOfStatement(statement), fields }
    } catch (error) {
      await permit.giveBack()
      throw error
    }
  }

  /** Of one who has left, a centre's consents end when it next asks: all at once, their times would link them. */
  async #approvalsInForce(subject: string, centre: string): Promise<string[]> {
    const [{ consent }, self] = [this.#parts.provider, selfOf(this.#parts)]
    const overview = await consent.of(subject)
    const ids = approvalsOf(overview, self, centre).map(({ id }) => id)
    if (optInOf(overview, self)) return ids
    for (const id of ids) await consent.revoke({ id, subject })
    return []
  }

  /** Only now, and not at the upload, whose time and batch would be the same in every centre's log. */
  async #publish(centre: string, statement: Statement): Promise<void> {
    const { provider } = this.#parts
    const { pseudonym } = statement
    if (this.#published.get(idOfStatement(statement))) return
    const entry: HashesEntry = { format: 1, statement, pointer: pointerTo(pseudonym) }
    await postShared(provider.desk, hashesLog(audienceOf(this.#parts, centre), pseudonym), entry)
    await provider.flush({ timeoutMs: ACKNOWLEDGE_TIMEOUT_MS })
    this.#published.set(idOfStatement(statement), true)
  }

  async #log({ event }: Use, outcome: Partial<Use['event']>): Promise<void> {
    const { logbook, authorship } = this.#parts.provider
    await logbook.write(authorship.pageOf({ event: { ...event, ...outcome }, origin: undefined }))
  }
}

function tampering(centre: string, pseudonym: string, fields: readonly string[]): PtnError {
  const whose = `the subject whom ${centre} knows as ${pseudonym}`
  return new PtnError('bad-signature', `The store departs from the registry in ${fields.join(', ')} of ${whose}.`)
}

function noteOn({ signed }: Statement, altered: readonly string[], served: readonly string[]): string {
  const spoiled = altered.filter((field) => served.includes(field))
  const vouched = signed ? "Under hashes that the subject's device signed." : "Under the platform's own hashes."
  return spoiled.length > 0 ? `${vouched} Altered in the store, and not sent: ${spoiled.join(', ')}.` : vouched
}
