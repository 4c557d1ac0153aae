import { EYE, glyph, SPINNER } from './glyph.ts'

const RING = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0'

/** Strokes on a grid of 24 by 24. */
const PATHS = {
  eye: EYE,
  pencil: 'M4 20l1-5L16 4l4 4L9 19zM13 7l4 4',
  bin: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  send: 'M4 12h15M13 6l6 6l-6 6',
  sheet: 'M6 3h8l4 4v14H6zM10 12h4M10 16h4',
  question: `${RING}M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3q-1 .5-1 1.7M12 17v.01`,
  tick: `${RING}M8 12l3 3l5-6`,
  confirmed: 'M12 3l8 3v6c0 4-3 7.5-8 9c-5-1.5-8-5-8-9V6zM8 12l3 3l5-6',
  warning: 'M12 4l9.5 16h-19zM12 10v4M12 17v.01',
  lock: 'M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4',
  flag: 'M5 21V4h13l-3 4.5l3 4.5H5',
  speech: 'M4 5h16v11h-9l-4 4v-4H4z',
  download: 'M12 4v11M7 11l5 5l5-5M5 20h14',
  stack: 'M4 7h16M4 12h16M4 17h16',
  spinner: SPINNER,
  close: 'M6 6l12 12M18 6L6 18',
}

export type IconName = keyof typeof PATHS

export function icon(name: IconName): SVGElement {
  return glyph(name, PATHS[name])
}
