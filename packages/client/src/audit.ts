import { type CardSecrets, compareText, getOrCreate, type View } from '@ptn/core'
import type { Audit, Confirmation } from './audit-result.ts'
import { CardKeys } from './card-keys.ts'
import { type AuditOptions, CardReader, type Findings } from './card-reader.ts'
import type { Connection } from './connection.ts'
import type { LogReading } from './get.ts'
import { NOTHING, present } from './present.ts'
import { blocksCompleteness } from './problems.ts'
import { summaryOf } from './summary.ts'

/** Reads, verifies and opens a card's logs. What cannot be checked is reported in the result, not thrown. */
export async function audit(connection: Connection, card: CardSecrets, options: AuditOptions): Promise<Audit> {
  const found = await new CardReader(connection, new CardKeys(card), options).readAll()
  return conclude(found, connection.view)
}

export function conclude(found: Findings, view: View | undefined): Audit {
  const { readings } = found
  const problems = [...new Map(found.problems.map((problem) => [JSON.stringify(problem), problem])).values()]
  return {
    complete: !problems.some(blocksCompleteness),
    known: readings[0]?.entries.length !== 0,
    confirmedBy: readings.reduce((fewest, reading) => Math.min(fewest, confirmationsOf(reading)), Infinity),
    copies: view?.charter.copies ?? null,
    confirmations: confirmationsIn(readings),
    problems,
    summary: null,
    ...(view ? present(found, view.members) : structuredClone(NOTHING)),
  }
}

/** Of a wallet's cards. The whole is as certain as its least certain part. */
export function mergeAudits(audits: readonly Audit[]): Audit {
  if (audits.length === 1) return audits[0] as Audit
  const all = <K extends keyof Audit>(list: K): Audit[K] =>
    audits.flatMap((each) => each[list] as unknown[]) as Audit[K]
  const byTime = (a: { time: string }, b: { time: string }): number => compareText(a.time, b.time)
  return {
    complete: audits.every(({ complete }) => complete),
    known: audits.some(({ known }) => known),
    confirmedBy: Math.min(...audits.map(({ confirmedBy }) => confirmedBy)),
    copies: audits.find(({ copies }) => copies !== null)?.copies ?? null,
    confirmations: addUp(all('confirmations')),
    problems: all('problems'),
    entries: all('entries').sort(byTime),
    summary: summaryOf(audits.flatMap(({ summary }) => summary?.groups ?? [])),
    messages: all('messages').sort(byTime),
    claims: all('claims').sort(byTime),
    restrictions: all('restrictions'),
    retracted: all('retracted').sort(byTime),
    organizations: [...new Map(all('organizations').map((each) => [JSON.stringify(each), each])).values()],
    consents: all('consents'),
    notices: all('notices'),
    guardians: all('guardians'),
    refusals: all('refusals'),
    names: Object.assign({}, ...audits.map(({ names }) => names)),
    erased: all('erased'),
    erasureRequests: all('erasureRequests').sort(byTime),
  }
}

function confirmationsOf({ replicas }: LogReading): number {
  return replicas.filter(({ status }) => status === 'confirmed').length
}

function confirmationsIn(readings: readonly LogReading[]): Confirmation[] {
  const reports = readings.flatMap(({ replicas }) => replicas)
  return addUp(
    reports.map(({ organization, status }) => ({ organization, asked: 1, confirmed: Number(status === 'confirmed') })),
  )
}

function addUp(confirmations: readonly Confirmation[]): Confirmation[] {
  const byName = new Map<string, Confirmation>()
  for (const { organization, asked, confirmed } of confirmations) {
    const total = getOrCreate(byName, organization, () => ({ organization, asked: 0, confirmed: 0 }))
    total.asked += asked
    total.confirmed += confirmed
  }
  return [...byName.values()].sort((a, b) => compareText(a.organization, b.organization))
}
