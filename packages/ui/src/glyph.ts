// Apart from the other icons, which the button's own script is spared.
import { svg } from './dom.ts'

export const EYE = 'M2 12q4-7 10-7t10 7q-4 7-10 7T2 12zM9 12a3 3 0 1 0 6 0a3 3 0 1 0-6 0'
export const SPINNER = 'M12 3a9 9 0 1 1-9 9'

/** Decoration only: words beside it say the same. */
export function glyph(name: string, path: string): SVGElement {
  return svg('svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true', 'data-icon': name }, svg('path', { d: path }))
}
