import { isValidAt, type Signer, signingDid, type View, type Writer } from '@ptn/core'
import { type ProviderFolder, readSigners } from './folder.ts'

/** Chooses the key to sign with, so that a running app follows a rotation. */
export class Keyring {
  readonly #folder: ProviderFolder
  #signers: [Signer, ...Signer[]]
  #readFor: View | undefined

  private constructor(folder: ProviderFolder, signers: [Signer, ...Signer[]]) {
    this.#folder = folder
    this.#signers = signers
  }

  static async open(folder: ProviderFolder): Promise<Keyring> {
    return new Keyring(folder, await readSigners(folder.path))
  }

  /** The newest key that the charter allows now. Failing that the newest, so that the network can say what is wrong. */
  async writerIn(view: View | undefined, nowMs: number): Promise<Writer> {
    const { path, settings } = this.#folder
    const { network, organization } = settings
    const listed = view?.charter.organizations.find(({ id }) => id === organization)?.signingKeys ?? []
    const isAllowed = ({ publicKey }: Signer): boolean => {
      const did = signingDid.encode(publicKey)
      return listed.some((key) => key.key === did && isValidAt(key, nowMs))
    }
    if (view !== this.#readFor || !this.#signers.some(isAllowed)) {
      this.#signers = await readSigners(path).catch(() => this.#signers)
      this.#readFor = view
    }
    return { network, organization, signer: this.#signers.find(isAllowed) ?? this.#signers[0] }
  }
}
