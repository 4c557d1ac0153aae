// The subject's provider files what is signed for the subject. Its entry is what dates an instrument.
import { unconfirmedConsent } from '@ptn/client/consent'
import { admit, CONSENT_LIMITS, Dossier, type Instrument, maySignAt, openInstrument } from '@ptn/consent'
import { type AuditAccess, hasCode, listOf, PtnError, parse, type Signed, signedSchema } from '@ptn/core'
import { TurnsByKey } from '@ptn/host'
import { checkReaderKey, sealGrant } from '../desk/claims.ts'
import type { Notice } from '../desk/notices.ts'
import { type DeskParts, viewOf, writeControl } from '../desk/parts.ts'
import type { Dossiers, Reach, Snapshot } from './dossiers.ts'
import { tell } from './mail.ts'
import type { Register } from './register.ts'
import { announce, updateReaders } from './settle.ts'

const DAY_MS = 86_400_000
/**
 * For one subject, from one source, in any 24 hours. Revocations are never refused: there can be only so many that
 * change anything.
 */
const DAILY_LIMITS: Partial<Record<Instrument['type'], number>> = {
  notice: 20,
  consent: 100,
  refusal: 100,
  acceptance: 10,
}

export class Registrar {
  readonly #parts: DeskParts
  readonly #dossiers: Dossiers
  readonly #register: Register
  readonly #accessOf: (subject: string) => AuditAccess
  readonly #turns = new TurnsByKey()

  constructor(parts: DeskParts, dossiers: Dossiers, register: Register, accessOf: (subject: string) => AuditAccess) {
    this.#parts = parts
    this.#dossiers = dossiers
    this.#register = register
    this.#accessOf = accessOf
  }

  /** From anyone. Handing in the same again changes nothing, and gives a guardian their `grant` again. */
  async takeIn(subject: string, bundle: readonly Signed[]): Promise<{ grant?: string }> {
    const instruments = await openBundle(this.#parts, bundle)
    const acceptance = instruments.find((each) => each.type === 'acceptance')
    if (acceptance) await checkReaderKey(this.#parts, subject, acceptance.reader)
    const { people } = await this.file(subject, () => instruments, { arriving: instruments })
    const person = acceptance && people.withKey(acceptance.signer)
    if (person?.guardian?.acceptance.id !== acceptance?.id || !person?.guardian || !acceptance) return {}
    if (!maySignAt(person, new Date().toISOString())) return {}
    const access = this.#accessOf(subject)
    // Never the card's own seed, which would open every era.
    const card = { seed: '0'.repeat(64), salt: access.card.salt }
    const ward = person.guardian.association.ward ?? subject
    return { grant: await sealGrant({ ...access, ward, card }, acceptance.reader) }
  }

  /**
   * Files what `make` returns, and resolves to the dossier after that. Without `arriving` they are the provider's own,
   * and need no network. Nor do revocations and refusals.
   */
  file(
    subject: string,
    make: (dossier: Dossier) => readonly Instrument[] | Promise<readonly Instrument[]>,
    { arriving, isBlind }: { arriving?: readonly Instrument[]; isBlind?: boolean } = {},
  ): Promise<Dossier> {
    return this.#turns.take(subject, async () => {
      const dossiers = this.#dossiers
      const before = isBlind
        ? { ...(await dossiers.local(subject)), isConfirmed: false }
        : await dossiers.refresh(subject, { arriving })
      if (!before.isConfirmed && arriving?.some(({ type }) => type !== 'revocation' && type !== 'refusal'))
        throw unconfirmedConsent()
      const { fresh, time } = await this.#admit(subject, before, make, !arriving).catch((error: unknown) => {
        // What is not in the folder may well be on the network.
        throw !before.isConfirmed && !isBlind && hasCode(error, 'not-found') ? unconfirmedConsent() : error
      })
      if (fresh.length > 0) {
        const filed = fresh.map((instrument) => ({ instrument, filedAt: time }))
        await this.#enrol(
          subject,
          before.dossier,
          new Dossier({ ...before.sources, filed: [...before.sources.filed, ...filed] }),
        )
        await this.#remind(subject, fresh)
        await writeControl(this.#parts, subject, {
          type: 'filing',
          time,
          instruments: fresh.map(({ signed }) => signed),
        })
      }
      const after = await dossiers.local(subject)
      await announce(this.#parts, dossiers, subject, after, before.isConfirmed ? undefined : before.dossier)
      await updateReaders(this.#parts, subject, after.dossier)
      return after.dossier
    })
  }

  /** Confirms the dossier, and does whatever follows from it and has not been done. */
  settle(subject: string, reach?: Reach): Promise<Snapshot & { isConfirmed: boolean }> {
    return this.#turns.take(subject, async () => {
      const snapshot = await this.#dossiers.refresh(subject, reach)
      if (snapshot.isConfirmed) await announce(this.#parts, this.#dossiers, subject, snapshot)
      await updateReaders(this.#parts, subject, snapshot.dossier)
      return snapshot
    })
  }

  async #admit(
    subject: string,
    before: Snapshot,
    make: Parameters<Registrar['file']>[1],
    isOwn: boolean,
  ): Promise<{ fresh: Instrument[]; time: string }> {
    const instruments = await make(before.dossier)
    const time = new Date().toISOString()
    const fresh = admit(before.sources, { subject, instruments, now: time, isOwn })
    const since = new Date(Date.now() - DAY_MS).toISOString()
    // So that no member, and no guardian, can use up what is another's. An invitation's key is new each time.
    const sourceOf = (each: Instrument): string | undefined =>
      each.type === 'acceptance' ? undefined : (each.organization ?? rootOf(each) ?? each.key)
    const rootOf = (each: Instrument): string | undefined => {
      const under = 'under' in each ? each.under : undefined
      const delegation = before.dossier.records.any(under ?? '') ?? fresh.find(({ id }) => id === under)
      return delegation?.type === 'delegation' ? delegation.root : undefined
    }
    for (const instrument of fresh) {
      const { type } = instrument
      const recent = before.dossier.records
        .all(type)
        .filter((each) => each.filedAt > since && sourceOf(each) === sourceOf(instrument))
      const limit = DAILY_LIMITS[type] ?? Infinity
      if (recent.length + fresh.filter((each) => each.type === type).length <= limit) continue
      const retryAfterMs = Date.parse(recent[0]?.filedAt ?? since) + DAY_MS - Date.now()
      throw new PtnError('rate-limited', `The limit is ${limit} a day of each ${type} for one subject.`, {
        retryAfterMs,
      })
    }
    this.#parts.logbook.plaintextOf({ type: 'filing', time: since, instruments: fresh.map(({ signed }) => signed) })
    return { fresh, time }
  }

  /** Before a filing that ends something or adds a reader: should this process die after it, another does the rest. */
  async #remind(subject: string, fresh: readonly Instrument[]): Promise<void> {
    const urgent = fresh.find(
      (each) => each.type === 'revocation' || each.type === 'acceptance' || (each.type === 'consent' && each.replaces),
    )
    if (!urgent) return
    const { post, folder } = this.#parts
    await post.send(folder.settings.organization, 'notices', { type: 'filed', subject, id: urgent.id } satisfies Notice)
  }

  /** Before the filing, so that no crash leaves a guardian whom the provider's own list lacks. */
  async #enrol(subject: string, before: Dossier, after: Dossier): Promise<void> {
    for (const { association, acceptance, chain } of after.people.guardians) {
      if (before.records.any(acceptance.id)) continue
      const { id, guardian, expires } = association
      const agents = chain.map(({ id: delegation, holder }) => ({ id: delegation, name: holder.name }))
      for (const { signed } of chain) await this.#register.add({ type: 'delegation', signed })
      await this.#register.add({
        type: 'association',
        id,
        subject,
        guardian,
        since: acceptance.filedAt,
        expires,
        agents,
      })
    }
    for (const [id, { notice, authority, declinedAt }] of after.notices) {
      if (!declinedAt || before.notices.get(id)?.declinedAt) continue
      const asking = [authority.root, ...notice.offers.flatMap(({ terms }) => (notice.reference ? terms.to : []))]
      const told = asking.filter((organization) => organization !== after.home)
      await tell(this.#parts, told, { type: 'declined', notice: id, reference: notice.reference })
    }
  }
}

/** Checks each signature. A signer may be newer than the charter that is known here. */
export async function openBundle(parts: DeskParts, bundle: unknown): Promise<Instrument[]> {
  const all = parse(listOf(signedSchema, CONSENT_LIMITS.bundle, 1), bundle, 'The bundle', 'invalid-input')
  const openIn = ({ members }: Awaited<ReturnType<typeof viewOf>>): Promise<Instrument[]> =>
    Promise.all(all.map((signed) => openInstrument(signed, members)))
  return openIn(await viewOf(parts)).catch(async (error: unknown) =>
    hasCode(error, 'not-a-member') ? openIn(await parts.connection.syncView()) : Promise.reject(error),
  )
}
