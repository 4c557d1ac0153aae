// What a serialiser does without its server: it defines its exchange, and records its subjects' constraints.
import type { Standing } from '@ptn/consent'
import { type Catalogue, type Definition, definitionSchema, type Table, type Wish } from '@ptn/consent/exchange'
import { PtnError, parse, toHex } from '@ptn/core'
import type { GivenTerms, Recording } from '../consent/api.ts'
import { memberId, toTerms } from '../consent/given.ts'
import type { FolderProvider } from '../folder-provider.ts'
import { Follower } from './follower.ts'
import { consentsSecret, exchangeSecret } from './secrets.ts'

export interface Additions {
  policy?: { endorsers: string[]; threshold: number } | undefined
  tables: Table[]
  collections: { name: string; members: string[] }[]
}

async function ownExchange({ desk, consent }: FolderProvider): Promise<Follower> {
  const { folder } = desk
  const follower = new Follower(desk, folder.settings.organization, exchangeSecret(folder), await consent.members())
  await follower.readDefinitions()
  return follower
}

export async function ownCatalogue(provider: FolderProvider): Promise<Catalogue> {
  return (await ownExchange(provider)).ledger.catalogue
}

/** Defining the same again changes nothing. */
export async function define(provider: FolderProvider, additions: Additions, timeoutMs: number): Promise<Catalogue> {
  const { folder, post } = provider.desk
  // An earlier attempt may still be in the outbox, and must not become a rival.
  await provider.flush({ timeoutMs })
  const follower = await ownExchange(provider)
  const { catalogue, members } = follower.ledger
  const idsOf = (names: string[]): string[] => [...new Set(names.map((name) => memberId(name, members)))].sort()
  const { policy, tables, collections } = additions
  const definitions = [
    ...(policy ? [{ type: 'policy', endorsers: idsOf(policy.endorsers), threshold: policy.threshold }] : []),
    ...tables.map((table) => ({ type: 'table', ...table, secret: toHex(consentsSecret(folder, table.name)) })),
    ...collections.map(({ name, members: names }) => ({ type: 'collection', name, members: idsOf(names) })),
  ].map((each): Definition => parse(definitionSchema, { format: 1, ...each }, `The ${each.type}`, 'invalid-input'))
  for (const definition of definitions) {
    if (definition.type !== 'address' && catalogue.conflictsWith(definition)) {
      const what = 'name' in definition ? `${definition.type} ${definition.name}` : 'policy'
      throw new PtnError('refused', `The ${what} is defined otherwise, and a definition never changes.`)
    }
    catalogue.add(catalogue.serialiser, definition)
  }
  const { endorsers, threshold } = catalogue.policy ?? {}
  if (!endorsers || !threshold) throw new PtnError('invalid-input', 'A new exchange needs --endorsers and --threshold.')
  if (threshold > endorsers.length)
    throw new PtnError('invalid-input', 'The threshold is more than there are endorsers.')
  const invitation = { format: 1, type: 'invitation', secret: toHex(exchangeSecret(folder)) }
  for (const participant of catalogue.participants) await post.send(participant, 'exchange', invitation)
  for (const definition of definitions) await follower.define(definition)
  await provider.flush({ timeoutMs })
  return catalogue
}

/** Makes this the subject's one consent for the table, or withdraws them all. Resolves to whether anything changed. */
export async function constrain(
  { consent }: FolderProvider,
  { subject, source, ...given }: GivenTerms & Pick<Recording, 'source'> & { subject: string; dataset: string },
  wish: Wish,
): Promise<boolean> {
  // A consent that this folder has missed can only add to what is kept apart, but it must not outlast a withdrawal.
  const { dossier, isConfirmed } = await (wish
    ? consent.dossiers.local(subject).then((snapshot) => ({ ...snapshot, isConfirmed: true }))
    : consent.dossiers.refresh(subject))
  const earlier = [...dossier.consents.values()].filter(
    ({ terms, ending }) => terms.dataset === given.dataset && !ending,
  )
  if (!wish) {
    for (const { id } of earlier) await consent.revoke({ id, subject })
    if (isConfirmed) return earlier.length > 0
    throw new PtnError('unconfirmed', 'The network did not confirm that every consent is withdrawn. Run this again.')
  }
  const wanted = { ...given, apart: wish.length > 0 ? wish : undefined }
  const spell = (terms: object): string => JSON.stringify(terms, Object.keys(terms).sort())
  const isSame = ({ terms }: Standing): boolean => spell(terms) === spell(toTerms(wanted, dossier.members))
  if (earlier.length === 1 && earlier.every(isSame)) return false
  await consent.grant({
    ...wanted,
    subject,
    source,
    replaces: earlier.length > 0 ? earlier.map(({ id }) => id) : undefined,
  })
  return true
}
