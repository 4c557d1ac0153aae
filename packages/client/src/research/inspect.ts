// What the registry says of a subject, read from the network with no help from the platform.
import {
  optInOf,
  pseudonymIn,
  STUDY_DATASET,
  type Statement,
  SubjectSecrets,
  signerOf,
  subjectSigner,
} from '@ptn/consent/research'
import { type AuditAccess, fromHex, PtnError, signingDid } from '@ptn/core'
import { CardAuditor } from '../auditor.ts'
import { Connection } from '../connection.ts'
import { httpGateway } from '../gateway.ts'
import { RegistryLogs } from './logs.ts'

/** A `stranger` is a key, or a pseudonym, that is not this wallet's: one that was lost, or a forgery. */
export type Author = 'subject' | 'platform' | 'stranger'

export interface Inspection {
  isOptedIn: boolean
  /** The newest version that was saved. */
  current: { version: number; time: string; author: Author } | null
  /** Each centre that has asked, and whose hashes it has ever been given. */
  centres: { name: string; authors: Author[] }[]
}

export async function withRegistry<T>(card: AuditAccess, use: (logs: RegistryLogs) => Promise<T>): Promise<T> {
  const connection = new Connection({ network: card.network, gateways: card.gateways.map(httpGateway) })
  try {
    return await use(new RegistryLogs(connection, card.home))
  } finally {
    connection.close()
  }
}

export async function inspectRegistry(card: AuditAccess): Promise<Inspection> {
  const { network, home: platform } = card
  const secrets = new SubjectSecrets(fromHex(card.card.seed))
  const audit = await new CardAuditor(card).audit()
  if (!audit.complete) throw new PtnError('unconfirmed', 'The network could not confirm your card. Try again later.')

  const authorOf = async (centre: string, statement: Statement | undefined): Promise<Author> => {
    if (statement?.pseudonym !== secrets.pseudonymAt(centre)) return 'stranger'
    if (!statement.signed) return 'platform'
    const own = card.card.keys?.map((seed) => signingDid.encode(subjectSigner(fromHex(seed), centre).publicKey))
    return own?.includes((await signerOf({ network, platform, centre }, statement)) ?? '') ? 'subject' : 'stranger'
  }
  // By the pseudonym that each notice reports under, which need not be the true one.
  const asked = new Map<string, { centre: string; pseudonym: string }>()
  for (const { reference, offers } of audit.notices) {
    const [pseudonym, terms] = [pseudonymIn(reference), offers[0]?.terms]
    if (!pseudonym || terms?.dataset !== STUDY_DATASET) continue
    for (const centre of terms.to) asked.set(`${centre} ${pseudonym}`, { centre, pseudonym })
  }

  return withRegistry(card, async (logs) => {
    const saved = (await logs.versionsOf(secrets)).find(({ isSaved }) => isSaved)
    const author = saved && (await authorOf(platform, await logs.draftOf(secrets, saved, platform)))
    const centres = [...asked.values()].map(async ({ centre, pseudonym }) => {
      const entries = await logs.hashesAt({ network, platform, centre }, pseudonym)
      const authors = await Promise.all(entries.map(({ statement }) => authorOf(centre, statement)))
      return { name: audit.names[centre] ?? centre, authors: [...new Set(authors)].sort() }
    })
    return {
      isOptedIn: optInOf(audit, platform) !== undefined,
      current: saved && author ? { version: saved.version, time: saved.time, author } : null,
      centres: await Promise.all(centres),
    }
  })
}
