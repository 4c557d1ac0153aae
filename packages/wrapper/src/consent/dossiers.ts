// What this process knows of consents, and when the network last confirmed it.
import { openFiling, StatusLogs } from '@ptn/client/consent'
import {
  authorityUnder,
  Dossier,
  type Filed,
  hasStatusLog,
  type Instrument,
  isFault,
  Records,
  type Sources,
} from '@ptn/consent'
import {
  type Claim,
  type Content,
  getOrCreate,
  PtnError,
  RecentMap,
  type RestrictionChange,
  type View,
} from '@ptn/core'
import { type DeskParts, viewOf } from '../desk/parts.ts'

/** One of this provider's subjects, or another provider's consents that it knows by their ids. */
export type Whose = string | { home: string; ids: readonly string[] }

export interface Snapshot {
  dossier: Dossier
  sources: Sources & { claims: Claim[] }
  changes: RestrictionChange[]
  /** What the status logs hold, or this process has sent to them. */
  status: Filed[]
  /** The start of the last read that a quorum confirmed, by `performance.now()`. */
  confirmedAtMs: number
}

export interface Reach {
  /** Also the status of the delegations among these. */
  arriving?: readonly Instrument[] | undefined
  /** Not the consents that are known to have ended, so that a use does not cost more with each that there ever was. */
  isForUse?: boolean | undefined
}

interface Known {
  logs: StatusLogs
  /** By instrument and time of filing. */
  status: Map<string, Filed>
  confirmedAtMs: number
  /** With what it was built from. */
  built?: { contents: Content[]; size: number; view: View; snapshot: Promise<Omit<Snapshot, 'confirmedAtMs'>> }
}

const REMEMBERED = 10_000
const NO_CONTENTS: Content[] = []

export class Dossiers {
  readonly #parts: DeskParts
  readonly #known = new RecentMap<string, Known>(REMEMBERED)

  constructor(parts: DeskParts) {
    this.#parts = parts
  }

  /** From the folder and from memory. */
  async local(whose: Whose): Promise<Snapshot> {
    const known = this.#about(whose)
    // Before the contents, which may then only be newer.
    const { confirmedAtMs } = known
    const [contents, view] = await Promise.all([this.#contentsOf(whose), viewOf(this.#parts)])
    const { built, status } = known
    if (built?.contents !== contents || built.size !== status.size || built.view !== view)
      known.built = {
        contents,
        size: status.size,
        view,
        snapshot: this.#build(whose, contents, [...status.values()], view),
      }
    return { ...(await (known.built as NonNullable<Known['built']>).snapshot), confirmedAtMs }
  }

  /** Asks the network. Whether it confirmed shows in `isConfirmed`. */
  async refresh(whose: Whose, { arriving = [], isForUse }: Reach = {}): Promise<Snapshot & { isConfirmed: boolean }> {
    const { cards, control } = this.#parts
    const known = this.#about(whose)
    const startedAtMs = performance.now()
    let result = { confirmed: false, filed: [] as Filed[] }
    if (typeof whose !== 'string') result = await known.logs.follow(whose.home, whose.ids)
    else if (await control.fetch((await cards.first(whose)).channel)) {
      const snapshot = await this.local(whose)
      const { filed } = snapshot.sources
      const over = isForUse ? announcedEnds(snapshot) : new Set()
      const ids = filed.flatMap(({ instrument }) => (hasStatusLog(instrument) ? [instrument.id] : []))
      const results = await Promise.all([
        known.logs.read(ids.filter((id) => !over.has(id))),
        new StatusLogs(this.#parts.connection).read(soundDelegations(arriving, filed)),
      ])
      result = { confirmed: results.every((each) => each.confirmed), filed: results.flatMap((each) => each.filed) }
    }
    for (const filed of result.filed) this.learn(whose, filed)
    if (result.confirmed) known.confirmedAtMs = Math.max(known.confirmedAtMs, startedAtMs)
    return { ...(await this.local(whose)), isConfirmed: result.confirmed }
  }

  learn(whose: Whose, filed: Filed): void {
    this.#about(whose).status.set(filed.instrument.id + filed.filedAt, filed)
  }

  #about(whose: Whose): Known {
    return getOrCreate(this.#known, JSON.stringify(whose), () => ({
      logs: new StatusLogs(this.#parts.connection),
      status: new Map(),
      confirmedAtMs: -Infinity,
    }))
  }

  async #contentsOf(whose: Whose): Promise<Content[]> {
    const { cards, control } = this.#parts
    return typeof whose === 'string' ? control.of((await cards.first(whose)).channel) : NO_CONTENTS
  }

  async #build(
    whose: Whose,
    contents: Content[],
    status: Filed[],
    { members }: View,
  ): Promise<Omit<Snapshot, 'confirmedAtMs'>> {
    const home = typeof whose === 'string' ? this.#parts.folder.settings.organization : whose.home
    const filed = [...status]
    for (const result of (await Promise.all(contents.map((content) => openFiling(content, members)))).flat()) {
      if (result instanceof PtnError)
        throw new PtnError('unconfirmed', `The subject's consents cannot all be read. ${result.message}`)
      filed.push(result)
    }
    const sources = { home, members, filed, claims: contents.filter((content) => content.type === 'claim') }
    return {
      dossier: new Dossier(sources),
      sources,
      status,
      changes: contents.filter((content) => content.type === 'restriction'),
    }
  }
}

/**
 * Anyone can hand in anything, so nothing else among it is looked up: the status log of another subject's consent
 * would bring that one's proof into this dossier.
 */
function soundDelegations(arriving: readonly Instrument[], filed: readonly Filed[]): string[] {
  const delegations = arriving.filter(({ type }) => type === 'delegation')
  if (delegations.length === 0) return []
  const records = new Records([...filed, ...delegations.map((instrument) => ({ instrument, filedAt: '' }))])
  return records
    .all('delegation')
    .filter((each) => each.filedAt === '' && !isFault(authorityUnder(records, each)))
    .map(({ id }) => id)
}

/** The consents whose status log the provider has told that they have ended. */
function announcedEnds({ dossier: { home, consents }, status }: Snapshot): Set<string> {
  const targets = status.flatMap(({ instrument: each }) =>
    each.type === 'revocation' && each.organization === home ? [each.target] : [],
  )
  return new Set(targets.filter((id) => consents.has(id)))
}
