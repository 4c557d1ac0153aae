// What `ptn import` prints. Its lists may be as long as its files, so they are written as they are read.
import { once } from 'node:events'
import type { AccessEvent } from '@ptn/core'
import type { Importer } from '@ptn/wrapper'
import { plural, print, printTable } from '../output.ts'
import type { ImportRun, Skipped } from './run.ts'

export interface Ending {
  run: ImportRun
  pass: Importer['pass']
  isDry: boolean
  /** Whether every file was gone through, and the network has acknowledged all that was written. */
  isFinished: boolean
}

export interface Report {
  /** For a dry run. */
  show(events: AccessEvent[]): Promise<void>
  end(ending: Ending): Promise<void>
}

const HEADS = ['TIME', 'SUBJECT', 'AGENT', 'ROLE', 'ACTION', 'PURPOSE', 'RESOURCE', 'NOTE']
const SUBJECTS_SHOWN = 5

async function drained(): Promise<void> {
  if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain')
}

async function write(text: string): Promise<void> {
  process.stdout.write(text)
  await drained()
}

export function textReport(): Report {
  return {
    show(events) {
      const rows = events.map(({ time, subject, agent, action, outcome, recipient, purpose, resource, note }) => [
        time,
        subject,
        agent.name && agent.name !== agent.id ? `${agent.name} (${agent.id})` : agent.id,
        agent.role ?? '',
        `${action}${recipient ? ` to ${recipient}` : ''}${outcome === 'success' ? '' : ` (${outcome})`}`,
        purpose ?? 'not stated',
        resource,
        note ?? '',
      ])
      // Each part has its own widths, and so its own heads.
      if (rows.length > 0) printTable([HEADS, ...rows, []])
      return drained()
    },

    async end({ run: { counts, record }, pass, isDry }) {
      for await (const json of pass.list('skipped')) {
        const { file, at, reason, failure }: Skipped = JSON.parse(json)
        print(`${failure ? 'Failed' : 'Skipped'}: ${file}, ${at}: ${reason}`)
        await drained()
      }
      const [some, subjects] = await firstOf(pass.list('subjects'))
      const entries = plural(counts.imported, 'entry', 'entries')
      print(
        `Read ${plural(counts.read, 'event')}: ${entries} ${isDry ? 'to import' : 'imported'}, ${plural(counts.duplicates, 'duplicate')}, ` +
          `${(counts.skipped - counts.failures).toLocaleString('en')} skipped, ${counts.failures.toLocaleString('en')} failed.`,
      )
      // A subject that is not spelled as the provider's own is in nobody's audit.
      if (subjects > 0)
        print(`${plural(subjects, 'subject')}: ${some.join(', ')}${subjects > some.length ? ', …' : ''}`)
      if (record.entries > 0) print(`This is import ${record.id}. "ptn imports retract ${record.id}" takes it back.`)
    },
  }
}

async function firstOf(list: AsyncIterable<string>): Promise<[some: string[], count: number]> {
  const some: string[] = []
  let count = 0
  for await (const json of list) if (count++ < SUBJECTS_SHOWN) some.push(JSON.parse(json))
  return [some, count]
}

export function jsonReport(): Report {
  let hasEvents = false
  return {
    async show(events) {
      if (events.length === 0) return
      const shown = events.map(({ type, imported, ...event }) => JSON.stringify(event))
      await write(`${hasEvents ? ',' : '{"events":['}${shown.join()}`)
      hasEvents = true
    },

    async end({ run: { counts, record }, pass, isDry, isFinished }) {
      const { read, imported, duplicates } = counts
      const id = record.entries > 0 ? record.id : null
      await write(hasEvents ? '],' : isDry ? '{"events":[],' : '{')
      await write(JSON.stringify({ id, finished: isFinished, read, imported, duplicates }).slice(1, -1))
      for (const name of ['subjects', 'skipped'] as const) {
        let opening = `,"${name}":[`
        for await (const json of pass.list(name)) {
          await write(opening + json)
          opening = ','
        }
        await write(opening === ',' ? ']' : `${opening}]`)
      }
      await write('}\n')
    },
  }
}
