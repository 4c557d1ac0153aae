// What a provider's own staff see: the letters about its entries, and what its agents did. Never another's entries.
import { type DescribedEntry, describeEntry, get, type LogReading } from '@ptn/client'
import {
  type AccessEvent,
  type Agent,
  agentKey,
  cid,
  compareText,
  derive,
  deriveCardSecrets,
  equal,
  fromHex,
  getOrCreate,
  isSubjectsOwn,
  type Letter,
  letterSchema,
  type Message,
  mapLimited,
  messageSchema,
  openAgent,
  openContent,
  type ProvenEntry,
  PtnError,
  parse,
  RecentMap,
  resourceToken,
  toHex,
  utf8,
} from '@ptn/core'
import type { Holder } from '../cards.ts'
import { searchJournal } from '../outbox/journal.ts'
import type { Activity, ActivityQuery, Inbox, Thread } from '../provider.ts'
import { type DeskParts, viewOf, writeControl } from './parts.ts'

const PARALLEL_READS = 6
const DEFAULT_LIMIT = 100
export const MAX_LIMIT = 1000

/** A letter that has proved to be about one of our entries, from someone who knows its card. */
interface Genuine {
  entry: DescribedEntry
  holder: Holder
  /** The agent's id, if it is one of ours. A subject, or another member's agent, may have the same. */
  staff: string | undefined
}

export class StaffDesk {
  readonly #parts: DeskParts
  readonly #tagOf: (agent: string) => string
  readonly #genuine = new RecentMap<string, Genuine>(10_000)

  constructor(parts: DeskParts, tagOf: (agent: string) => string) {
    this.#parts = parts
    this.#tagOf = tagOf
  }

  async inbox(agent: string | undefined): Promise<Inbox> {
    const { complete, threads } = await this.#threads()
    return {
      complete,
      threads: threads.filter(({ staff }) => agent === undefined || staff === agent).map(({ thread }) => thread),
    }
  }

  /** `shown` is the agent as the subject may see it. */
  async answer(question: string, agent: Agent, shown: Agent, text: string): Promise<{ id: string }> {
    const { folder, post } = this.#parts
    const { complete, threads } = await this.#threads()
    const { letter, holder } = threads.find(({ thread }) => thread.id === question) ?? {}
    if (!letter || holder === undefined) {
      throw complete
        ? new PtnError('not-found', 'The inbox has no such question.')
        : new PtnError('unconfirmed', 'The inbox could not be read. Try again later.')
    }
    const time = new Date().toISOString()
    const draft = {
      type: 'message',
      id: this.#answerId({ replyTo: question, time, text, agent }),
      kind: 'answer',
      time,
      entry: letter.message.entry,
      text,
      replyTo: question,
      agent: shown,
    }
    const message = parse<Message>(messageSchema, draft, 'The answer', 'invalid-input')
    const written = await writeControl(this.#parts, holder, message)
    // A copy in our own mailbox, so that every server of this provider sees the question as answered.
    await post.send(folder.settings.organization, 'letters', { ...letter, message: { ...message, agent } })
    return written
  }

  async activity({
    agent,
    breakGlass,
    before,
    limit = DEFAULT_LIMIT,
  }: Omit<ActivityQuery, 'agent'> & { agent: string | undefined }): Promise<Activity> {
    const tag = agent === undefined ? undefined : this.#tagOf(agent)
    const pointers = await searchJournal(
      this.#parts.folder.path,
      limit,
      (pointer) =>
        pointer.agent === (tag ?? pointer.agent) &&
        (pointer.breakGlass || !breakGlass) &&
        (before === undefined || pointer.time + pointer.id < before),
    )
    const logs = new Map<string, Promise<LogReading>>()
    const found = await mapLimited(pointers, PARALLEL_READS, async ({ id, token, key }) => {
      const { entries } = await getOrCreate(logs, toHex(token), () => get(this.#parts.connection, token))
      const entry = entries.find((each) => equal(each.id, cid.decode(id)))
      const content = entry?.body ? openContent(key, entry.body) : undefined
      return {
        isThere: entry !== undefined,
        shown: entry && content?.type === 'access' ? [await this.#describe(entry, content)] : [],
      }
    })
    const last = pointers.length === limit ? pointers.at(-1) : undefined
    return {
      complete: found.every(({ isThere }) => isThere),
      entries: found.flatMap(({ shown }) => shown),
      next: last ? last.time + last.id : null,
    }
  }

  /** A MAC, because the letters that this provider relays for its subjects bear its name too. */
  #answerId({ replyTo, time, text, agent }: Pick<Message, 'replyTo' | 'time' | 'text' | 'agent'>): string {
    const said = utf8(JSON.stringify([replyTo, time, text, agent?.id, agent?.name]))
    return toHex(derive(this.#parts.folder.derivationSecret, 'mail', said).subarray(0, 16))
  }

  async #threads(): Promise<{ complete: boolean; threads: (Genuine & { thread: Thread; letter: Letter })[] }> {
    const { confirmed, mail } = await this.#parts.post.read('letters', letterSchema)
    const ours = mail.flatMap(({ content: { message } }) =>
      message.kind === 'answer' && message.id === this.#answerId(message) ? [message] : [],
    )
    const answers = [...new Map(ours.map((message) => [message.id, message])).values()]
    // The first letter with an id stands, so that a later one cannot take its place.
    const asked = [
      ...new Map(
        mail
          .filter(({ content }) => content.message.kind !== 'answer')
          .reverse()
          .map((each) => [each.content.message.id, each]),
      ).values(),
    ]
    let complete = confirmed
    const threads = await mapLimited(asked, PARALLEL_READS, async ({ content: letter, timeMs }) => {
      const { id, kind, text } = letter.message
      const genuine = await this.#check(letter)
      if (genuine === 'unconfirmed') complete = false
      if (typeof genuine !== 'object') return []
      const replies = answers
        .filter(({ replyTo }) => replyTo === id)
        .map(({ time, text: answer, agent }) => ({
          time,
          text: answer,
          agent: { id: agent?.id ?? '', name: agent?.name ?? null },
        }))
      const thread: Thread = {
        id,
        kind: kind as Thread['kind'],
        time: new Date(timeMs).toISOString(),
        text,
        entry: genuine.entry,
        answers: replies,
      }
      return [{ ...genuine, thread, letter }]
    })
    return { complete, threads: threads.flat().sort((a, b) => compareText(b.thread.time, a.thread.time)) }
  }

  async #check({ message, card, subject, resource }: Letter): Promise<Genuine | 'false' | 'unconfirmed'> {
    const { cards, connection, folder } = this.#parts
    const name = JSON.stringify([message.entry, card, resource])
    const known = this.#genuine.get(name)
    if (known) return known
    const { entries, confirmed } = await get(connection, resourceToken(fromHex(card.salt), resource))
    const entry = entries.find(
      ({ id, header }) => header.writer === folder.settings.organization && equal(id, cid.decode(message.entry)),
    )
    if (!entry?.body) return confirmed ? 'false' : 'unconfirmed'

    const isOurSubject = toHex(deriveCardSecrets(folder.derivationSecret, subject).salt) === card.salt
    // The keys are the sender's word, and need not even be keys.
    const channels = await cards.all(isOurSubject ? subject : card).catch(() => [])
    for (const [claimsThen, { channel }] of channels.entries()) {
      const content = cards.openOwn(channel, entry)
      if (content?.type !== 'access') continue
      // Answer only to a key that we have written for before, or that the card's provider has told us of.
      const holder = isOurSubject ? subject : { ...card, claims: Array(claimsThen).fill(toHex(channel.card.publicKey)) }
      const described = await this.#describe(entry, content)
      const staff = isSubjectsOwn(content) || content.agent.organization ? undefined : described.agent.id
      const genuine = { entry: described, holder, staff }
      this.#genuine.set(name, genuine)
      return genuine
    }
    return 'false'
  }

  async #describe(entry: ProvenEntry, event: AccessEvent): Promise<DescribedEntry> {
    const { sealed, organization } = event.agent
    const isOurPseudonym = sealed !== undefined && organization === undefined
    const agent = isOurPseudonym
      ? openAgent(sealed, agentKey(this.#parts.folder.derivationSecret, sealed))
      : event.agent
    return describeEntry(entry, { ...event, agent: { ...agent, sealed } }, (await viewOf(this.#parts)).members)
  }
}
