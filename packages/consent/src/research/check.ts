// A centre holds what it was served against the hashes on the network. It takes nothing else from the platform on trust.
import type { ResearchData } from './data.ts'
import type { HashesEntry, Served } from './messages.ts'
import type { Audience } from './secrets.ts'
import { hashOf, idOfStatement, type Statement, signerOf } from './statement.ts'

/** `platform-over-subject`: the subject had signed when they were drawn, and that key has not signed these hashes. */
export type Voucher = 'subject' | 'platform' | 'platform-over-subject'

export interface Fault {
  field: string
  /**
   * The last three are about the whole record: `rolled-back` to a version before the newest that the centre knew,
   * `replaced` under new hashes that the subject did not sign, or `unregistered` for this pseudonym.
   */
  kind: 'altered' | 'dropped' | 'rolled-back' | 'replaced' | 'unregistered'
}

export interface Checked {
  data: ResearchData
  faults: Fault[]
  withheld: string[]
  vouchedBy: Voucher | null
}

export interface Delivery {
  served: Served
  approved: readonly string[]
  /** The hashes log before the request went out, and after the answer came. An update between them is no rollback. */
  before: readonly HashesEntry[]
  after: readonly HashesEntry[]
}

export async function checkDelivery(audience: Audience, delivery: Delivery): Promise<Checked> {
  const { served, approved, before, after } = delivery
  const statement = after.find((entry) => idOfStatement(entry.statement) === served.statement)?.statement
  const fields = served.fields.filter(({ name }) => approved.includes(name))
  const withheld = approved.filter((field) => !fields.some(({ name }) => name === field))
  const spoiled = (kind: Fault['kind'], vouchedBy: Voucher | null = null): Checked => ({
    data: {},
    faults: approved.map((field) => ({ field, kind })),
    withheld: [],
    vouchedBy,
  })
  if (!statement) return spoiled('unregistered')
  if (before.some((entry) => entry.statement.serial > statement.serial)) return spoiled('rolled-back')
  const vouchedBy = await voucherOf(audience, statement, after)
  if (vouchedBy === 'platform-over-subject') return spoiled('replaced', vouchedBy)

  const hashes = new Map(statement.hashes)
  const checked: Checked = { data: {}, faults: [], withheld, vouchedBy }
  for (const { name: field, salt, value = null, isAltered } of fields) {
    if (isAltered || hashOf(salt, field, value) !== hashes.get(field))
      checked.faults.push({ field, kind: value === null && !isAltered ? 'dropped' : 'altered' })
    else if (value !== null) checked.data[field] = value
  }
  return checked
}

/** A log only grows, so whoever has the platform's keys can spoil the key that a draw has pinned, but not replace it. */
async function voucherOf(audience: Audience, statement: Statement, log: readonly HashesEntry[]): Promise<Voucher> {
  const pinned = log.flatMap((entry) => (entry.draw ? [entry.statement.signed?.key] : []))
  if (pinned.every((key) => key === undefined)) return 'platform'
  const signer = await signerOf(audience, statement)
  if (pinned.some((key) => key !== undefined && key !== signer)) return 'platform-over-subject'
  // After a draw with no key, the subject may have begun to sign. The platform could have made that key up as well.
  return pinned.includes(undefined) ? 'platform' : 'subject'
}
