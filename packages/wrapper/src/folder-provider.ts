import { type Audit, type AuditEntry, audit, Connection, httpGateway, type Memory, revealAgent } from '@ptn/client'
import {
  type Agent,
  type AuditAccess,
  agentKey,
  type Content,
  deriveCardSecrets,
  type Environment,
  expected,
  type Finding,
  isSubjectsOwn,
  KIND,
  PtnError,
  RESTRICTIONS_RESOURCE,
  RecentMap,
  type Restriction,
  restrictionsOn,
  SALT_BYTES,
  spellCardSecrets,
  systemEnvironment,
  toHex,
  underPseudonym,
  type View,
} from '@ptn/core'
import { readView, writeView } from '@ptn/host'
import { type Access, parseAgent, parseResource, parseRestriction, parseSubject, toUse, type Use } from './access.ts'
import { fileMemory } from './file-memory.ts'
import { type ProviderFolder, readProviderFolder } from './folder.ts'
import { Keyring } from './keyring.ts'
import { Logbook, type Page } from './logbook.ts'
import type { Provider, ProviderOptions, ProviderStatus, TransferInit, Transferred } from './provider.ts'
import { drainOnSignal } from './signals.ts'
import { Envoy } from './transfer/envoy.ts'
import { Wishes } from './wishes.ts'

const CLOSE_TIMEOUT_MS = 5000
const REPEAT_PROBLEM_MS = 60_000

/** Background work never keeps the app's process alive: what is unsent is safe on disk. */
const backgroundEnvironment: Environment = {
  ...systemEnvironment,
  setTimer(delayMs, callback) {
    const timer = setTimeout(callback, Math.min(delayMs, 2 ** 31 - 1)).unref()
    return () => clearTimeout(timer)
  },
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
  readonly envoy: Envoy
  /** Called at the start of `close`, while entries can still be logged. */
  readonly beforeClose: Set<() => void> = new Set()
  readonly #folder: ProviderFolder
  readonly #connection: Connection
  readonly #wishes: Wishes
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
    this.#wishes = new Wishes(folder.path, connection, onProblem)
    this.#memory = fileMemory(folder.path, onProblem)
    this.#onProblem =
      options.onProblem ?? (({ message, code }) => process.emitWarning(message, { type: 'ProvenanceWarning', code }))
  }

  static async open(path: string, options: ProviderOptions = {}): Promise<FolderProvider> {
    const folder = await readProviderFolder(path)
    const keyring = await Keyring.open(folder)
    const view = await readView(folder.path, folder.settings.network).catch(expected)
    const provider = new FolderProvider(folder, keyring, view instanceof PtnError ? undefined : view, options)
    // Any gateway has another copy, so a damaged one is no reason to keep the app from starting.
    if (view instanceof PtnError) provider.report(view)
    await provider.logbook.courier()
    provider.beforeClose.add(drainOnSignal(provider))
    return provider
  }

  async log(access: Access): Promise<{ id: string }> {
    return { id: (await this.logbook.write(this.pageOf(this.check(access)))).id }
  }

  async restrict(wish: Parameters<Provider['restrict']>[0]): Promise<{ id: string }> {
    const holder = parseSubject(wish.subject)
    const resource = wish.resource === undefined ? null : parseResource(wish.resource)
    const restriction = wish.restriction === null ? null : parseRestriction(wish.restriction)
    const { channel } = await this.logbook.scribe.channelFor(holder)
    // After the last one, whatever the clocks say, or a change could be without effect.
    const timeMs = (await this.#wishes.of(channel)).reduce(
      (latest, { time }) => Math.max(latest, Date.parse(time) + 1),
      Date.now(),
    )
    const content: Content = { type: 'restriction', time: new Date(timeMs).toISOString(), resource, restriction }
    const { id, body } = await this.logbook.write({
      holder,
      resource: RESTRICTIONS_RESOURCE,
      kind: KIND.control,
      content,
    })
    await this.#wishes.keep(channel, body)
    return { id }
  }

  async requestErasure(request: { subject: string | number; resource: string }): Promise<{ id: string }> {
    const resource = parseResource(request.resource)
    const content: Content = { type: 'erasure-request', time: new Date().toISOString(), resource }
    const { id } = await this.logbook.write({
      holder: parseSubject(request.subject),
      resource,
      kind: KIND.erasureRequest,
      content,
    })
    return { id }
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
    })
  }

  auditAccess(subject: string | number): AuditAccess {
    const card = spellCardSecrets(deriveCardSecrets(this.#folder.derivationSecret, parseSubject(subject)))
    return { format: 1, network: this.#folder.settings.network, gateways: [...this.gateways], card }
  }

  async fetch(url: string | URL, init: TransferInit): Promise<Transferred> {
    this.logbook.expectOpen()
    return this.envoy.fetch(url, this.#disguised(parseAgent(init.agent)), init)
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

  check(access: Access): Use {
    return toUse(access, backgroundEnvironment.now(), this.defaults)
  }

  pageOf({ event, origin }: Use): Page {
    const agent = isSubjectsOwn(event) ? event.agent : this.#disguised(event.agent)
    // An address would give a pseudonym away.
    const content = agent === event.agent ? event : { ...event, agent, source: undefined }
    return { holder: origin ?? event.subject, resource: origin?.resource ?? event.resource, kind: KIND.event, content }
  }

  /** The subject's own restrictions on this use, as far as they are known here. */
  async wishesFor({ event, origin }: Use): Promise<Restriction[]> {
    if (origin) return origin.wishes
    const { channel } = await this.logbook.scribe.channelFor(event.subject)
    return restrictionsOn(await this.#wishes.of(channel), event.resource, '9999')
  }

  /** Tells the app of a problem, but of the same one only once a minute. An unlogged access is always told. */
  report(problem: PtnError): void {
    const now = performance.now()
    const isRepeat = now - (this.#reportedAtMs.get(problem.message) ?? -Infinity) < REPEAT_PROBLEM_MS
    if (isRepeat && problem.code !== 'unlogged-access') return
    this.#reportedAtMs.set(problem.message, now)
    // On its own tick, so that a callback that throws cannot stop the outbox.
    queueMicrotask(() => this.#onProblem(problem))
  }

  #disguised(agent: Agent): Agent {
    const { settings, derivationSecret } = this.#folder
    const isOurStaff = agent.kind !== 'process' && agent.organization === undefined
    return settings.pseudonyms && isOurStaff
      ? underPseudonym(derivationSecret, agent, systemEnvironment.randomBytes(SALT_BYTES))
      : agent
  }

  async #close(timeoutMs: number): Promise<void> {
    for (const callback of this.beforeClose) callback()
    await Promise.all([this.#wishes.stop(), this.logbook.close(timeoutMs)])
    await this.#savingView
  }
}
