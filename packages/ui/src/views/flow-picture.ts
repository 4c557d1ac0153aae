import type { AuditEntry } from '@ptn/client'
import { type Child, fill, h, quoted, svg, withoutControls } from '../dom.ts'
import { isViolation } from '../entries.ts'
import { flowOf, type Stop } from '../flow.ts'
import { spoken, texts } from '../language.ts'
import { OVERVIEW_TABLE } from '../texts/overview.ts'
import { SUMMARY_TABLE } from '../texts/summary.ts'
import { tally } from './tally.ts'

const summaryWords = spoken(SUMMARY_TABLE)

const words = spoken(OVERVIEW_TABLE)

const WIDTH = 340
const BOX = 52
const ROW = 66
const INDENT = 36
const DEEPEST = 3
/** SVG does not wrap text, so names are cut to what fits at about this width for a character. */
const CHARACTER = 8

export function flowPicture(entries: readonly AuditEntry[]): Child {
  const stops = flowOf(entries)
  const picture = svg(
    'svg',
    {
      class: 'flow',
      viewBox: `0 0 ${WIDTH} ${stops.length * ROW - (ROW - BOX) + 2}`,
      role: 'img',
      'aria-label': words().flow,
    },
    // Backwards, so that a short arrow lies on top of the longer ones that share its stem.
    stops.map((stop, row) => drawn(stop, row, stop.from ? stops.indexOf(stop.from) : row)).reverse(),
  )
  return [
    h('h3', {}, words().flow),
    picture,
    h(
      'details',
      { 'data-key': 'flow' },
      h('summary', {}, words().inWords),
      h(
        'ul',
        {},
        stops.map((stop) => h('li', {}, inWords(stop))),
      ),
    ),
  ]
}

function depthOf({ from }: Stop): number {
  return from ? Math.min(DEEPEST, depthOf(from) + 1) : 0
}

function drawn(stop: Stop, row: number, sendersRow: number): SVGElement {
  const { organization, from, entries } = stop
  const [x, y] = [depthOf(stop) * INDENT + 1, row * ROW + 1]
  const width = WIDTH - x - 1
  const fits = Math.floor((width - 24) / CHARACTER)
  const name = [...withoutControls(organization)]
  const count = from
    ? words().received.replace('{times}', tally(summaryWords().times, entries))
    : tally(texts.counts.entries, entries)
  const arrow = `M${x - 22} ${sendersRow * ROW + BOX + 1}V${y + BOX / 2 - 8}q0 8 8 8h12m-5-5l5 5l-5 5`
  return svg(
    'g',
    { 'data-tone': from && entries.some(isViolation) ? 'bad' : from ? 'plain' : 'muted' },
    from && svg('path', { d: arrow }),
    svg('rect', { x, y, width, height: BOX, rx: 10 }),
    svg('text', { x: x + 12, y: y + 22 }, name.length > fits ? `${name.slice(0, fits - 1).join('')}…` : name.join('')),
    svg('text', { x: x + 12, y: y + 40 }, count),
  )
}

function inWords({ organization, from, entries }: Stop): Child {
  const to = quoted(organization)
  if (!from) return fill(words().used, { organization: to, tally: tally(texts.counts.entries, entries) })
  return fill(words().passed, { from: quoted(from.organization), to, tally: tally(summaryWords().times, entries) })
}
