// How a wish reaches the subject's provider: signed with the wallet if that can sign, and otherwise by the session.
import type { Audit } from '@ptn/client'
import { canSign, handInAt, WalletSigner } from '@ptn/client/consent'
import { type Choice, keyOf, type NoticeView, personOf } from '@ptn/consent'
import { type AuditAccess, fromHex } from '@ptn/core'
import type { Accepted, ProviderLink } from '../provider-link.ts'

export interface Hand {
  agree(notice: NoticeView, choices: readonly Choice[]): Promise<Accepted>
  revoke(id: string, forget?: boolean): Promise<Accepted>
}

/** `session` is given for the card of the provider at which the subject is signed in. */
export function handFor(card: AuditAccess, audit: Audit, session: ProviderLink | undefined): Hand | undefined {
  const route = session?.base.href ?? card.route
  const isKeyReplaced = card.ward === undefined && audit.claims.at(-1)?.isOurs === false
  if (route !== undefined && canSign(card) && !isKeyReplaced) {
    const signer = new WalletSigner(card, handInAt(route))
    return {
      agree: (notice, choices) => signer.agree(notice, choices, audit.consents),
      revoke: (id, forget) => signer.revoke([id], { forget }),
    }
  }
  return (
    session && {
      agree: ({ id }, choices) => session.wish({ action: 'agree', notice: id, choices }),
      revoke: (id, forget) => session.wish({ action: 'revoke', id, forget }),
    }
  )
}

/** The key that a guardian's card signs with. */
export function guardianKeyOf({ network, ward, card }: AuditAccess): string | undefined {
  return ward === undefined ? undefined : keyOf(personOf(network, fromHex(card.seed)))
}
