// Anyone can make a link, so nothing in one is shown before its signatures lead back to the charter.
import {
  type Association,
  authorityOf,
  type ConsentOverview,
  Dossier,
  type Instrument,
  type Invitation,
  isFault,
  openInstrument,
  overviewOf,
} from '@ptn/consent'
import { type Membership, PtnError } from '@ptn/core'

export interface Invited {
  subject: string
  /** With the agent who made it, and those above. */
  association: (Instrument<Association> & { agents: string[] }) | undefined
  /** It has the invitation's request, if there is one. */
  overview: ConsentOverview
}

function refuse(sentence: string): never {
  throw new PtnError('refused', sentence)
}

/** Whether it has been used or revoked is known only to the provider, which says so when it is handed in. */
export async function verifyInvitation(invitation: Invitation, members: Membership, home: string): Promise<Invited> {
  if (invitation.network !== members.network) refuse('The invitation is for another network.')
  const now = new Date().toISOString()
  const all = await Promise.all(invitation.instruments.map((signed) => openInstrument(signed, members)))
  const dossier = new Dossier({ home, members, filed: all.map((instrument) => ({ instrument, filedAt: now })) })
  for (const fault of dossier.faults.values()) refuse(fault)
  const associations = all.filter((each) => each.type === 'association')
  const notices = all.filter((each) => each.type === 'notice')
  const [[association], [notice]] = [associations, notices]
  const subject = association?.subject ?? notice?.subject ?? refuse('The invitation is about nobody.')
  if (associations.length > 1 || notices.length > 1 || (notice?.subject ?? subject) !== subject)
    refuse('An invitation is about one subject, and has one request at most.')
  const overview = overviewOf(dossier, now)
  if (!association) return { subject, association, overview }

  const authority = authorityOf(dossier.records, association, 'associate')
  if (isFault(authority)) refuse(authority.fault)
  if (authority.root !== home || association.home !== home) refuse("The invitation is for another provider's subject.")
  if ([association, ...authority.chain].some(({ expires }) => expires <= now)) refuse('The invitation has expired.')
  return {
    subject,
    association: { ...association, agents: authority.chain.map(({ holder }) => holder.name) },
    overview,
  }
}
