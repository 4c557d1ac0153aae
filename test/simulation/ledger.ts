// What really happened in a run, and the promises that are checked against it.
import { bucketOf, cid, getOrCreate } from '../../packages/core/src/index.ts'
import { indexKey } from '../../packages/node/src/store/layout.ts'

export const FLOOR_MS = 10_000

export class Ledger {
  /** Entry id to log key, index entries included. */
  acknowledged = new Map()
  #logged = new Map()
  #items = new Map()
  #run

  constructor(run) {
    this.#run = run
  }

  logged(entry) {
    this.#logged.set(entry.id, entry)
  }

  #owed() {
    return [...this.#logged.values()].filter(
      ({ id, needs, erases }) => !erases && [id, ...needs].every((each) => this.acknowledged.has(each)),
    )
  }

  owedTo(subject, resource) {
    return this.#owed().filter((entry) => entry.subject === subject && (resource ?? entry.resource) === entry.resource)
  }

  newestOwed() {
    return this.#owed().at(-1)
  }

  checkAudit({ complete, confirmedBy, entries, erased }, owed) {
    const run = this.#run
    const shown = new Set([...entries, ...erased].map(({ id }) => id))
    run.count(complete ? 'complete audits' : 'unconfirmed audits')
    if ([...shown].some((id) => !this.#logged.has(id))) run.fail('An audit shows an entry that nobody logged.')
    if (complete && (!run.liar || confirmedBy === 3) && owed.some(({ id }) => !shown.has(id))) {
      run.fail(`An audit that ${confirmedBy} replicas confirmed as complete lacks an acknowledged entry.`)
    }
    for (const { id } of erased) {
      const { subject, resource, atMs } = this.#logged.get(id)
      const wanted = [...this.#logged.values()].some(
        (other) => other.erases && other.subject === subject && other.resource === resource,
      )
      if (!wanted || run.world.nowMs - atMs < FLOOR_MS) run.fail('An entry was erased unasked, or before the floor.')
    }
    if (erased.length > 0) run.count('audits with erased entries')
  }

  /**
   * A reader who audits at random seldom meets the worst replicas at the worst moment. So ask what one would be told
   * who reached exactly those that lack an entry, in whichever view they share.
   */
  checkQuorums() {
    const run = this.#run
    const engines = run.machines.filter(({ engine }) => engine)
    for (const [id, log] of this.acknowledged) {
      const item = getOrCreate(this.#items, id, () => ({ bucket: bucketOf(log), id: cid.decode(id) }))
      const lacking = new Map()
      for (const machine of engines) {
        const { standing } = machine.engine
        if (!standing.isReady(item.bucket) || (machine !== run.liar && machine.disk.getSync(indexKey(item)))) continue
        const count = (lacking.get(standing.view.id) ?? 0) + 1
        lacking.set(standing.view.id, count)
        if (count === (run.liar ? 3 : 2))
          return run.fail(`${count} replicas would confirm an audit that lacks an acknowledged entry.`)
      }
    }
  }

  checkEjections(view) {
    for (const { finding } of view.ejections) {
      if (finding.node !== this.#run.liar?.id)
        this.#run.fail(`An honest node was ejected for an entry that it had ${finding.fault}.`)
    }
  }

  /** What still keeps the honest nodes from agreeing, if anything. */
  async divergence() {
    const { machines, liar } = this.#run
    const honest = machines.filter((machine) => machine.engine && machine !== liar)
    const { view } = honest[0].engine.standing
    const placement = view.placement()
    const sums = new Map()
    for (const { name, id, engine } of honest) {
      const { standing, store } = engine
      if (standing.view.id !== view.id) return `${name} has another view`
      if (standing.catchingUp) return `${name} is catching up`
      const due = [...this.acknowledged].filter(([, log]) => view.replicasOf(log).includes(id))
      const rows = await store.find(due.map(([entry, log]) => ({ bucket: bucketOf(log), id: cid.decode(entry) })))
      if (rows.includes(undefined)) return `${name} lacks an acknowledged entry`
      for (const [bucket, { count, sum }] of store.checksums) {
        const { replicas } = placement.assign(bucket)
        // A liar need not sign for what is handed over to it.
        if (!replicas.includes(id) && !replicas.includes(liar?.id) && view.takesPart(id))
          return `${name} has not handed everything over`
        if (replicas.includes(id)) sums.set(bucket, [...(sums.get(bucket) ?? []), `${count} ${sum}`])
      }
    }
    for (const [bucket, found] of sums) {
      const keepers = placement.assign(bucket).replicas.filter((id) => id !== liar?.id)
      if (found.length !== keepers.length || new Set(found).size > 1) return 'the replicas of a bucket differ'
    }
    return undefined
  }
}
