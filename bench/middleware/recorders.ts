// The ways in which an Express route can record its accesses. Each records the same event.
import { createReadStream } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Request, RequestHandler } from 'express'
import pg from 'pg'
import { destination } from 'pino'
import { pinoHttp } from 'pino-http'
import { tracker } from '../../packages/wrapper/src/adapters/express.ts'
import { openProvider } from '../../packages/wrapper/src/public.ts'
import { closedLoop } from '../measure/load.ts'
import { sum } from '../measure/statistics.ts'
import { count } from '../report/format.ts'
import { demand } from '../suite.ts'
import { shuffled } from '../systems/client.ts'
import type { Event } from '../systems/workload.ts'

export type Choice =
  | { name: 'bare Express' }
  | { name: 'pino-http'; dir: string }
  | { name: 'PostgreSQL'; config: pg.ClientConfig }
  | { name: 'ptn'; provider: string }

export interface Recorder {
  middleware: RequestHandler[]
  /** Entries that are not yet where they are meant to end up. */
  pending?(): Promise<number>
  flush?(): Promise<void>
  /** Throws unless each response, counted by record, has left an entry. Says how much it read. */
  readBack?(responses: ReadonlyMap<number, number>, seconds: number): Promise<string>
}

type EventOf = (record: number) => Event

export const CONNECTIONS = 32

export function recordOf(request: Pick<Request, 'params'>): number {
  return Number(request.params.record)
}

function stamped(event: Event): Event & { time: string } {
  return { type: 'access', time: new Date().toISOString(), action: 'read', outcome: 'success', ...event } as Event & {
    time: string
  }
}

/** A request that is cut off at the end of a round may leave an entry and no response. */
function expectAll(found: number, responses: ReadonlyMap<number, number>): string {
  const due = sum([...responses.values()])
  demand(found >= due, `${found} entries were found for ${due} responses`)
  return `${count(found)} entries for ${count(due)} responses`
}

function pinoRecorder(dir: string, eventOf: EventOf): Recorder {
  const path = join(dir, 'access.log')
  const log = pinoHttp<Request>(
    // The event takes the place of the request's and the response's headers.
    { serializers: { req: () => undefined }, customSuccessObject: (request) => stamped(eventOf(recordOf(request))) },
    destination(path),
  )
  return {
    middleware: [log],
    async readBack(responses) {
      let found = 0
      for await (const line of createInterface(createReadStream(path))) if (JSON.parse(line).subject) found++
      return expectAll(found, responses)
    },
  }
}

async function postgresRecorder(config: pg.ClientConfig, eventOf: EventOf): Promise<Recorder> {
  const pool = new pg.Pool({ ...config, max: CONNECTIONS, idleTimeoutMillis: 0 })
  await pool.query('CREATE TABLE audit (subject text NOT NULL, event text NOT NULL); CREATE INDEX ON audit (subject)')
  const insert: RequestHandler = async (request, _response, next) => {
    const event = stamped(eventOf(recordOf(request)))
    await pool.query({
      name: 'insert',
      text: 'INSERT INTO audit VALUES ($1, $2)',
      values: [event.subject, JSON.stringify(event)],
    })
    next()
  }
  return {
    middleware: [insert],
    readBack: async (responses) =>
      expectAll(Number((await pool.query('SELECT count(*) FROM audit')).rows[0].count), responses),
  }
}

async function ptnRecorder(folder: string, eventOf: EventOf): Promise<Recorder> {
  const provider = await openProvider(folder)
  const { agent, label } = eventOf(0)
  const track = tracker(provider, { agent: () => agent })
  return {
    middleware: [track({ subject: (request) => eventOf(recordOf(request)).subject, label, purpose: 'TREAT' })],
    pending: async () => (await provider.status()).pending,
    flush: () => provider.flush({ timeoutMs: 120_000 }),
    async readBack(responses, seconds) {
      const queue = shuffled(responses)
      const auditOne = async (): Promise<void> => {
        const [record, due] = queue.pop() as [number, number]
        const { complete, entries } = await provider.audit(eventOf(record))
        demand(complete && entries.length >= due, `${entries.length} entries were found for ${due} responses`)
        demand(
          entries.every((entry) => entry.label === label),
          'an entry holds another event',
        )
      }
      const { tookMs, failures, firstFailure } = await closedLoop(auditOne, {
        callers: 4,
        seconds,
        limit: queue.length,
      })
      demand(failures === 0, `what was written could not be read back (${firstFailure})`)
      return `verified audits of ${count(tookMs.length)} of ${count(responses.size)} records, drawn at random`
    },
  }
}

export async function openRecorder(choice: Choice, eventOf: EventOf): Promise<Recorder> {
  if (choice.name === 'pino-http') return pinoRecorder(choice.dir, eventOf)
  if (choice.name === 'PostgreSQL') return postgresRecorder(choice.config, eventOf)
  if (choice.name === 'ptn') return ptnRecorder(choice.provider, eventOf)
  return { middleware: [] }
}
