// From a zone, as a time or an option names it, to its offset from UTC.
import { getOrCreate, PtnError, RecentMap } from '@ptn/core'
import { IANAZone } from 'luxon'

export const MINUTE_MS = 60_000
export const DAY_MS = 86_400_000

/** The minutes by which local time is ahead of UTC at an instant. */
export type Zone = (instantMs: number) => number

const ABBREVIATIONS_BY_HOURS: [hours: number, names: string][] = [
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'AKDT PST'],
  [-7, 'MST PDT'],
  [-6, 'MDT CST'],
  [-5, 'EST CDT CST'],
  [-4, 'EDT AST CDT'],
  [0, 'Z UT UTC GMT WET'],
  [1, 'CET MEZ WEST BST IST'],
  [2, 'CEST MESZ EET SAST IST'],
  [3, 'EEST AST'],
  [5.5, 'IST'],
  [6, 'BST'],
  [8, 'AWST HKT SGT CST PST'],
  [9, 'JST KST'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
]

const ABBREVIATIONS = new Map<string, number[]>()
for (const [hours, names] of ABBREVIATIONS_BY_HOURS)
  for (const name of names.split(' ')) getOrCreate(ABBREVIATIONS, name, () => []).push(hours * 60)

const OFFSET = /^(?:UTC|GMT)? ?([+-])(\d\d?)(?::?([0-5]\d))?$/i
const MAX_OFFSET_MINUTES = 14 * 60
const zones = new RecentMap<string, Zone | null>(64)

/** What an abbreviation can mean: CST is in Chicago, Havana and Shanghai. */
export function offsetsCalled(abbreviation: string): readonly number[] {
  return ABBREVIATIONS.get(abbreviation.toUpperCase()) ?? []
}

/** For `UTC`, an offset or an IANA name. */
export function findZone(name: string): Zone | null {
  return getOrCreate(zones, name, () => {
    if (/^(?:Z|UTC|GMT)$/i.test(name)) return () => 0
    const [, sign, hours, minutes = 0] = OFFSET.exec(name) ?? []
    const offset = Number(hours) * 60 + Number(minutes)
    if (sign) return offset > MAX_OFFSET_MINUTES ? null : () => (sign === '-' ? -offset : offset)
    // Intl also knows short names, and takes BST for Bangladesh.
    return name.includes('/') && IANAZone.isValidZone(name) ? cached(IANAZone.create(name)) : null
  })
}

export function zoneOption(name: string): Zone {
  const zone = findZone(name)
  if (zone) return zone
  throw new PtnError('invalid-input', '--time-zone takes a name such as Europe/Zurich, UTC, or an offset like +01:00.')
}

/** The instants at which the zone's clocks show this, earliest first: none when they skip it, two when they go back. */
export function instantsOf(localMs: number, zone: Zone): number[] {
  const [before, after] = [zone(localMs - DAY_MS), zone(localMs + DAY_MS)]
  if (before === after) return [localMs - before * MINUTE_MS]
  return [before, after]
    .filter((offset) => zone(localMs - offset * MINUTE_MS) === offset)
    .map((offset) => localMs - offset * MINUTE_MS)
}

/** Intl is slow, so it is asked once for each day, and more only on a day when the clocks change. */
function cached(zone: IANAZone): Zone {
  const offsets = new RecentMap<number, number>(16_384)
  const at = (minute: number): number =>
    offsets.get(minute) ?? getOrCreate(offsets, minute, () => zone.offset(minute * MINUTE_MS))
  return (instantMs) => {
    const midnight = Math.floor(instantMs / DAY_MS) * 1440
    const offset = at(midnight)
    return offset === at(midnight + 1440) ? offset : at(Math.floor(instantMs / MINUTE_MS))
  }
}
