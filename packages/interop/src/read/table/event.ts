// From a row to an event.
import type { ForeignEvent } from '@ptn/core'
import { asResource } from '../subject.ts'
import type { Field } from './fields.ts'
import { cellOf, type EventRow } from './sorter.ts'
import { detached } from './table.ts'
import { actionCalled, flagCalled, outcomeCalled, purposeCalled } from './words.ts'

const TEXTS = ['reason', 'source', 'recipient', 'id'] as const

export function eventOf({ row, header, subject }: EventRow, time: string): ForeignEvent {
  const cell = (field: Field): string => cellOf(row, header, field)
  const notes = [cell('note')]
  /** A word that we do not know is kept in the note. */
  const known = <T>(field: Field, called: (word: string) => T | undefined): T | undefined => {
    const word = cell(field)
    const meaning = called(word)
    if (word && meaning === undefined) notes.push(`(${field}: ${word})`)
    return meaning
  }

  const [name, role, label, purpose] = [cell('agent_name'), cell('role'), cell('label'), cell('purpose')]
  const event: ForeignEvent = {
    time,
    // These two outlive their row, as keys of the writer's caches.
    about: [
      {
        subject: detached(subject),
        resource: detached(cell('resource') || asResource(subject)),
        ...(label && { label }),
      },
    ],
    agent: { id: cell('agent') || 'unknown' },
    action: known('action', actionCalled) ?? 'use',
    outcome: known('outcome', outcomeCalled) ?? (cell('outcome') ? 'unknown' : 'success'),
  }
  if (name) event.agent.name = name
  if (role) event.agent.role = role
  if (purpose) event.purpose = purposeCalled(purpose)
  if (known('break_glass', flagCalled)) event.breakGlass = true
  for (const field of TEXTS) {
    const text = cell(field)
    if (text) event[field] = text
  }
  const note = notes.filter(Boolean).join(' ')
  if (note) event.note = note
  return event
}
