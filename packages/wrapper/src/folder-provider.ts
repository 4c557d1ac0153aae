import { type Audit, audit, Connection, httpGateway, type Memory } from '@ptn/client'
import {
  type AuditAccess,
  type Content,
  deriveCardSecrets,
  type Environment,
  expected,
  type Finding,
  KIND,
  type Kind,
  LIMITS,
  PtnError,
  RecentMap,
  sealedLength,
  spellCardSecrets,
  systemEnvironment,
  toPlaintext,
  type View,
  within,
} from '@ptn/core'
import { readView, writeView } from '@ptn/host'
import { type Access, parseResource, parseSubject, toEvent } from './access.ts'
import { fileMemory } from './file-memory.ts'
import { type ProviderFolder, readProviderFolder } from './folder.ts'
import { Keyring } from './keyring.ts'
import { Courier } from './outbox/courier.ts'
import type { Provider, ProviderOptions, ProviderStatus } from './provider.ts'
import { Scribe } from './scribe.ts'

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

export class FolderProvider implements Provider {
  readonly gateways: readonly string[]
  /** Called at the start of `close`, while entries can still be logged. */
  readonly beforeClose: Set<() => void> = new Set()
  readonly #folder: ProviderFolder
  readonly #keyring: Keyring
  readonly #connection: Connection
  readonly #scribe: Scribe
  readonly #memory: Memory
  readonly #onProblem: (problem: PtnError) => void
  readonly #reportedAtMs = new RecentMap<string, number>(64)
  readonly #writing = new Set<Promise<unknown>>()
  #starting: Promise<Courier> | undefined
  #courier: Courier | undefined
  #savingView: Promise<void> = Promise.resolve()
  #closing: Promise<void> | undefined

  private constructor(
    folder: ProviderFolder,
    keyring: Keyring,
    view: View | undefined,
    { onProblem, deadlineMs }: ProviderOptions,
  ) {
    const { network, organization, gateways } = folder.settings
    this.gateways = Object.freeze([...gateways])
    this.#folder = folder
    this.#keyring = keyring
    this.#onProblem =
      onProblem ?? (({ message, code }) => process.emitWarning(message, { type: 'ProvenanceWarning', code }))
    this.#scribe = new Scribe(folder.derivationSecret, organization, backgroundEnvironment)
    this.#memory = fileMemory(folder.path, (problem) => this.report(problem))
    this.#connection = new Connection({
      network,
      gateways: gateways.map(httpGateway),
      view,
      deadlineMs,
      environment: backgroundEnvironment,
      onView: (newer) => {
        this.#savingView = this.#savingView
          .then(() => writeView(folder.path, newer))
          .catch((error) => this.report(error))
      },
    })
  }

  static async open(path: string, options: ProviderOptions = {}): Promise<FolderProvider> {
    const folder = await readProviderFolder(path)
    const keyring = await Keyring.open(folder)
    const view = await readView(folder.path, folder.settings.network).catch(expected)
    const provider = new FolderProvider(folder, keyring, view instanceof PtnError ? undefined : view, options)
    // Any gateway has another copy, so a damaged one is no reason to keep the app from starting.
    if (view instanceof PtnError) provider.report(view)
    await provider.#startCourier()
    return provider
  }

  async log(access: Access): Promise<{ id: string }> {
    const event = toEvent(access, backgroundEnvironment.now())
    return this.#write(event.subject, event.resource, KIND.event, event)
  }

  async requestErasure(request: { subject: string | number; resource: string }): Promise<{ id: string }> {
    const resource = parseResource(request.resource)
    const content: Content = { type: 'erasure-request', time: new Date().toISOString(), resource }
    return this.#write(parseSubject(request.subject), resource, KIND.erasureRequest, content)
  }

  async flush({ timeoutMs }: { timeoutMs?: number | undefined } = {}): Promise<void> {
    this.#expectOpen()
    await this.#flush(timeoutMs)
  }

  async audit({ subject, resource }: { subject: string | number; resource?: string | undefined }): Promise<Audit> {
    this.#expectOpen()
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

  async status(): Promise<ProviderStatus> {
    this.#expectOpen()
    return (await this.#startCourier()).status()
  }

  async spotCheck(): Promise<{ checked: number; findings: Finding[] }> {
    this.#expectOpen()
    await this.#connection.syncView()
    return (await this.#startCourier()).spotCheck()
  }

  close({ timeoutMs = CLOSE_TIMEOUT_MS }: { timeoutMs?: number | undefined } = {}): Promise<void> {
    for (const callback of this.beforeClose) callback()
    this.#closing ??= this.#close(timeoutMs)
    return this.#closing
  }

  /** Tells the app of a problem, but of the same one only once a minute. */
  report(problem: PtnError): void {
    const now = performance.now()
    if (now - (this.#reportedAtMs.get(problem.message) ?? -Infinity) < REPEAT_PROBLEM_MS) return
    this.#reportedAtMs.set(problem.message, now)
    // On its own tick, so that a callback that throws cannot stop the outbox.
    queueMicrotask(() => this.#onProblem(problem))
  }

  #expectOpen(): void {
    if (this.#closing) throw new PtnError('closed', 'The provider is closed.')
  }

  #startCourier(): Promise<Courier> {
    const forget = (): void => {
      this.#starting = undefined
      this.#courier = undefined
      this.#scribe.restart()
    }
    this.#starting ??= Courier.start({
      folder: this.#folder,
      connection: this.#connection,
      keyring: this.#keyring,
      onProblem: (problem) => this.report(problem),
      onBroken: forget,
    }).then(
      (courier) => (this.#courier = courier),
      (error: PtnError) => {
        forget()
        throw error.code === 'bad-folder' ? new PtnError('disk-failed', error.message, { cause: error }) : error
      },
    )
    return this.#starting
  }

  #write(subject: string, resource: string, kind: Kind, content: Content): Promise<{ id: string }> {
    this.#expectOpen()
    const plaintext = toPlaintext(content)
    const limit = this.#connection.view?.charter.limits.bodyBytes ?? LIMITS.bodyBytes
    if (sealedLength(plaintext) > limit) {
      throw new PtnError(
        'too-large',
        `The entry would take ${sealedLength(plaintext)} bytes, and the limit is ${limit}. Shorten its texts.`,
      )
    }
    const writing = (async (): Promise<{ id: string }> => {
      const channel = await this.#scribe.channelFor(subject)
      while (!this.#courier) await this.#startCourier()
      // Sealed and queued in one step, so that the outbox holds each chain in its order.
      const { id, items } = this.#scribe.seal(channel, resource, kind, plaintext)
      await this.#courier.post(items)
      return { id }
    })().finally(() => this.#writing.delete(writing))
    this.#writing.add(writing)
    return writing
  }

  async #flush(timeoutMs: number = Infinity): Promise<void> {
    const givenUp = new AbortController()
    const flushing = Promise.allSettled(this.#writing).then(async () => {
      if (!givenUp.signal.aborted) await (await this.#startCourier()).flush(givenUp.signal)
    })
    // This timer also keeps the process alive for as long as the caller waits.
    await within(systemEnvironment, timeoutMs, flushing, () => {
      givenUp.abort()
      const reason = this.#courier?.problem?.message ?? 'The network is slow to answer.'
      throw new PtnError(
        'unconfirmed',
        `Not acknowledged within ${timeoutMs / 1000} s, and kept in the outbox to be sent later. ${reason}`,
      )
    })
  }

  async #close(timeoutMs: number): Promise<void> {
    await Promise.allSettled(this.#writing)
    if (timeoutMs > 0) await this.#flush(timeoutMs).catch((error) => this.report(expected(error)))
    const courier = await this.#starting?.catch(() => undefined)
    const stopping = courier?.stop(
      new PtnError('closed', 'The provider was closed. Unsent entries stay in its outbox.'),
    )
    this.#connection.close()
    await stopping
    await this.#savingView
  }
}
