// Versions of a subject's data. One is announced, then saved, then marked as saved: at every moment, and after a crash
// at any line, the store holds a version that the network knows, so that a mismatch can only be tampering.
import type { Registered } from '@ptn/client/research'
import {
  type HashesEntry,
  hashOf,
  makeStatement,
  optInOf,
  parseData,
  pointerTo,
  RESEARCH_PURPOSE,
  type Statement,
  signerOf,
  type Upload,
  type Version,
  type VersionEntry,
  valueIn,
} from '@ptn/consent/research'
import { PtnError, systemEnvironment, toHex } from '@ptn/core'
import { TurnsByKey } from '@ptn/host'
import type { Agent } from '../access.ts'
import { postShared } from '../consent/parts.ts'
import {
  ACKNOWLEDGE_TIMEOUT_MS,
  audienceOf,
  DATA,
  DAY_MS,
  describe,
  type PlatformParts,
  secretsOf,
  selfOf,
} from './parts.ts'
import { expectRoom } from './quota.ts'
import type { Roll } from './roll.ts'

/** By the subject's device, or by one of the platform's agents. */
export type Update = { upload: Upload } | { data: unknown; agent: Agent }

export interface Stored {
  data: object | null | undefined
  version: Version
  /** The centre's. */
  statement: Statement
  /** The fields in which the store departs from that version. */
  altered: string[]
}

const UPLOADS_PER_DAY = 50

export class Registry {
  readonly #parts: PlatformParts
  readonly #roll: Roll
  readonly #turns = new TurnsByKey()

  constructor(parts: PlatformParts, roll: Roll) {
    this.#parts = parts
    this.#roll = roll
  }

  async update(subject: string, update: Update): Promise<{ version: number }> {
    const { provider, logs, store } = this.#parts
    const fields = this.#parts.fields.map(({ name }) => name)
    const upload = 'upload' in update ? update.upload : undefined
    const data = parseData('upload' in update ? update.upload.data : update.data, fields)
    const by =
      'agent' in update
        ? { agent: update.agent, purpose: RESEARCH_PURPOSE }
        : { agent: { id: subject, name: "The subject's device" }, purpose: 'PATRQT' }
    const secrets = secretsOf(this.#parts, subject)

    return this.#turns.take(subject, async () => {
      if (!optInOf(await provider.consent.of(subject), selfOf(this.#parts)))
        throw new PtnError('refused', 'The subject has not opted in to the research registry, or has withdrawn.')
      const earlier = await logs.versionsOf(secrets)
      const version = {
        version: (earlier[0]?.version ?? 0) + 1,
        nonce: upload?.nonce ?? toHex(systemEnvironment.randomBytes(16)),
      }
      if (upload) expectNext(upload, version, earlier)
      // Centres would take it for tampering.
      else if (earlier[0] && (await logs.draftOf(secrets, earlier[0], selfOf(this.#parts)))?.signed)
        throw new PtnError('refused', 'The subject has signed their data, so only they can update it.')
      const drafts = await this.#draftsOf(subject, version, { fields, data }, upload)
      const note = upload ? "The subject's device signed the hashes." : 'The platform alone vouches for the hashes.'
      const use = { ...DATA, ...by, subject, action: earlier.length > 0 ? 'update' : 'create', note } as const
      provider.check(use)

      const mark = (isSaved: boolean): Promise<void> =>
        postShared(provider.desk, secrets.versionsLog, { format: 1, ...version, isSaved } satisfies VersionEntry)
      await Promise.all([
        ...drafts.map(([centre, entry]) => postShared(provider.desk, secrets.draftLog(version, centre), entry)),
        this.#roll.add(subject),
        mark(false),
      ])
      await provider.flush({ timeoutMs: ACKNOWLEDGE_TIMEOUT_MS })
      await provider.log(use)
      await store.save(subject, data)
      await mark(true)
      await provider.flush({ timeoutMs: ACKNOWLEDGE_TIMEOUT_MS })
      return { version: version.version }
    })
  }

  /** The store's data, with the version that it is or else ought to be. Undefined if there is none yet. */
  async lookUp(subject: string, centre: string): Promise<Stored | undefined> {
    const { logs, store } = this.#parts
    const secrets = secretsOf(this.#parts, subject)
    const saved = (await logs.versionsOf(secrets)).find(({ isSaved }) => isSaved)
    if (!saved) return undefined
    const data = await store.load(subject)
    // Read again, since any version from the one that was saved before the load may be what it found.
    const candidates = (await logs.versionsOf(secrets)).filter(({ version }) => version >= saved.version)
    for (const version of candidates) {
      const compared = await this.#compare(subject, version, data)
      if (compared?.altered.length === 0) return this.#asSeenBy(centre, subject, { ...compared, version, data })
    }
    const compared = await this.#compare(subject, saved, data)
    if (!compared) throw new PtnError('unconfirmed', 'The network lacks the hashes of a version. Register it again.')
    return this.#asSeenBy(centre, subject, { ...compared, version: saved, data })
  }

  async #draftsOf(
    subject: string,
    version: Version,
    content: Parameters<typeof makeStatement>[3],
    upload: Upload | undefined,
  ): Promise<[centre: string, entry: HashesEntry][]> {
    const { platform, centres } = await describe(this.#parts)
    const endorsements = new Map(upload?.endorsements)
    const draftFor = async (centre: string): Promise<[string, HashesEntry]> => {
      const hashes = makeStatement(secretsOf(this.#parts, subject), version, centre, content)
      const statement = { ...hashes, signed: endorsements.get(centre) }
      if (upload && !(await signerOf(audienceOf(this.#parts, centre), statement)))
        throw new PtnError('bad-signature', 'The signatures do not fit the data. Reload the page, and send it again.')
      return [centre, { format: 1, statement, pointer: pointerTo(statement.pseudonym) }]
    }
    return Promise.all([platform, ...centres.map(({ id }) => id)].map(draftFor))
  }

  /** With the platform's own statement. */
  async #compare(
    subject: string,
    version: Version,
    data: Stored['data'],
  ): Promise<Pick<Stored, 'statement' | 'altered'> | undefined> {
    const [secrets, self] = [secretsOf(this.#parts, subject), selfOf(this.#parts)]
    const statement = await this.#parts.logs.draftOf(secrets, version, self)
    const differs = ([field, hash]: [string, string]): boolean =>
      hash !== hashOf(secrets.saltOf(version, self, field), field, valueIn(data, field))
    return statement && { statement, altered: statement.hashes.filter(differs).map(([field]) => field) }
  }

  /** A centre that was added after the upload gets the platform's word, and for an altered field a hash of nothing. */
  async #asSeenBy(centre: string, subject: string, stored: Stored): Promise<Stored> {
    const secrets = secretsOf(this.#parts, subject)
    const draft = await this.#parts.logs.draftOf(secrets, stored.version, centre)
    if (draft) return { ...stored, statement: draft }
    const fields = stored.statement.hashes.map(([field]) => field)
    const data = Object.fromEntries(
      fields.map((field) => [field, stored.altered.includes(field) ? Number.NaN : valueIn(stored.data, field)]),
    )
    return { ...stored, statement: makeStatement(secrets, stored.version, centre, { fields, data }) }
  }
}

/** An upload that is sent again, by anyone, is not the next. */
function expectNext(upload: Upload, next: Version, earlier: readonly Registered[]): void {
  if (upload.version !== next.version)
    throw new PtnError('refused', 'The data has been updated in the meantime. Send it again.')
  const times = earlier.map(({ time }) => Date.parse(time))
  expectRoom(times, { limit: UPLOADS_PER_DAY, periodMs: DAY_MS }, 'uploads a day')
}
