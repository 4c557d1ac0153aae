// Whatever a centre is shown follows one way from the card's seed and that centre's id, so no two centres share any.
import { createSigner, derive, fromHex, type Signer, toHex, utf8 } from '@ptn/core'

/** One upload of a subject's data. The nonce makes its salts new. */
export interface Version {
  version: number
  nonce: string
}

/** Where a statement is valid. The platform is the `centre` of its own copy. */
export interface Audience {
  network: string
  platform: string
  centre: string
}

function under(secret: Uint8Array, ...names: (string | number)[]): Uint8Array {
  return derive(secret, 'research', utf8(JSON.stringify(names)))
}

/** What the subject and the platform can both work out. */
export class SubjectSecrets {
  readonly #seed: Uint8Array

  constructor(cardSeed: Uint8Array) {
    this.#seed = cardSeed
  }

  get versionsLog(): Uint8Array {
    return under(this.#seed, 'versions')
  }

  /** Holds the statement for a centre until that centre asks for it. */
  draftLog({ version, nonce }: Version, centre: string): Uint8Array {
    return under(this.#seed, 'draft', version, nonce, centre)
  }

  pseudonymAt(centre: string): string {
    return toHex(under(this.#seed, 'pseudonym', centre).subarray(0, 16))
  }

  /** Orders the versions, and does not say how many there have been. */
  serialOf({ version }: Version, centre: string): number {
    return Number.parseInt(toHex(under(this.#seed, 'serial', centre).subarray(0, 6)), 16) + version
  }

  saltOf({ version, nonce }: Version, centre: string, field: string): string {
    return toHex(under(this.#seed, 'salt', version, nonce, centre, field))
  }
}

/** From the key that the subject made on their device, which the platform never has. */
export function subjectSigner(walletSeed: Uint8Array, centre: string): Signer {
  return createSigner(under(walletSeed, 'signer', centre))
}

/** What one centre has been told about one subject. */
export function hashesLog({ platform, centre }: Audience, pseudonym: string): Uint8Array {
  return under(fromHex(pseudonym), 'hashes', platform, centre)
}

/** The platform's own list of its subjects and its draws. */
export function rollLog(derivationSecret: Uint8Array): Uint8Array {
  return under(derivationSecret, 'roll')
}
