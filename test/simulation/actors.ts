// Those who use the simulated network, each with the real client code and a view of its own, which may be stale.
import {
  audit,
  Connection,
  PageReader,
  put,
  reportEvidence,
  spotCheck,
  volatileMemory,
} from '../../packages/client/src/index.ts'
import {
  cid,
  deriveCardSecrets,
  encodeEvidence,
  KIND,
  logKeyOf,
  receipts,
  sha256,
  spotCheckNonce,
  toPlaintext,
} from '../../packages/core/src/index.ts'
import { toUse } from '../../packages/wrapper/src/access.ts'
import { Cards } from '../../packages/wrapper/src/cards.ts'
import { decodeItem, encodeItem } from '../../packages/wrapper/src/outbox/item.ts'
import { Outbox } from '../../packages/wrapper/src/outbox/outbox.ts'
import { ReceiptBook } from '../../packages/wrapper/src/outbox/receipt-book.ts'
import { Sender } from '../../packages/wrapper/src/outbox/sender.ts'
import { Scribe } from '../../packages/wrapper/src/scribe.ts'
import { Disk } from './disk.ts'

export const SUBJECTS = ['ada', 'bo']
const RESOURCES = ['/a', '/b', '/c']
const idOf = ({ headerBytes }) => cid.encode(sha256(headerBytes))

function connect(run, client) {
  const environment = run.world.environment()
  const gateways = run.world.chance
    .shuffled(run.machines)
    .map((machine) => run.wires.gateway(client, environment, machine, (error) => run.fail(error.stack)))
  return new Connection({ network: run.network, gateways, environment, view: run.firstView, deadlineMs: 2000 })
}

export class Writer {
  #indexEntries = new Map()

  static async start(run, name) {
    const writer = Object.assign(new Writer(), { run, name })
    const disk = new Disk(run.world.chance)
    await disk.open()
    writer.connection = connect(run, writer)
    const { environment } = writer.connection
    writer.scribe = new Scribe(environment)
    writer.cards = new Cards(run.derivationSecret, run.author.organization, async () => [])
    writer.outbox = await Outbox.open(disk, name)
    writer.book = await ReceiptBook.open(disk, environment)
    writer.sender = new Sender({
      outbox: writer.outbox,
      environment,
      deliver: (rows) => writer.#deliver(rows),
      onFailure: (error) => run.fail(error.stack),
    })
    return writer
  }

  async log() {
    const { chance, nowMs } = this.run.world
    const [subject, resource] = [chance.pick(SUBJECTS), chance.pick(RESOURCES)]
    const erases = chance.happens(0.03)
    const { event } = toUse({ subject, resource, agent: { id: this.name } }, nowMs)
    const content = erases ? { type: 'erasure-request', time: event.time, resource } : event
    const channel = await this.cards.first(subject)
    const { id, items } = this.scribe.seal(channel, {
      resource,
      kind: erases ? KIND.erasureRequest : KIND.event,
      plaintext: toPlaintext(content),
    })
    if (items.length > 1) this.#indexEntries.set(subject + resource, [idOf(channel.envelopes[0]), idOf(items.at(-2))])
    this.run.ledger.logged({
      id,
      subject,
      resource,
      erases,
      needs: this.#indexEntries.get(subject + resource),
      atMs: nowMs,
    })
    await this.outbox.append(items.map((item) => ({ bytes: encodeItem(item) })))
    this.sender.wake()
  }

  async #deliver(rows) {
    const items = rows.map(({ bytes }) => decodeItem(bytes))
    const { acknowledged, problem, batch, receipts } = await put(this.connection, this.run.author, items)
    await this.book.keep({
      batch,
      receipts: Object.fromEntries(receipts),
      headers: items.map((item) => item.headerBytes),
      tokens: items.map((item) => item.token),
    })
    for (const [n, item] of items.entries())
      if (acknowledged[n]) this.run.ledger.acknowledged.set(idOf(item), logKeyOf(item.token))
    return { done: rows.filter((_, n) => acknowledged[n]).map(({ number }) => number), problem }
  }

  /** An honest spot check, or an attempt to frame a node with whichever page and moment suit best. */
  async check() {
    const { chance } = this.run.world
    const { connection } = this
    const sample = chance.pick(await this.book.draw(connection.view.members))
    if (!sample) return
    const { pledge, token } = sample
    if (chance.happens(0.5)) return spotCheck(connection, pledge, token)
    const { node, kept } = await receipts.open(pledge.receipt, connection.view.members)
    const salt = chance.bytes(32)
    const cursors = new Map([[node, chance.pick([0, chance.pick(kept)[1] - chance.between(0, 2)])]])
    const query = {
      token,
      nonce: spotCheckNonce(pledge.receipt, salt),
      limit: chance.pick([1, 2, 100]),
      deadlineMs: 2000,
      cursors,
      enough: () => true,
    }
    const page = (await new PageReader(connection, connection.view).read(query)).pages.get(node)
    if (page)
      await reportEvidence(connection, encodeEvidence({ type: 'omission', answer: page.answerBytes, pledge, salt }))
  }
}

export class Reader {
  constructor(run, name) {
    Object.assign(this, { run, name })
  }

  /** Starts from the founding charter each time, so that stale replicas get their chance to mislead it. */
  async audit(subject, resource = undefined) {
    const { run } = this
    const owed = run.ledger.owedTo(subject, resource)
    const result = await audit(connect(run, this), deriveCardSecrets(run.derivationSecret, subject), {
      resource,
      home: run.author.organization,
      memory: volatileMemory(),
    })
    run.ledger.checkAudit(result, owed)
    return result
  }

  /** Mostly of the resource that was written last, where a fault has had the least time to heal. */
  auditSomething() {
    const { chance } = this.run.world
    const { subject, resource } = (chance.happens(0.7) && this.run.ledger.newestOwed()) || {
      subject: chance.pick(SUBJECTS),
      resource: chance.pick(RESOURCES),
    }
    return this.audit(subject, chance.happens(0.9) ? resource : undefined)
  }
}
