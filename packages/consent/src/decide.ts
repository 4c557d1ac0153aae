// Before a use: the consents under which `judgeUse` will find no breach in it, or the reason why there are none.
import { type AccessEvent, type Breach, judgeUse, type Reliance, type RestrictionChange, useOf } from '@ptn/core'
import { breach, isCounted, keptApart, rivalsAt, termsBroken } from './breaches.ts'
import type { Dossier } from './dossier.ts'
import { areWithin, isWithin, unite } from './fields.ts'
import { explain } from './reasons.ts'
import type { Standing } from './standing.ts'

export interface Question {
  /** The use as it would be logged, but for its consent. */
  event: AccessEvent
  writer: string
  /** Left out, whatever has been granted. */
  fields?: readonly string[] | undefined
  dataset?: string | undefined
  /** About the event's time as history has it. Otherwise every known ending counts, whatever the clocks say. */
  isHistorical?: boolean | undefined
  /** Only these consents count. */
  among?: readonly string[] | undefined
  changes: readonly RestrictionChange[]
}

export interface Decision {
  permitted: boolean
  /** A sentence. It names terms, and never the subject. */
  reason: string
  /** If permitted: what the entry has to name. `fields` are all that may be released. */
  consent: Reliance | null
  /** Of the fields that were asked for, those that no consent covers. */
  missing: string[]
  breaches: Breach[]
}

export function decide(dossier: Dossier, question: Question): Decision {
  const { writer, fields: asked, dataset, among, changes } = question
  const { members } = dossier
  const event = { ...question.event, breakGlass: undefined, consent: undefined }
  const refuse = (breaches: Breach[], missing: readonly string[] = asked ?? []): Decision => ({
    permitted: false,
    reason: explain(breaches[0], missing, members),
    consent: null,
    missing: [...missing],
    breaches,
  })
  const breachesOn = (resource: string): Breach[] =>
    judgeUse({ ...event, resource, origin: event.origin && { ...event.origin, resource } }, writer, {
      members,
      changes,
      dossier,
    }).breaches
  const resource = event.origin?.resource ?? event.resource
  const forbidden = breachesOn(resource)
  if (forbidden.length > 0) return refuse(forbidden, [])

  const tried = [...dossier.consents.values()]
    .filter(({ id }) => among?.includes(id) ?? true)
    .reverse()
    .map((standing) => ({ standing, breaches: obstaclesTo(standing, dossier, question) }))
  const chosen = choose(
    tried.flatMap(({ standing, breaches }) => (breaches.length > 0 ? [] : [standing])),
    asked,
  )
  const granted = unite(chosen.map(({ terms }) => terms.fields))
  const missing = asked?.filter((field) => !isWithin(field, granted)) ?? []
  if (chosen.length === 0 || missing.length > 0) {
    // The nearest miss says the most: a consent that would have covered what is missing, and fails on the least.
    const [nearest] = tried
      .filter(({ standing, breaches }) => breaches.length > 0 && areWithin(missing, standing.terms.fields))
      .filter(({ breaches }) => !breaches.some(({ clause }) => clause === 'organizations' || clause === 'dataset'))
      .sort((a, b) => a.breaches.length - b.breaches.length)
    const isForOthers = !tried.some(({ breaches }) => breaches.length === 0)
    return refuse(nearest?.breaches ?? [isForOthers ? breach('unknown') : breach('fields', granted)], missing)
  }

  const closed = (asked ?? granted ?? []).filter((field) => breachesOn(`${resource}#${field}`).length > 0)
  if (asked && closed[0]) return refuse(breachesOn(`${resource}#${closed[0]}`), [])
  const fields = asked ? [...asked] : granted?.filter((field) => !closed.includes(field))
  const together = chosen.flatMap(({ terms }) => keptApart(terms, fields))
  if (together.length > 0) return refuse(together, [])
  const consent = { ids: chosen.map(({ id }) => id), fields, dataset }
  return { permitted: true, reason: 'A consent in force covers this use.', consent, missing: [], breaches: [] }
}

function obstaclesTo(standing: Standing, { home, members }: Dossier, question: Question): Breach[] {
  const { terms, ending, givenAt } = standing
  const { writer, dataset, isHistorical } = question
  const event = { ...question.event, consent: { ids: [], dataset } }
  const { time, subject, origin } = event
  const isPast = (moment: string): boolean => !isHistorical || moment <= time
  const breaches = termsBroken(terms, event, useOf(event, writer, members), home, members)
  if (!origin && subject !== (standing.consent?.subject ?? subject)) breaches.push(breach('unknown'))
  // A proof says that only some people may, and not who.
  if (terms.agents && !standing.consent) breaches.push(breach('agents'))
  if (terms.from === undefined && !isPast(givenAt)) breaches.push(breach('period'))
  if (ending && isPast(ending.time))
    breaches.unshift(breach(ending.reason === 'used' ? 'count' : 'ended', [ending.time]))
  else if (!origin && isCounted(terms) && rivalsAt(standing, time).some((ticket) => isPast(ticket.time)))
    breaches.push(breach('count'))
  return breaches
}

/** Each consent that adds a field. One that is counted comes last and alone, since a use has one ticket. */
function choose(usable: readonly Standing[], asked: readonly string[] | undefined): Standing[] {
  const cover = (candidates: readonly Standing[]): Standing[] => {
    const chosen: Standing[] = []
    for (const standing of candidates) {
      const soFar = unite(chosen.map(({ terms }) => terms.fields))
      const offered = asked?.filter((field) => isWithin(field, standing.terms.fields)) ?? standing.terms.fields
      if (!areWithin(offered, soFar) || (asked?.length === 0 && chosen.length === 0)) chosen.push(standing)
    }
    return chosen
  }
  const free = usable.filter(({ terms }) => !isCounted(terms))
  const options = [cover(free), ...usable.filter(({ terms }) => isCounted(terms)).map((one) => cover([...free, one]))]
  const suffices = (option: Standing[]): boolean =>
    option.length > 0 && areWithin(asked ?? [], unite(option.map(({ terms }) => terms.fields)))
  return options.find(suffices) ?? (options[0] as Standing[])
}
