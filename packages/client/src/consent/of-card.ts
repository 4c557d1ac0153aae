// The consents of a card that is being audited.
import {
  type ConsentOverview,
  Dossier,
  earliest,
  type Filed,
  hasStatusLog,
  openInstrument,
  overviewOf,
} from '@ptn/consent'
import { type Content, cid, expected, fromHex, type Membership, mapLimited, PtnError, sharedToken } from '@ptn/core'
import type { CardLog, Findings } from '../card-reader.ts'
import { openSharedEntries } from './shared-log.ts'
import { filedIn, PARALLEL_READS } from './status.ts'

export interface CardConsents {
  dossier: Dossier
  overview: ConsentOverview
  /** The entries that they rest on, each with the earliest time at which it can bear on a verdict. */
  sources: { name: string; time: string }[]
}

/** One for each instrument. A failure must be told: what could not be read may be a revocation. */
export function openFiling(content: Content, members: Membership): Promise<(Filed | PtnError)[]> {
  const open =
    (filedAt: string) =>
    (instrument: Filed['instrument']): Filed => ({ instrument, filedAt })
  return content.type === 'filing'
    ? Promise.all(
        content.instruments.map((signed) => openInstrument(signed, members).then(open(content.time), expected)),
      )
    : Promise.resolve([])
}

/** Adds the status logs to the findings, so that an audit is complete only with them. */
export async function consentsOf(
  found: Findings,
  members: Membership,
  home: string,
  read: (token: Uint8Array) => Promise<CardLog>,
): Promise<CardConsents> {
  const filed: (Filed & { name: string })[] = []
  for (const { entry, content } of found.opened.filter(({ content }) => content.type === 'filing')) {
    for (const result of await openFiling(content, members)) {
      if (!(result instanceof PtnError)) filed.push({ ...result, name: entry.name })
      else found.problems.push({ code: 'unreadable', entry: cid.encode(entry.id), message: result.message })
    }
  }
  const ids = new Set(filed.flatMap(({ instrument }) => (hasStatusLog(instrument) ? [instrument.id] : [])))
  await mapLimited([...ids], PARALLEL_READS, async (id) => {
    const log = await read(sharedToken(fromHex(id)))
    found.readings.push(log)
    filed.push(...(await filedIn(id, openSharedEntries(fromHex(id), log.entries), members)))
  })
  const dossier = new Dossier({ home, members, filed, claims: found.claims })
  return {
    dossier,
    overview: overviewOf(dossier, new Date().toISOString()),
    sources: filed.map(({ name, instrument: { time }, filedAt }) => ({ name, time: earliest(time, filedAt) ?? time })),
  }
}
