// Line plots as SVG. They bring their own background, so that they read the same on a light page and on a dark one.
import type { Point } from '../measure/statistics.ts'

export interface Axis {
  label: string
  log?: boolean
}

export interface Plot {
  title: string
  x: Axis
  y: Axis
  series: { name: string; points: Point[] }[]
}

const [WIDTH, HEIGHT] = [760, 400]
const [LEFT, RIGHT, TOP, BOTTOM] = [76, 570, 48, 344]
/** Okabe and Ito's, which stay apart for colour-blind readers. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9']

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** Round numbers that enclose the values. A linear axis always shows zero. */
export function ticksFor(values: readonly number[], log = false): number[] {
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [1, 1]
  if (log) {
    const first = Math.floor(Math.log10(low))
    return Array.from({ length: Math.max(1, Math.ceil(Math.log10(high)) - first) + 1 }, (_, n) => 10 ** (first + n))
  }
  const top = high > 0 ? high : 1
  const power = 10 ** Math.floor(Math.log10(top / 6))
  const step = power * ([1, 2, 5].find((factor) => 6 * factor * power >= top) ?? 10)
  return Array.from({ length: Math.ceil(top / step) + 1 }, (_, n) => n * step)
}

function scaleFor(
  values: number[],
  { log }: Axis,
  from: number,
  to: number,
): { ticks: number[]; at(value: number): number } {
  const ticks = ticksFor(values, log)
  const warp = log ? Math.log10 : Number
  const [first, last] = [warp(ticks[0] as number), warp(ticks.at(-1) as number)]
  return { ticks, at: (value) => Math.round(10 * (from + ((to - from) * (warp(value) - first)) / (last - first))) / 10 }
}

function text(x: number, y: number, anchor: string, content: string | number, more = ''): string {
  const shown = escapeXml(content.toLocaleString('en'))
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${shown}</text>`
}

export function toSvg(plot: Plot): string {
  const fits = (value: number, { log }: Axis): boolean => Number.isFinite(value) && (!log || value > 0)
  const series = plot.series.map(({ name, points }) => ({
    name,
    points: points.filter(([x, y]) => fits(x, plot.x) && fits(y, plot.y)),
  }))
  const all = series.flatMap(({ points }) => points)
  const x = scaleFor(
    all.map(([value]) => value),
    plot.x,
    LEFT,
    RIGHT,
  )
  const y = scaleFor(
    all.map(([, value]) => value),
    plot.y,
    BOTTOM,
    TOP,
  )
  const lines = series.flatMap(({ name, points }, n) => {
    const colour = COLOURS[n % COLOURS.length]
    const stroke = `fill="none" stroke="${colour}" stroke-width="2"${n % 2 === 1 ? ' stroke-dasharray="6 3"' : ''}`
    const legendY = TOP + 8 + 22 * n
    return [
      `<polyline points="${points.map(([a, b]) => `${x.at(a)},${y.at(b)}`).join(' ')}" ${stroke}/>`,
      ...points.map(([a, b]) => `<circle cx="${x.at(a)}" cy="${y.at(b)}" r="2.5" fill="${colour}"/>`),
      `<path d="M${RIGHT + 16} ${legendY}h24" ${stroke}/>`,
      text(RIGHT + 46, legendY + 4, 'start', name),
    ]
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" role="img"`,
    '  font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">',
    `<title>${escapeXml(plot.title)}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" rx="6" fill="#fff"/>`,
    text(LEFT, 28, 'start', plot.title, ' font-size="15" font-weight="600"'),
    ...x.ticks.map((tick) => `<path d="M${x.at(tick)} ${TOP}V${BOTTOM}" stroke="#d8dee4"/>`),
    ...y.ticks.map((tick) => `<path d="M${LEFT} ${y.at(tick)}H${RIGHT}" stroke="#d8dee4"/>`),
    ...x.ticks.map((tick) => text(x.at(tick), BOTTOM + 18, 'middle', tick)),
    ...y.ticks.map((tick) => text(LEFT - 8, y.at(tick) + 4, 'end', tick)),
    text((LEFT + RIGHT) / 2, HEIGHT - 14, 'middle', plot.x.label),
    text(-(TOP + BOTTOM) / 2, 18, 'middle', plot.y.label, ' transform="rotate(-90)"'),
    ...lines,
    '</svg>\n',
  ].join('\n')
}
