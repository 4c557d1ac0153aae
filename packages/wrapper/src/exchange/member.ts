// What an organization's own staff do with a collection: publish, query and purge.
import {
  type Cell,
  columnCalled,
  EXCHANGE_LIMITS,
  hashOfRow,
  isAt,
  maskOf,
  type OfType,
  type Place,
  type Subject,
  tagOf,
} from '@ptn/consent/exchange'
import { type Agent, expected, PtnError, systemEnvironment, toHex } from '@ptn/core'
import type { ReplyOf, RequestOf } from './calls.ts'
import type { Copy } from './copy.ts'
import { FLUSH_MS } from './follower.ts'
import { type ExchangeParts, now } from './parts.ts'
import type { Kept } from './store.ts'

export class Member {
  readonly #parts: ExchangeParts
  readonly #copy: Copy
  /** A cursor counts subjects in the order in which this process learnt of them. */
  readonly #session = toHex(systemEnvironment.randomBytes(8))

  constructor(parts: ExchangeParts, copy: Copy) {
    this.#parts = parts
    this.#copy = copy
  }

  async publish(
    { rows, purpose, waitMs, ...request }: RequestOf<'publish'>,
    agent: Agent,
  ): Promise<ReplyOf<'publish'>> {
    const { ledger, peers } = this.#parts
    const { table, place } = this.#find(request)
    const columns = request.columns.map((column) => columnCalled(table, column))
    if (
      new Set(rows.map(({ subject }) => subject)).size < rows.length ||
      rows.some(({ values }) => values.length !== columns.length)
    )
      throw new PtnError('invalid-input', 'A release needs one row for each subject, and one value for each column.')
    const { serialiser } = ledger.catalogue
    const subjects = rows.map(({ subject }) => subject)
    const plan = await peers.call(
      serialiser,
      'plan',
      { ...place, purpose, columns, subjects },
      { agent, extraMs: FLUSH_MS },
    )
    const staged = new Map<string, Kept>()
    for (const [n, { subject, values }] of rows.entries()) {
      const allowed = plan[n]
      if (!allowed) continue
      const cells = table.columns
        .filter((column) => columns.includes(column) && allowed.columns.includes(column))
        .map(
          (column): Cell => ({
            column,
            value: values[columns.indexOf(column)] as string,
            salt: toHex(systemEnvironment.randomBytes(16)),
          }),
        )
      const row = { subject, key: allowed.key, cells }
      staged.set(tagOf(row), { ...place, hash: hashOfRow(row), row })
    }
    const proposed = [...staged.values()].map(({ hash, row }) => ({
      subject: row.subject,
      columns: row.cells.map(({ column }) => column),
      hash,
    }))
    const withheld = proposed.reduce((sum, row) => sum + columns.length - row.columns.length, 0)
    const counts = { published: staged.size, withheld, leftOut: rows.length - staged.size }
    if (staged.size === 0) return { ...counts, behind: [] }
    await this.#copy.stage(staged)
    const release = { ...place, purpose, waitMs, rows: proposed }
    await this.#expectEndorsed(
      (await peers.call(serialiser, 'release', release, { agent, extraMs: FLUSH_MS + waitMs })).id,
    )
    return { ...counts, behind: await this.#spread(place.collection) }
  }

  /** One page. Its record is on disk before any row leaves. */
  async query({ purpose, cursor, ...request }: RequestOf<'query'>, agent: Agent): Promise<ReplyOf<'query'>> {
    const { ledger, follower } = this.#parts
    const { table, place } = this.#find(request)
    const columns = request.columns?.map((column) => columnCalled(table, column)) ?? table.columns
    const [session, start] = cursor?.split(' ') ?? [this.#session, 0]
    if (session !== this.#session)
      throw new PtnError('closed', 'The server was restarted during the query. Run it again.')
    await follower.refresh()
    const subjects: Subject[] = []
    let at = Number(start)
    for (; at < ledger.subjects.length && subjects.length < EXCHANGE_LIMITS.rows; at++) {
      const subject = ledger.subjects[at] as Subject
      if (subject.rows.some(({ release }) => isAt(release, place))) subjects.push(subject)
    }
    const page: ReplyOf<'query'> = { columns, rows: [], otherPurpose: 0, altered: 0, missing: 0 }
    const read: [string, string][] = []
    let characters = 0
    for (const { subject, held, wasAltered } of await this.#copy.check(subjects)) {
      if (characters > EXCHANGE_LIMITS.releaseCharacters) {
        at = ledger.subjects.indexOf(subject, Number(start))
        break
      }
      if (wasAltered) page.altered++
      const here = held.filter(({ release }) => isAt(release, place))
      // The subject's restrictions and consents were held against the purpose of the release, and no other.
      const usable = here.filter(({ release }) => (release.purpose ?? purpose) === purpose)
      if (usable.length === 0) page.otherPurpose += Math.min(here.length, 1)
      else if (usable.some(({ row }) => !row)) page.missing++
      else {
        const cells = usable.flatMap(({ row }) => row?.cells.filter((cell) => 'value' in cell) ?? [])
        const values = columns.map((name) => cells.find(({ column }) => column === name)?.value ?? null)
        page.rows.push([usable[0]?.row?.subject as string, ...values])
        read.push([
          subject.tag,
          maskOf(
            table,
            columns.filter((_, k) => values[k] !== null),
          ),
        ])
        characters += values.join('').length
      }
    }
    if (read.length > 0)
      await follower.record({
        format: 1,
        type: 'use',
        action: 'read',
        ...place,
        time: now(),
        agent,
        purpose,
        rows: read,
      })
    return { ...page, cursor: at < ledger.subjects.length ? `${this.#session} ${at}` : undefined }
  }

  async purge(request: RequestOf<'purge'>): Promise<ReplyOf<'purge'>> {
    const { ledger, follower, provider } = this.#parts
    const { place } = this.#find(request)
    const through = await follower.refresh(() => ledger.newest?.id)
    if (through) await follower.record({ format: 1, type: 'purge', ...place, through })
    await provider.flush({ timeoutMs: FLUSH_MS })
    return { behind: await this.#spread(place.collection) }
  }

  #find(given: Place): { table: OfType<'table'>; place: Place } {
    const { ledger, self, peers } = this.#parts
    const table = ledger.catalogue.called('table', given.table)
    const { name, members } = ledger.catalogue.called('collection', given.collection)
    if (members.includes(self)) return { table, place: { table: table.name, collection: name } }
    throw new PtnError('refused', `${peers.nameOf(self)} is no member of collection ${name}.`)
  }

  async #expectEndorsed(id: string): Promise<void> {
    const { ledger, follower, peers } = this.#parts
    const release = await follower.refresh(() => ledger.releases.get(id))
    if (!release) throw new PtnError('unconfirmed', 'The serialiser named a release that the network does not have.')
    const status = ledger.statusOf(release)
    if (status === 'endorsed') return
    const objectors = ledger.votersOf(release, 'objection').map((each) => peers.nameOf(each))
    if (status === 'refused')
      throw new PtnError(
        'refused',
        `${objectors.join(' and ')} refused the release. If a consent has just changed, publish again.`,
      )
    const count = `${ledger.votersOf(release, 'endorsement').length} of the ${ledger.catalogue.policy?.threshold}`
    throw new PtnError(
      'unconfirmed',
      `The release has ${count} endorsements that it needs. It takes effect when more endorsers are up.`,
    )
  }

  /** Has every member bring its copy up to date, and resolves to the names of those that have not. */
  async #spread(collection: string): Promise<string[]> {
    const { ledger, peers, self } = this.#parts
    const { catalogue } = ledger
    const outcomes = (catalogue.collection(collection)?.members ?? []).map(async (member) => {
      const reply =
        member === self
          ? { missing: await this.#copy.sync() }
          : await peers.call(member, 'sync', { serialiser: catalogue.serialiser }).catch(expected)
      return reply instanceof PtnError || reply.missing > 0 ? [peers.nameOf(member)] : []
    })
    return (await Promise.all(outcomes)).flat()
  }
}
