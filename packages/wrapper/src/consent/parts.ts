import type { Instrument, Signatory } from '@ptn/consent'
import { fromHex, sealShared, sharedToken } from '@ptn/core'
import { type DeskParts, viewOf } from '../desk/parts.ts'

export async function signatoryOf(parts: DeskParts): Promise<Signatory & { organization: string }> {
  return parts.keyring.writerIn(await viewOf(parts), Date.now())
}

/** Resolves once it is on disk. */
export function postShared({ logbook, folder }: DeskParts, secret: Uint8Array, content: object): Promise<void> {
  return logbook.post(
    sealShared(secret, folder.settings.organization, logbook.plaintextOf(content)),
    sharedToken(secret),
  )
}

export function postStatus(parts: DeskParts, { target, signed }: Instrument & { target: string }): Promise<void> {
  return postShared(parts, fromHex(target), signed)
}
