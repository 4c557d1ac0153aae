import { type Audit, type AuditEntry, audit, Connection, httpGateway, type Memory, revealAgent } from '@ptn/client'
import {
  type AuditAccess,
  agentKey,
  type Content,
  deriveCardSecrets,
  type Environment,
  type Finding,
  type ForeignEvent,
  integer,
  KIND,
  PtnError,
  parse,
  RecentMap,
  type Restriction,
  restrictionsOn,
  sleep,
  spellCardSecrets,
  systemEnvironment,
  toHex,
  type View,
} from '@ptn/core'
import { readView, unlessNewer, writeView } from '@ptn/host'
import { type Access, parseAgent, parseResource, parseRestriction, parseSubject, toUse, type Use } from './access.ts'
import { Authorship } from './authorship.ts'
import { Cards } from './cards.ts'
import { ConsentDesk } from './consent/desk.ts'
import { ControlLogs } from './control-logs.ts'
import { Notices } from './desk/notices.ts'
import type { DeskParts } from './desk/parts.ts'
import { PostOffice } from './desk/post-office.ts'
import { MAX_LIMIT, StaffDesk } from './desk/staff.ts'
import { SubjectsDesk } from './desk/subjects.ts'
import { fileMemory } from './file-memory.ts'
import { type ProviderFolder, readProviderFolder } from './folder.ts'
import { keyed, usesOf } from './import/events.ts'
import { Importer } from './import/importer.ts'
import { Keyring } from './keyring.ts'
import { Logbook, type Page } from './logbook.ts'
import type {
  Activity,
  ActivityQuery,
  Inbox,
  Provider,
  ProviderOptions,
  ProviderStatus,
  TransferInit,
  Transferred,
} from './provider.ts'
import { drainOnSignal } from './signals.ts'
import { Envoy } from './transfer/envoy.ts'

const CLOSE_TIMEOUT_MS = 5000
const DEFAULT_MAIL_SECONDS = 60
const FIRST_MAIL_MS = 5000
const REPEAT_PROBLEM_MS = 60_000

/** Background work never keeps the app's process alive: what is unsent is safe on disk. */
const backgroundEnvironment: Environment = {
  ...systemEnvironment,
  setTimer(delayMs, callback) {
    const timer = setTimeout(callback, Math.min(delayMs, 2 ** 31 - 1)).unref()
    return () => clearTimeout(timer)
  },
}

function warn({ message, code }: PtnError): void {
  process.emitWarning(message, { type: 'ProvenanceWarning', code })
}

/** Opens a provider's folder. It needs no network, and any number of processes may share one folder. */
export function openProvider(folder: string, options: ProviderOptions = {}): Promise<Provider> {
  return FolderProvider.open(folder, options)
}

/** The `Provider`, and beyond that what the middleware and the command need. */
export class FolderProvider implements Provider {
  readonly gateways: readonly string[]
  readonly defaults: Restriction | undefined
  readonly logbook: Logbook
  readonly cards: Cards
  readonly envoy: Envoy
  readonly subjects: SubjectsDesk
  readonly consent: ConsentDesk
  readonly desk: DeskParts
  readonly authorship: Authorship
  /** Called at the start of `close`, while entries can still be logged. */
  readonly beforeClose: Set<() => void> = new Set()
  readonly #folder: ProviderFolder
  readonly #connection: Connection
  readonly #staff: StaffDesk
  readonly #stopping = new AbortController()
  readonly #memory: Memory
  readonly #onProblem: (problem: PtnError) => void
  readonly #reportedAtMs = new RecentMap<string, number>(64)
  #savingView: Promise<void> = Promise.resolve()
  #closing: Promise<void> | undefined

  private constructor(folder: ProviderFolder, keyring: Keyring, view: View | undefined, options: ProviderOptions) {
    const { network, organization, gateways } = folder.settings
    const onProblem = (problem: PtnError): void => this.report(problem)
    const onView = (newer: View): void => {
      this.#savingView = this.#savingView.then(() => writeView(folder.path, newer)).catch(onProblem)
    }
    const { deadlineMs } = options
    const connection = new Connection({
      network,
      gateways: gateways.map(httpGateway),
      view,
      deadlineMs,
      environment: backgroundEnvironment,
      onView,
    })
    this.gateways = Object.freeze([...gateways])
    this.defaults = folder.settings.restrictions
    this.logbook = new Logbook({ folder, connection, keyring, onProblem })
    this.envoy = new Envoy(organization, connection, keyring)
    this.#folder = folder
    this.#connection = connection
    const control = new ControlLogs(folder, connection, onProblem)
    this.cards = new Cards(folder.derivationSecret, organization, (channel) => control.of(channel))
    const parts = { folder, connection, keyring, logbook: this.logbook, cards: this.cards, control }
    this.desk = { ...parts, post: new PostOffice(parts) }
    this.authorship = new Authorship({ ...parts, onAccess: options.onAccess, onProblem })
    this.subjects = new SubjectsDesk(this.desk)
    this.consent = new ConsentDesk(this.desk, this)
    this.#staff = new StaffDesk(this.desk, (agent) => this.authorship.tagOf(agent))
    this.#memory = fileMemory(folder.path, onProblem)
    this.#onProblem = options.onProblem ?? warn
  }

  static async open(path: string, options: ProviderOptions = {}): Promise<FolderProvider> {
    const folder = await readProviderFolder(path)
    const keyring = await Keyring.open(folder)
    const view = await readView(folder.path, folder.settings.network).catch(unlessNewer)
    const provider = new FolderProvider(folder, keyring, view instanceof PtnError ? undefined : view, options)
    // Any gateway has another copy, so a damaged one is no reason to keep the app from starting.
    if (view instanceof PtnError) provider.report(view)
    await provider.logbook.courier()
    provider.beforeClose.add(drainOnSignal(provider))
    provider.#readNotices()
    return provider
  }

  async log(access: Access): Promise<{ id: string }> {
    return { id: (await this.logbook.write(this.authorship.pageOf(this.check(access)))).id }
  }

  /** For a system that reports its uses as they happen. Resolves once they are on disk; repeating it adds nothing. */
  async relay(event: ForeignEvent): Promise<{ ids: string[] }> {
    const pages = usesOf(event).map((use) =>
      this.authorship.pageOf({ event: keyed(this.#folder.derivationSecret, use), origin: undefined }),
    )
    for (const { content } of pages) this.logbook.plaintextOf(content)
    return { ids: (await Promise.all(pages.map((page) => this.logbook.write(page)))).map(({ id }) => id) }
  }

  /** Takes the folder's ledger of imports, which one process holds at a time. */
  importer(): Promise<Importer> {
    return Importer.open({ ...this.desk, authorship: this.authorship })
  }

  async restrict(wish: Parameters<Provider['restrict']>[0]): Promise<{ id: string }> {
    const resource = wish.resource === undefined ? null : parseResource(wish.resource)
    const restriction = wish.restriction === null ? null : parseRestriction(wish.restriction)
    return this.subjects.restrict(parseSubject(wish.subject), resource, restriction)
  }

  async requestErasure(request: { subject: string | number; resource: string }): Promise<{ id: string }> {
    const resource = parseResource(request.resource)
    const content: Content = { type: 'erasure-request', time: new Date().toISOString(), resource }
    const subject = parseSubject(request.subject)
    const page: Page = { channel: () => this.cards.current(subject), resource, kind: KIND.erasureRequest, content }
    return { id: (await this.logbook.write(page)).id }
  }

  async flush({ timeoutMs }: { timeoutMs?: number | undefined } = {}): Promise<void> {
    this.logbook.expectOpen()
    await this.logbook.flush(timeoutMs)
  }

  async audit({ subject, resource }: { subject: string | number; resource?: string | undefined }): Promise<Audit> {
    this.logbook.expectOpen()
    const card = deriveCardSecrets(this.#folder.derivationSecret, parseSubject(subject))
    return audit(this.#connection, card, {
      resource: resource === undefined ? undefined : parseResource(resource),
      memory: this.#memory,
      home: this.#folder.settings.organization,
    })
  }

  auditAccess(given: string | number): AuditAccess {
    const subject = parseSubject(given)
    const card = spellCardSecrets(deriveCardSecrets(this.#folder.derivationSecret, subject))
    const { network, organization } = this.#folder.settings
    const provider =
      this.#connection.view?.charter.organizations.find(({ id }) => id === organization)?.name ?? organization
    return { format: 1, network, gateways: [...this.gateways], home: organization, provider, subject, card }
  }

  async fetch(url: string | URL, init: TransferInit): Promise<Transferred> {
    this.logbook.expectOpen()
    return this.envoy.fetch(url, this.authorship.disguised(parseAgent(init.agent)), init)
  }

  async inbox({ agent }: { agent?: string | number | undefined } = {}): Promise<Inbox> {
    this.logbook.expectOpen()
    return this.#staff.inbox(agent?.toString())
  }

  async answer({ thread, agent: given, text }: Parameters<Provider['answer']>[0]): Promise<{ id: string }> {
    if (typeof text !== 'string' || text.trim() === '') throw new PtnError('invalid-input', 'An answer needs a text.')
    const agent = parseAgent(given)
    return this.#staff.answer(thread, agent, this.authorship.disguised(agent), text)
  }

  async activity(query: ActivityQuery = {}): Promise<Activity> {
    this.logbook.expectOpen()
    if (query.limit !== undefined) parse(integer(1, MAX_LIMIT), query.limit, 'The limit', 'invalid-input')
    return this.#staff.activity({ ...query, agent: query.agent?.toString() })
  }

  reveal(entry: Pick<AuditEntry, 'identity'>): string {
    const key = toHex(agentKey(this.#folder.derivationSecret, entry.identity.sealed))
    // Throws if the pseudonym is another provider's.
    revealAgent(entry, key)
    return key
  }

  async status(): Promise<ProviderStatus> {
    this.logbook.expectOpen()
    return (await this.logbook.courier()).status()
  }

  async spotCheck(): Promise<{ checked: number; findings: Finding[] }> {
    this.logbook.expectOpen()
    await this.#connection.syncView()
    return (await this.logbook.courier()).spotCheck()
  }

  close({ timeoutMs = CLOSE_TIMEOUT_MS }: { timeoutMs?: number | undefined } = {}): Promise<void> {
    this.#closing ??= this.#close(timeoutMs)
    return this.#closing
  }

  /** From the start of `close` no request may begin: its entry could come too late. */
  expectServing(): void {
    if (this.#stopping.signal.aborted) throw new PtnError('closed', 'The provider is closed.')
  }

  check(access: Access): Use {
    return toUse(access, backgroundEnvironment.now(), this.defaults)
  }

  /** The subject's own restrictions on this use, as far as they are known here. */
  async wishesFor({ event, origin }: Use): Promise<Restriction[]> {
    if (origin) return origin.wishes
    const contents = await this.desk.control.of((await this.cards.first(event.subject)).channel)
    return restrictionsOn(
      contents.filter((content) => content.type === 'restriction'),
      event.resource,
      '9999',
    )
  }

  /** Tells the app of a problem, but of the same one only once a minute. An unlogged access is always told. */
  report(problem: PtnError): void {
    const now = performance.now()
    const isRepeat = now - (this.#reportedAtMs.get(problem.message) ?? -Infinity) < REPEAT_PROBLEM_MS
    if (isRepeat && problem.code !== 'unlogged-access') return
    this.#reportedAtMs.set(problem.message, now)
    // A callback that throws must stop neither the outbox nor the app.
    Promise.resolve(problem)
      .then(this.#onProblem)
      .catch(() => warn(problem))
  }

  async #readNotices(): Promise<void> {
    const { signal } = this.#stopping
    const intervalMs = 1000 * (this.#folder.settings.mailSeconds ?? DEFAULT_MAIL_SECONDS)
    const notices = new Notices(this.desk, this.consent)
    // Soon after the start, for an app that was down when a notice came.
    for (let waitMs = Math.min(intervalMs, FIRST_MAIL_MS); ; waitMs = intervalMs) {
      await sleep(backgroundEnvironment, waitMs, signal)
      if (signal.aborted) return
      await notices.read().catch((error) => signal.aborted || this.report(error))
    }
  }

  async #close(timeoutMs: number): Promise<void> {
    for (const callback of this.beforeClose) callback()
    this.#stopping.abort()
    await Promise.all([this.desk.control.stop(), this.logbook.close(timeoutMs)])
    await this.#savingView
  }
}
