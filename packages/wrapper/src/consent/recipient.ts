// The other side of a consent: an organization that has been given one, or may revoke it as an authority.
import { StatusLogs, unconfirmedConsent } from '@ptn/client/consent'
import { Dossier, partyOf, type Standing, signInstrument, viewOfConsent } from '@ptn/consent'
import { compareText, getOrCreate, mapLimited, PtnError } from '@ptn/core'
import { type DeskParts, viewOf } from '../desk/parts.ts'
import type { Consents, Duty, Received } from './api.ts'
import type { Dossiers } from './dossiers.ts'
import { type Tiding, tell, tidingSchema } from './mail.ts'
import { postStatus, signatoryOf } from './parts.ts'

/** All that the mail says of one consent. */
export interface Told extends Omit<Extract<Tiding, { type: 'consent' }>, 'type'> {
  home: string
  isDeleted: boolean
}

const PARALLEL_READS = 6

export class Recipient {
  readonly #parts: DeskParts
  readonly #dossiers: Dossiers
  readonly #self: string

  constructor(parts: DeskParts, dossiers: Dossiers) {
    this.#parts = parts
    this.#dossiers = dossiers
    this.#self = parts.folder.settings.organization
  }

  async mail(): Promise<{ told: Told[] } & Pick<Awaited<ReturnType<Consents['received']>>, 'declined'>> {
    const { confirmed, mail } = await this.#parts.post.read('consents', tidingSchema)
    if (!confirmed) throw unconfirmedConsent()
    const told = new Map<string, Told>()
    const about = (home: string, id: string): Told =>
      getOrCreate(told, `${home} ${id}`, () => ({ home, id, under: [], isDeleted: false }))
    const declined = new Map<string, { provider: string; notice: string; reference: string | null }>()
    const deleted = new Set<string>()
    for (const { content, from, timeMs } of mail) {
      if (content.type === 'declined')
        declined.set(from + content.notice, {
          provider: from,
          notice: content.notice,
          reference: content.reference ?? null,
        })
      else if (content.type === 'deleted' && from === this.#self) deleted.add(content.id)
      else if (content.type !== 'deleted') {
        const known = about(content.type === 'revoked' ? content.home : from, content.id)
        const watchFrom = content.type === 'revoked' ? new Date(timeMs).toISOString() : content.watchFrom
        const earliest = [known.watchFrom, watchFrom].filter((time) => time !== undefined).sort()[0]
        Object.assign(known, content.type === 'consent' && content, { watchFrom: earliest })
      }
    }
    for (const each of told.values()) each.isDeleted = deleted.has(each.id)
    return { told: [...told.values()], declined: [...declined.values()] }
  }

  async received(): ReturnType<Consents['received']> {
    const { told, declined } = await this.mail()
    return { consents: (await this.#lookUp(told)).filter(({ terms }) => terms.to.includes(this.#self)), declined }
  }

  async duties(): Promise<Duty[]> {
    const now = new Date().toISOString()
    const watched = (await this.mail()).told.filter(
      ({ watchFrom = 'never', isDeleted }) => !isDeleted && watchFrom <= now,
    )
    return (await this.#lookUp(watched))
      .filter((each): each is Duty => each.status !== 'active' && each.deleteBy !== null && this.#binds(each))
      .filter(({ deletions }) => !deletions.some(({ organization }) => organization === this.#self))
      .sort((a, b) => compareText(a.deleteBy, b.deleteBy))
  }

  async deleted(id: string): Promise<void> {
    // Any member that knows the id can claim a consent of its own under it.
    const found = await this.#lookUp((await this.mail()).told.filter((each) => each.id === id))
    const binding = found.filter((consent) => this.#binds(consent))
    if (binding.length === 0) throw new PtnError('not-found', 'This organization was given no consent of that id.')
    // The record would be taken for the one that is due later, when more data may have come.
    if (binding.every(({ status }) => status === 'active'))
      throw new PtnError('refused', 'The consent is still in force. Revoke it first.')
    await postStatus(this.#parts, signInstrument(await signatoryOf(this.#parts), { type: 'deletion', target: id }))
    await tell(this.#parts, [this.#self], { type: 'deleted', id })
  }

  /** It needs nothing of the subject's provider, which finds it in the status log like everyone else. */
  async revoke(home: string, id: string, forget: boolean | undefined): Promise<void> {
    const { dossier, standing } = await this.standingOf(home, id)
    const revocation = signInstrument(await signatoryOf(this.#parts), { type: 'revocation', target: id, forget })
    const party = partyOf(dossier, { ...revocation, filedAt: revocation.time }, standing.terms)
    if (!party)
      throw new PtnError('refused', "This organization is neither that consent's only recipient nor its authority.")
    if (forget && party === 'recipient') throw new PtnError('refused', 'A recipient cannot have the subject forgotten.')
    // The mail first: without it, a crash would leave recipients a duty that they never look for.
    await tell(this.#parts, [...standing.terms.to, home], { type: 'revoked', id, home })
    await postStatus(this.#parts, revocation)
    this.#dossiers.learn({ home, ids: [id] }, { instrument: revocation, filedAt: revocation.time })
  }

  async standingOf(home: string, id: string): Promise<{ dossier: Dossier; standing: Standing }> {
    const { dossier, isConfirmed } = await this.#dossiers.refresh({ home, ids: [id] })
    if (!isConfirmed) throw unconfirmedConsent()
    const standing = dossier.consents.get(id)
    if (!standing)
      throw new PtnError('not-found', `${dossier.members.namesOf(home)[0]} has filed no consent of that id.`)
    return { dossier, standing }
  }

  #binds({ terms, forget, controller }: Received): boolean {
    return terms.to.includes(this.#self) || (forget && controller === this.#self)
  }

  /** Mail that the status log does not bear out is left out. */
  async #lookUp(told: readonly Told[]): Promise<Received[]> {
    const found = await mapLimited(told, PARALLEL_READS, async ({ home, id, subject = null, reference = null }) => {
      const { confirmed, filed } = await new StatusLogs(this.#parts.connection).read([id])
      if (!confirmed) throw unconfirmedConsent()
      const standing = new Dossier({ home, members: (await viewOf(this.#parts)).members, filed }).consents.get(id)
      return standing ? [{ ...viewOfConsent(standing, home, new Date().toISOString()), subject, reference }] : []
    })
    return found.flat()
  }
}
