// Brings the world in line with a dossier: status logs, recipients' mail, and who can read the card. Each step may be
// done again, so whatever a crash leaves undone is done the next time that the dossier is confirmed.
import { type Body, type Dossier, type Proof, type Revocation, type Standing, signInstrument } from '@ptn/consent'
import { expected, mergeReaders } from '@ptn/core'
import { postEnvelopes, spreadNews } from '../desk/card-news.ts'
import type { Notice } from '../desk/notices.ts'
import { type DeskParts, writeControl } from '../desk/parts.ts'
import { shareStanding } from '../exchange/enrolment.ts'
import type { Dossiers, Snapshot } from './dossiers.ts'
import { tell } from './mail.ts'
import { postStatus, signatoryOf } from './parts.ts'

/** What the consent's status log should say, with nothing of whose it is. */
function publicFace({
  id: target,
  terms,
  givenAt,
  how,
  ending,
  forgetAt,
  isOnlyReplaced,
}: Standing): (Proof | Revocation)[] {
  // People's ids are personal data. That there is such a limit is not.
  const agents = terms.agents && ['withheld']
  const proof: Proof = { type: 'proof', target, terms: { ...terms, agents }, givenAt, how }
  if ((!ending || ending.reason === 'used') && !forgetAt) return [proof]
  const reason = isOnlyReplaced ? 'replaced' : ending?.reason === 'lapsed' ? 'lapsed' : undefined
  const forget = forgetAt === undefined ? undefined : true
  return [proof, { type: 'revocation', target, for: ending?.by, reason, successor: ending?.successor, forget }]
}

function gistOf(body: Body): string {
  const { type, target, successor, forget } = body as Revocation
  return JSON.stringify([type, target, successor, forget])
}

/** Without a confirmed read, `before` stands for what the status logs already say. */
export async function announce(
  parts: DeskParts,
  dossiers: Dossiers,
  subject: string,
  now: Snapshot,
  before?: Dossier,
): Promise<void> {
  const { home, consents } = now.dossier
  const posted = now.status.flatMap(({ instrument }) => (instrument.organization === home ? [instrument] : []))
  const said = new Set([...posted, ...[...(before?.consents.values() ?? [])].flatMap(publicFace)].map(gistOf))
  for (const standing of consents.values()) {
    const news = publicFace(standing).filter((body) => !said.has(gistOf(body)))
    if (news.length === 0) continue
    const { id, terms, grounds, ending, forgetAt, givenAt, deleteBy } = standing
    // The mail first: the status log is what says that this has been done.
    await tell(parts, [...terms.to, ...(forgetAt ? [home] : [])], {
      type: 'consent',
      id,
      subject: terms.pseudonymous ? undefined : subject,
      reference: grounds?.notice?.reference,
      under: grounds?.authority?.chain.map((delegation) => delegation.id) ?? [],
      watchFrom: terms.singleUse ? givenAt : (ending?.time ?? terms.expires ?? deleteBy),
    })
    await shareStanding(parts, subject, standing, now.dossier)
    for (const body of news) {
      const instrument = signInstrument(await signatoryOf(parts), body)
      await postStatus(parts, instrument)
      dossiers.learn(subject, { instrument, filedAt: new Date().toISOString() })
    }
  }
}

/** A new guardian is given the card's channels, and one who has left sees none that is used from now on. */
export async function updateReaders(parts: DeskParts, subject: string, { people, home }: Dossier): Promise<void> {
  const { readers: known = [] } = await parts.cards.describe(subject)
  const readers = mergeReaders([...known, ...people.readers])
  if (JSON.stringify(readers) === JSON.stringify(known)) return
  // Whoever acts on this notice tells the holders of copies, should the attempt below fail.
  await parts.post.send(home, 'notices', { type: 'readers', subject, readers } satisfies Notice)
  await writeControl(parts, subject, { type: 'readers', time: new Date().toISOString(), readers })
  await postEnvelopes(parts, subject)
  await spreadNews(parts, subject).catch(expected)
}
