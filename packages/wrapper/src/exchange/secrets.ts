// What a serialiser derives for its exchange. All of it comes from its one secret, so it has nothing more to back up.
import { derive, openWithKey, SALT_BYTES, sealWithKey, toHex, toPlaintext, utf8 } from '@ptn/core'
import type { ProviderFolder } from '../folder.ts'

function derived(secret: Uint8Array, ...path: string[]): Uint8Array {
  return derive(secret, 'exchange', utf8(JSON.stringify(path)))
}

/** What participants are sent. */
export function exchangeSecret({ derivationSecret }: ProviderFolder): Uint8Array {
  return derived(derivationSecret, 'exchange')
}

export function logSecret(exchange: Uint8Array, log: 'definitions' | 'journal'): Uint8Array {
  return derived(exchange, log)
}

/** Nobody is told it unless the data set becomes a table. */
export function consentsSecret({ derivationSecret }: ProviderFolder, dataset: string): Uint8Array {
  return derived(derivationSecret, 'consents', dataset)
}

export function subjectKey({ derivationSecret }: ProviderFolder, subject: string): string {
  return toHex(derived(derivationSecret, 'subject', subject).subarray(0, 16))
}

export function sealSubject({ derivationSecret }: ProviderFolder, tag: string, subject: string): string {
  const key = derived(derivationSecret, 'sealed', tag)
  // A tag is of one subject, so this key seals nothing else and needs no salt.
  return Buffer.from(sealWithKey(key, new Uint8Array(SALT_BYTES), toPlaintext([subject]))).toString('base64url')
}

export function openSubject(
  { derivationSecret }: ProviderFolder,
  tag: string,
  sealed: string = '',
): string | undefined {
  const opened = openWithKey(derived(derivationSecret, 'sealed', tag), Buffer.from(sealed, 'base64url'))
  return (opened as [string] | undefined)?.[0]
}
