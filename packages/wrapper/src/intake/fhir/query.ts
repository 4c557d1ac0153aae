// What a search asks for. A parameter that was ignored would widen the answer without a word, so none is.
import { fromAuditEvent, mapSubjects, type ReadOptions } from '@ptn/interop/read'
import { Refusal } from '../../proxy/refusal.ts'
import { formatOf } from './answer.ts'
import { dateFilter } from './dates.ts'

export interface Query {
  subject: string
  matches(timeMs: number): boolean
  count: number
  isNewestFirst: boolean
  /** On a later page: the positions of its first entry and of the search's last. */
  rest: [from: string, through: string] | undefined
}

const DEFAULT_COUNT = 100
const MAX_DATES = 32
const PATIENT = ['patient', 'patient.identifier', 'patient:identifier']
const SINGLE = [...PATIENT, '_count', '_sort', '_summary', '_page', '_format', '_pretty']

export function parseQuery(parameters: URLSearchParams, reading: ReadOptions, maxCount: number): Query {
  const names = [...parameters.keys()].filter((name) => name !== 'date')
  if (names.some((name) => !SINGLE.includes(name)))
    throw invalid('A search takes only patient, patient.identifier, date, _count, _sort, _summary and _format.')
  if (new Set(names).size < names.length) throw invalid('Only date may be given more than once.')
  const single = (name: string, pattern: RegExp, expectation: string): string | undefined => {
    const value = parameters.get(name) ?? undefined
    if (value === undefined || pattern.test(value)) return value
    throw invalid(`${name} must be ${expectation}.`)
  }
  if (!formatOf(parameters.get('_format') ?? 'json')) throw new Refusal(406, '_format must be json or xml.')
  const dates = parameters.getAll('date')
  if (dates.join().split(',').length > MAX_DATES) throw invalid(`A search takes up to ${MAX_DATES} dates.`)
  const filters = dates.map((date) => dateFilter(date, reading))
  const count = Math.min(maxCount, Number(single('_count', /^\d+$/, 'a whole number') ?? DEFAULT_COUNT))
  return {
    subject: subjectOf(parameters, reading),
    matches: (timeMs) => filters.every((matches) => matches(timeMs)),
    count: single('_summary', /^(count|false)$/, 'count or false') === 'count' ? 0 : count,
    isNewestFirst: single('_sort', /^-?date$/, 'date or -date') === '-date',
    rest: single('_page', /^[\w:.-]+~[\w:.-]+$/, 'as a next link has it')?.split('~') as Query['rest'],
  }
}

/** The patient is read as in an event of this caller, so that it finds what it has sent under the same name. */
function subjectOf(parameters: URLSearchParams, reading: ReadOptions): string {
  const given = [...parameters].filter(([name]) => PATIENT.includes(name))
  const [name, value = ''] = given[0] ?? []
  // A backslash escapes a comma, which would otherwise part alternatives, or a bar.
  const tokens: string[] = value.trim().match(/\\[\\,|$]|./gs) ?? []
  if (given.length !== 1 || tokens.length === 0 || tokens.includes(','))
    throw invalid('A search must name one patient, as patient=Patient/7 or patient.identifier=system|value.')
  const bar = tokens.indexOf('|')
  const textOf = (some: string[]): string => some.map((token) => token.at(-1)).join('')
  const text = textOf(tokens)
  const patient =
    name === 'patient'
      ? { reference: /[/:]/.test(text) ? text : `Patient/${text}` }
      : {
          identifier: {
            system: bar > 0 ? textOf(tokens.slice(0, bar)) : undefined,
            value: textOf(tokens.slice(bar + 1)),
          },
        }
  const agent = [{ who: { display: 'anyone' }, requestor: true }]
  const read = fromAuditEvent({ resourceType: 'AuditEvent', recorded: '2000-01-01T00:00:00Z', agent, patient }, {})
  const subject = 'event' in read ? mapSubjects(read.event, reading).about[0]?.subject : undefined
  if (!subject) throw invalid(`${name} does not name a patient.`)
  return subject
}

function invalid(message: string): Refusal {
  return new Refusal(400, message)
}
