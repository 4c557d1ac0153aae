import { addressOf, answerTo, RegistryLogs } from '@ptn/client/research'
import { nameSchema } from '@ptn/consent'
import {
  checkDelivery,
  drawRequestSchema,
  pseudonymSchema,
  RESEARCH_PURPOSE,
  servedSchema,
} from '@ptn/consent/research'
import { expected, getOrCreate, mapLimited, PtnError, parse, type Schema } from '@ptn/core'
import * as v from 'valibot'
import { type Agent, parseAgent } from '../access.ts'
import { memberId } from '../consent/given.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Provider } from '../provider.ts'
import type { Centre, CentreOptions, Reading, ResearchRequest } from './api.ts'
import { digestOf } from './handler.ts'
import { drawResultSchema } from './mail.ts'
import { PARALLEL_SUBJECTS } from './parts.ts'
import { pendingAfter, requestsTo } from './requests.ts'

const DRAW_TIMEOUT_MS = 120_000
const READ_TIMEOUT_MS = 30_000

/** Makes a provider a research centre, in its dealings with one platform. It lasts as long as the provider. */
export function openCentre(provider: Provider, options: CentreOptions): Centre {
  return new PlatformsCentre(provider as FolderProvider, options)
}

class PlatformsCentre implements Centre {
  readonly #provider: FolderProvider
  readonly #platform: string
  readonly #address: URL

  constructor(provider: FolderProvider, { platform, url }: CentreOptions) {
    this.#provider = provider
    this.#platform = parse(nameSchema, platform, "The platform's name", 'invalid-input')
    this.#address = addressOf(url)
  }

  async ask({ agent, ...study }: Parameters<Centre['ask']>[0]): Promise<ResearchRequest[]> {
    const request = parse(drawRequestSchema, { ...study, format: 1 }, 'The request', 'invalid-input')
    const init = { method: 'POST', body: JSON.stringify(request), signal: AbortSignal.timeout(DRAW_TIMEOUT_MS) }
    return pendingAfter(await this.#call(`draws?sha256=${digestOf(request)}`, agent, init, drawResultSchema))
  }

  async requests(): Promise<ResearchRequest[]> {
    return requestsTo(this.#provider, this.#platform)
  }

  async read({ agent, pseudonyms: given }: Parameters<Centre['read']>[0]): Promise<Reading[]> {
    const listed = parse(v.optional(v.array(v.unknown())), given, 'The list of pseudonyms', 'invalid-input')
    const pseudonyms = listed?.map((each) => parse(pseudonymSchema, each, 'A pseudonym', 'invalid-input'))
    parseAgent(agent)
    const approved = new Map<string, string[]>()
    for (const { pseudonym, status, fields } of await this.requests())
      if (status === 'approved') getOrCreate(approved, pseudonym, (): string[] => []).push(...fields)
    return mapLimited([...new Set(pseudonyms ?? approved.keys())], PARALLEL_SUBJECTS, (pseudonym) =>
      this.#readOne(pseudonym, [...new Set(approved.get(pseudonym))], agent).catch((error: unknown): Reading => {
        const { code, message: reason } = expected(error)
        const status = code === 'refused' || code === 'unauthenticated' ? 'refused' : 'unconfirmed'
        return { pseudonym, status, data: {}, faults: [], withheld: [], vouchedBy: null, reason }
      }),
    )
  }

  async #readOne(pseudonym: string, approved: string[], agent: Agent): Promise<Reading> {
    if (approved.length === 0) throw new PtnError('refused', 'No approval under that pseudonym is in force.')
    const { connection, folder } = this.#provider.desk
    const { network, organization: centre } = folder.settings
    const audience = { network, platform: await this.#platformId(), centre }
    const logs = new RegistryLogs(connection, audience.platform)
    const before = await logs.hashesAt(audience, pseudonym)
    const newest = before.toSorted((a, b) => b.statement.serial - a.statement.serial)[0]
    if (!newest) throw new PtnError('unconfirmed', 'The network has no hashes under that pseudonym.')
    const init = { signal: AbortSignal.timeout(READ_TIMEOUT_MS) }
    const served = await this.#call(newest.pointer, agent, init, servedSchema)
    const after = await logs.hashesAt(audience, pseudonym)
    const checked = await checkDelivery(audience, { served, approved, before, after })
    return { pseudonym, status: checked.faults.length > 0 ? 'tampered' : 'verified', ...checked, reason: null }
  }

  async #call<T>(path: string, agent: Agent, init: RequestInit, schema: Schema<T>): Promise<T> {
    const url = new URL(path, this.#address)
    const signed = { ...init, from: await this.#platformId(), agent, purpose: RESEARCH_PURPOSE }
    const asking = this.#provider.fetch(url, signed).then(({ response }) => response)
    return answerTo(url, asking, schema)
  }

  async #platformId(): Promise<string> {
    return memberId(this.#platform, await this.#provider.consent.members())
  }
}
