import { h } from '../dom.ts'
import { callout, outlet } from './controls.ts'

/** An outlet that may begin with a warning. */
export function outletWith(warning: string | undefined): HTMLElement {
  const alert = outlet()
  if (warning) alert.append(callout('warn', 'warning', h('p', {}, warning)))
  return alert
}
