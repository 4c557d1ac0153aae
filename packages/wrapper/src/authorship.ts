// From a checked use to the page that the logbook writes: on which card, under which name, and who hears of it.
import {
  type AccessEvent,
  type Agent,
  derive,
  getOrCreate,
  isSubjectsOwn,
  KIND,
  PtnError,
  RecentMap,
  SALT_BYTES,
  sha256,
  systemEnvironment,
  toHex,
  underPseudonym,
  utf8,
} from '@ptn/core'
import type { Use } from './access.ts'
import type { Cards } from './cards.ts'
import type { ProviderFolder } from './folder.ts'
import type { Page } from './logbook.ts'
import type { ProviderOptions } from './provider.ts'

export interface AuthorshipParts extends Pick<ProviderOptions, 'onAccess'> {
  folder: ProviderFolder
  cards: Cards
  onProblem(problem: PtnError): void
}

export class Authorship {
  readonly #parts: AuthorshipParts
  readonly #tags = new RecentMap<string, string>(10_000)

  constructor(parts: AuthorshipParts) {
    this.#parts = parts
  }

  pageOf({ event, origin }: Use, receiver?: string): Page {
    const isOwn = isSubjectsOwn(event)
    const agent = isOwn ? event.agent : this.disguised(event.agent, event.imported?.key)
    // An address would give a pseudonym away.
    const shown = agent === event.agent ? event : { ...event, agent, source: undefined }
    const content = event.imported && this.#parts.folder.settings.pseudonyms ? withoutStaff(shown, event.agent) : shown
    // A subject, or another member's agent, may have the same id as one of the staff.
    const filedAs =
      isOwn || event.agent.organization ? `\0${event.agent.organization} ${event.agent.id}` : event.agent.id
    return {
      channel: () => this.#parts.cards.current(origin?.card ?? event.subject, event.time),
      resource: origin?.resource ?? event.resource,
      kind: KIND.event,
      content,
      receiver,
      isRepeatable: event.imported !== undefined,
      filedUnder: { time: event.time, agent: this.tagOf(filedAs), breakGlass: event.breakGlass ?? false },
      onWritten: this.#parts.onAccess && !origin && !isOwn ? (id) => this.#notify(id, content) : undefined,
    }
  }

  /** The agent as subjects see it. An imported event's key covers its agent, and makes the disguise the same each time. */
  disguised(agent: Agent, importKey?: string): Agent {
    const { settings, derivationSecret } = this.#parts.folder
    const isOurStaff = agent.kind !== 'process' && agent.organization === undefined
    return settings.pseudonyms && isOurStaff
      ? underPseudonym(
          derivationSecret,
          agent,
          importKey ? sha256(utf8(importKey)).slice(0, SALT_BYTES) : systemEnvironment.randomBytes(SALT_BYTES),
        )
      : agent
  }

  /** What the journal knows an agent by. */
  tagOf(agent: string): string {
    const { derivationSecret } = this.#parts.folder
    return getOrCreate(this.#tags, agent, () =>
      toHex(derive(derivationSecret, 'agent-tag', utf8(JSON.stringify(agent))).subarray(0, 12)),
    )
  }

  async #notify(id: string, event: AccessEvent): Promise<void> {
    const { time, subject, resource, label = null, agent, action, purpose = null, breakGlass = false, outcome } = event
    const shown = { id: agent.id, name: agent.name ?? null, role: agent.role ?? null }
    try {
      await this.#parts.onAccess?.({
        id,
        time,
        subject,
        resource,
        label,
        agent: shown,
        action,
        purpose,
        breakGlass,
        outcome,
      })
    } catch (cause) {
      this.#parts.onProblem(new PtnError('internal', 'onAccess threw. The entry is logged all the same.', { cause }))
    }
  }
}

/** Another system knew no pseudonyms: its notes name staff, `from` may be a workstation, the recipient its agent. */
function withoutStaff(event: AccessEvent, { id, name }: Agent): AccessEvent {
  const { agent, imported, recipient } = event
  const isAgent = agent.sealed && recipient && [id, name, `${name} (${id})`].includes(recipient)
  return {
    ...event,
    note: undefined,
    recipient: isAgent ? agent.id : recipient,
    imported: imported && { key: imported.key, id: imported.id },
  }
}
