// The serialiser has the subjects' cards, so it copies each publication, read and removal from the journal to audits.
import { columnsIn, consentsFor, isAt, type RecordedUse, type Release, type Subject } from '@ptn/consent/exchange'
import type { AccessEvent } from '@ptn/core'
import { Turns } from '@ptn/host'
import { type Act, eventOf, publicationOf } from './events.ts'
import type { ExchangeParts } from './parts.ts'
import { EXCHANGE_AGENT } from './peers.ts'
import { openSubject } from './secrets.ts'

export class Chronicler {
  readonly #parts: ExchangeParts
  readonly #turns = new Turns()
  readonly #told = new Set<string>()

  constructor(parts: ExchangeParts) {
    this.#parts = parts
  }

  catchUp(): Promise<void> {
    const { ledger, follower, store, provider, stop } = this.#parts
    return this.#turns.take(async () => {
      const due = await follower.still(() => {
        const releases = [...ledger.releases.values()].filter((release) => ledger.statusOf(release) === 'endorsed')
        const uses = ledger.uses.filter(({ writer, collection }) => ledger.catalogue.isMember(writer, collection))
        return [...releases, ...uses].filter(({ id }) => !this.#told.has(id))
      })
      const areTold = await store.areTold(due.map(({ id }) => id))
      for (const [n, entry] of due.entries()) {
        if (stop.aborted) return
        if (!areTold[n]) {
          // Each is the same entry when it is written again, so a crash before the mark doubles nothing.
          const write = (event: AccessEvent): Promise<unknown> =>
            provider.logbook.write({ ...provider.authorship.pageOf({ event, origin: undefined }), isRepeatable: true })
          await Promise.all(this.#eventsOf(entry).map(write))
          await store.markTold(entry.id)
        }
        this.#told.add(entry.id)
      }
    })
  }

  #eventsOf(entry: Release | RecordedUse): AccessEvent[] {
    const { ledger, provider, peers } = this.#parts
    const table = ledger.catalogue.table(entry.table)
    const act = { ...entry, organization: entry.type === 'use' ? entry.writer : entry.publisher }
    const rows = entry.type === 'use' ? entry.rows : entry.rows.map(({ tag, mask }) => [tag, mask] as const)
    return rows.flatMap(([tag, mask]) => {
      const subject = ledger.subject(tag)
      const id = subject?.sealed && openSubject(provider.desk.folder, tag, subject.sealed)
      if (!table || !id || !subject.rows.some(({ release }) => isAt(release, entry))) return []
      const fields = columnsIn(table, mask)
      const relying = ([holder, event]: [string, AccessEvent]): AccessEvent => ({
        ...event,
        consent: { ids: this.#consentsOf(subject, holder, act), fields, dataset: table.name },
      })
      if (entry.type === 'release') return publicationOf(this.#parts, id, act).map(relying)
      if (entry.action === 'read') return [relying([act.organization, eventOf(this.#parts, id, act, {})])]
      // Not as the holder's own use, which a refusal of that holder would mark as a violation.
      const note = `${peers.nameOf(act.organization)} removed from its copy: ${fields.join(', ') || 'the row'}.`
      const removal = { action: 'delete', ofCopy: true, agent: EXCHANGE_AGENT, restrictions: undefined, note } as const
      return [eventOf(this.#parts, id, act, removal)]
    })
  }

  /** Failing one in force, the last that had been given: the audit then judges how late the use was. */
  #consentsOf(subject: Subject, holder: string, act: Act): string[] {
    const inForce = consentsFor(this.#parts.ledger, subject, holder, act)
    const last = subject.consents.findLast(({ terms, givenAt }) => terms.dataset === act.table && givenAt <= act.time)
    return (inForce.length > 0 || !last ? inForce : [last]).map(({ id }) => id).sort()
  }
}
