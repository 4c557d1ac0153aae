import { type CardSecrets, compareText, getOrCreate } from '@ptn/core'
import type { Audit, Confirmation } from './audit-result.ts'
import { type AuditOptions, CardReader } from './card-reader.ts'
import type { Connection } from './connection.ts'
import type { LogReading } from './get.ts'
import { NOTHING, present } from './present.ts'
import { blocksCompleteness } from './problems.ts'

/** Reads, verifies and opens a card's logs. What cannot be checked is reported in the result, not thrown. */
export async function audit(connection: Connection, card: CardSecrets, options: AuditOptions): Promise<Audit> {
  const found = await new CardReader(connection, card, options).readAll()
  const { readings } = found
  const { view } = connection
  const problems = [...new Map(found.problems.map((problem) => [JSON.stringify(problem), problem])).values()]
  return {
    complete: !problems.some(blocksCompleteness),
    known: readings[0]?.entries.length !== 0,
    confirmedBy: readings.reduce((fewest, reading) => Math.min(fewest, confirmationsOf(reading)), Infinity),
    copies: view?.charter.copies ?? null,
    confirmations: summarize(readings),
    problems,
    ...(view ? present(found, view.members) : structuredClone(NOTHING)),
  }
}

function confirmationsOf({ replicas }: LogReading): number {
  return replicas.filter(({ status }) => status === 'confirmed').length
}

function summarize(readings: readonly LogReading[]): Confirmation[] {
  const byName = new Map<string, Confirmation>()
  for (const { organization, status } of readings.flatMap(({ replicas }) => replicas)) {
    const confirmation = getOrCreate(byName, organization, () => ({ organization, asked: 0, confirmed: 0 }))
    confirmation.asked++
    if (status === 'confirmed') confirmation.confirmed++
  }
  return [...byName.values()].sort((a, b) => compareText(a.organization, b.organization))
}
