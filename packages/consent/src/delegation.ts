// Who may act for an organization: a chain of delegations from its key down to an agent's, each within the one above.
import { fallsUnder } from '@ptn/core'
import { areWithin } from './fields.ts'
import type { Delegation, Instrument, Power, Revocation } from './instruments.ts'
import { CONSENT_LIMITS } from './limits.ts'
import { effectOf, type Held, type Records } from './records.ts'
import { markOf } from './signing.ts'
import { earliest, type Terms } from './terms.ts'

/** Why an instrument counts for nothing, as a sentence. */
export interface Fault {
  fault: string
}

export interface Authority {
  root: string
  /** The signer's own delegation first. Empty if the root signed. */
  chain: Held<'delegation'>[]
}

type Signing = Pick<Instrument, 'key' | 'organization'> & { under?: string | undefined }

export function isFault(value: object): value is Fault {
  return 'fault' in value
}

/** What of these purposes and fields a delegation does not reach. */
export function beyond(
  limit: Delegation,
  { purposes, fields }: Pick<Terms, 'purposes' | 'fields'>,
): string | undefined {
  const reaches = (purpose: string): boolean => (limit.purposes ?? []).some((each) => fallsUnder(purpose, each))
  if (limit.purposes && !purposes?.every(reaches)) return 'purposes'
  return areWithin(fields, limit.fields) ? undefined : 'fields'
}

function wideningOf(child: Delegation, parent: Delegation): string | undefined {
  if (child.root !== parent.root) return 'root'
  if (!child.powers.every((power) => parent.powers.includes(power))) return 'powers'
  return child.expires > parent.expires ? 'expiry' : beyond(parent, child)
}

/** For whom the signer of an instrument may use a power, leaving aside time and revocations. */
export function authorityOf(records: Records, signing: Signing, power: Power): Authority | Fault {
  const chain: Held<'delegation'>[] = []
  let link = signing
  while (link.under !== undefined) {
    const [parent, child] = [records.find('delegation', link.under), chain.at(-1)]
    const needed = child ? 'delegate' : power
    if (!parent) return { fault: 'A delegation that it rests on is missing.' }
    if (parent.holder.key !== link.key)
      return { fault: 'It is signed by someone other than the holder of the delegation.' }
    if (!parent.powers.includes(needed)) return { fault: `The agent's delegation lacks the power to ${needed}.` }
    const widening = child && wideningOf(child, parent)
    if (widening) return { fault: `A delegation goes beyond the one above it in its ${widening}.` }
    if (chain.push(parent) > CONSENT_LIMITS.chain)
      return { fault: `A chain may have ${CONSENT_LIMITS.chain} delegations at most.` }
    link = parent
  }
  const root = link.organization
  if (root === undefined || root !== (chain.at(-1)?.root ?? root))
    return { fault: 'It does not go back to a signature of the organization that it names.' }
  return { root, chain }
}

/** A delegation with the chain above it. */
export function authorityUnder(records: Records, delegation: Held<'delegation'>): Authority | Fault {
  const [power = 'delegate'] = delegation.powers
  return authorityOf(records, { key: delegation.holder.key, under: delegation.id }, power)
}

/** An act has to be filed while its agent's delegation runs. It may well outlast it. */
export function expiredBy({ chain: [own] }: Authority, filedAt: string): Fault | undefined {
  return own && own.expires <= filedAt ? { fault: `The agent's delegation expired at ${own.expires}.` } : undefined
}

/** Only the root's count: an agent who was dismissed must not be able to undo the work of those below. */
export function dismissalsOf(records: Records, { root, chain }: Authority): Held<'revocation'>[] {
  return chain.flatMap(({ id }) => records.all('revocation', id)).filter(({ organization }) => organization === root)
}

export function cuts({ keeps }: Revocation, act: string): boolean {
  const mark = markOf(act)
  return !keeps || (mark.startsWith(keeps.prefix) && !keeps.marks.includes(mark))
}

/** When an act lost its footing: at the first dismissal on its chain that does not keep it. */
export function cutAt(records: Records, authority: Authority, act: string): string | undefined {
  const cutting = dismissalsOf(records, authority).filter((revocation) => cuts(revocation, act))
  return earliest(...cutting.map(effectOf))
}

/**
 * The revocations that end a delegation and keep these acts. Between them, their prefixes cover every mark. Each `fits`
 * an entry, which a charter may keep smaller than an instrument's own limit.
 */
export function dismissal(
  target: string,
  acts: readonly string[],
  fits: (revocation: Revocation) => boolean = () => true,
): Revocation[] {
  const split = (prefix: string, marks: string[]): Revocation[] => {
    const whole: Revocation = { type: 'revocation', target, keeps: { prefix, marks } }
    return marks.length <= 1 || (marks.length <= CONSENT_LIMITS.kept && fits(whole))
      ? [whole]
      : [...'0123456789abcdef'].flatMap((digit) =>
          split(
            prefix + digit,
            marks.filter((mark) => mark.startsWith(prefix + digit)),
          ),
        )
  }
  return split('', [...new Set(acts)].map(markOf).sort())
}
