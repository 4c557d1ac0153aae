// The file that stewards pass around: every version of the charter, of which the last may still lack signatures.
import {
  type Charter,
  charterId,
  checkRoom,
  checkSuccession,
  encode,
  expected,
  fromHex,
  historySchema,
  LIMITS,
  listOf,
  PtnError,
  packHistory,
  type Schema,
  type SignedCharter,
  type Signer,
  type Steward,
  signCharter,
  signingDid,
  signingInput,
  textWhere,
  toHex,
  View,
  type ViewDocument,
  verify,
} from '@ptn/core'
import { type WriteOptions, writeJson } from '@ptn/host'
import * as v from 'valibot'
import { readTypedFile } from './typed-file.ts'

/** For a file that holds a view. As indented JSON, even in UTF-16, the largest view takes less. */
export const VIEW_FILE_BYTES: number = 6 * LIMITS.messageBytes
export const hexBytesSchema: Schema<Uint8Array> = v.pipe(
  textWhere((text) => text.length % 2 === 0 && /^[0-9a-f]+$/.test(text), 'lower-case hex digits'),
  v.transform(fromHex),
)

const fileSchema = v.strictObject({
  format: v.literal(1),
  type: v.literal('charter'),
  charters: historySchema,
  evidence: listOf(hexBytesSchema, LIMITS.nodes),
})

/** A version that obeys the rules of succession, with the signatures that count. Immutable. */
export class CharterFile {
  readonly network: string
  /** What the version follows. A first version follows nothing. */
  readonly before: View | undefined
  readonly charter: Charter
  readonly #signatures: SignedCharter['signatures']

  private constructor(before: View | undefined, { charter, signatures }: SignedCharter) {
    checkSuccession(charter, before?.charter)
    this.network = before?.network ?? charterId(charter)
    this.before = before
    this.charter = charter
    this.#signatures = signatures
  }

  static draft(before: View | undefined, charter: Charter): CharterFile {
    const draft = new CharterFile(before, { charter, signatures: [] })
    checkRoom(draft.#charters)
    return draft
  }

  /** The last version in a document. */
  static async of({ charters, evidence }: ViewDocument): Promise<CharterFile> {
    const { charter, signatures } = charters.at(-1) as SignedCharter
    const earlier = charters.slice(0, -1)
    const before = earlier[0] && (await View.open(charterId(earlier[0].charter), { charters: earlier, evidence }))
    return CharterFile.draft(before, charter).#with(signatures)
  }

  static async read(path: string): Promise<CharterFile> {
    return CharterFile.of(await readTypedFile(path, 'charter', fileSchema, VIEW_FILE_BYTES)).catch((error) => {
      const { code, message } = expected(error)
      throw new PtnError(code, `${path} cannot be used. ${message}`)
    })
  }

  /** Who decides on this version: the stewards of the one before it. */
  get electorate(): Pick<Charter, 'stewards' | 'threshold'> {
    return this.before?.charter ?? this.charter
  }

  get signers(): Steward[] {
    return this.electorate.stewards.filter(({ key }) => this.#signatures.some(({ steward }) => steward === key))
  }

  get signaturesMissing(): number {
    return Math.max(0, this.electorate.threshold - this.signers.length)
  }

  sign(signer: Signer): CharterFile {
    const { stewards } = this.electorate
    if (!stewards.some(({ key }) => key === signingDid.encode(signer.publicKey))) {
      const names = stewards.map(({ name }) => name).join(', ')
      throw new PtnError('not-a-member', `That key cannot sign version ${this.charter.version}. These can: ${names}.`)
    }
    return new CharterFile(this.before, signCharter(this.#signed, this.network, signer))
  }

  /** Takes the signatures of a copy that was signed elsewhere. */
  merge(copy: CharterFile): Promise<CharterFile> {
    return this.#with([...this.#signatures, ...copy.#signatures])
  }

  /** The view in which this version is in force. */
  async open(): Promise<View> {
    if (this.signaturesMissing > 0) {
      throw new PtnError(
        'bad-charter',
        `Version ${this.charter.version} has ${this.signers.length} of the ${this.electorate.threshold} signatures that it needs. Have another steward run "ptn charter sign".`,
      )
    }
    const document = { charters: this.#charters, evidence: [] }
    return this.before ? this.before.merge(document) : View.open(this.network, document)
  }

  write(path: string, options?: WriteOptions): Promise<void> {
    const evidence = this.before?.document.evidence.map(toHex) ?? []
    // The last version is spelled out, for stewards to read and edit.
    const charters = [...packHistory(this.before?.charters ?? []), this.#signed]
    return writeJson(path, { format: 1, type: 'charter', charters, evidence }, options)
  }

  get #signed(): SignedCharter {
    return { charter: this.charter, signatures: this.#signatures }
  }

  get #charters(): SignedCharter[] {
    return [...(this.before?.charters ?? []), this.#signed]
  }

  /** Editing a draft voids its signatures, and they must not be shown as if they stood. */
  async #with(offered: SignedCharter['signatures']): Promise<CharterFile> {
    const message = signingInput('charter', this.network, encode(this.charter))
    const valid = new Map<string, string>()
    for (const { steward, signature } of offered) {
      if (await verify(signingDid.decode(steward), message, fromHex(signature))) valid.set(steward, signature)
    }
    const signatures = this.electorate.stewards.flatMap(({ key }) => {
      const signature = valid.get(key)
      return signature ? [{ steward: key, signature }] : []
    })
    return new CharterFile(this.before, { charter: this.charter, signatures })
  }
}
