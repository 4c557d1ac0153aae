// Every version of the charter, as it travels and is stored. A version repeats nearly all of the one before it, so in
// its lists a number stands for that many items that are unchanged. Ids and signatures cover the whole version.
import * as v from 'valibot'
import { equal } from './bytes.ts'
import { type Charter, type CharterWith, charterSchemaWith } from './charter.ts'
import { encode, integer, listOf, type Schema } from './codec.ts'
import { PtnError } from './errors.ts'
import { LIMITS } from './limits.ts'
import { type SignedCharter, signaturesSchema } from './succession.ts'

type PackedCharter = CharterWith<number>
export type PackedHistory = (Omit<SignedCharter, 'charter'> & { charter: PackedCharter })[]

const runSchema = integer(1, LIMITS.nodes)
const packedSchema = charterSchemaWith<number>((item) =>
  v.lazy((input) => (typeof input === 'number' ? runSchema : item)),
)

/** Reads a history, packed or not, and verifies nothing. Versions share the items that they have in common. */
export const historySchema: Schema<SignedCharter[]> = v.pipe(
  listOf(v.strictObject({ charter: packedSchema, signatures: signaturesSchema }), LIMITS.versions, 1),
  v.transform(unpackHistory),
)

export function packHistory(charters: readonly SignedCharter[]): PackedHistory {
  return charters.map(({ charter, signatures }, n) => ({
    charter: pack(charter, charters[n - 1]?.charter),
    signatures,
  }))
}

/** The same version, made of the previous one's items where it can be, so that a long history takes little memory. */
export function shareItems(charter: Charter, previous: Charter): Charter {
  return unpack(pack(charter, previous), previous)
}

/** Refuses a history that could be put in force, and then never be passed on. */
export function checkRoom(charters: readonly SignedCharter[]): void {
  const fits =
    charters.length <= LIMITS.versions &&
    charters.reduce((sum, { charter }) => sum + itemsIn(charter), 0) <= LIMITS.historyItems &&
    encode(packHistory(charters)).length <= LIMITS.historyBytes
  if (!fits) throw tooLong()
}

function unpackHistory(packed: PackedHistory): SignedCharter[] {
  const charters: SignedCharter[] = []
  let items = 0
  for (const { charter: given, signatures } of packed) {
    const charter = unpack(given, charters.at(-1)?.charter)
    items += itemsIn(charter)
    if (items > LIMITS.historyItems) throw tooLong()
    charters.push({ charter, signatures })
  }
  return charters
}

function pack(charter: Charter, previous: Charter | undefined): PackedCharter {
  return {
    ...charter,
    stewards: packList(charter.stewards, previous?.stewards),
    organizations: packList(charter.organizations, previous?.organizations),
    nodes: packList(charter.nodes, previous?.nodes),
  }
}

function unpack(packed: PackedCharter, previous: Charter | undefined): Charter {
  return {
    ...packed,
    stewards: unpackList(packed.stewards, previous?.stewards),
    organizations: unpackList(packed.organizations, previous?.organizations),
    nodes: unpackList(packed.nodes, previous?.nodes),
  }
}

function packList<T extends object>(items: readonly T[], before: readonly T[] = []): (T | number)[] {
  const packed: (T | number)[] = []
  for (const [n, item] of items.entries()) {
    const [old, last] = [before[n], packed.at(-1)]
    if (item !== old && !(old && equal(encode(item), encode(old)))) packed.push(item)
    else if (typeof last === 'number') packed[packed.length - 1] = last + 1
    else packed.push(1)
  }
  return packed
}

function unpackList<T extends object>(packed: readonly (T | number)[], before: readonly T[] = []): T[] {
  const items: T[] = []
  for (const each of packed) {
    if (typeof each !== 'number') items.push(each)
    else if (items.length + each <= before.length) items.push(...before.slice(items.length, items.length + each))
    else throw new PtnError('malformed', 'A version of the charter repeats items that the one before it lacks.')
    if (items.length > LIMITS.nodes) throw new PtnError('malformed', `A charter lists over ${LIMITS.nodes} items.`)
  }
  return items
}

function itemsIn({ organizations, nodes }: Charter): number {
  return organizations.length + nodes.length
}

function tooLong(): PtnError {
  return new PtnError(
    'too-large',
    "The charter's history has no room for this version in this release of provenance-network. The one before stays in force.",
  )
}
