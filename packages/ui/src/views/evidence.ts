import { h, setChildren } from '../dom.ts'
import { download } from '../download.ts'
import type { Use } from '../history.ts'
import { icon } from '../icons.ts'
import { counted, texts } from '../language.ts'
import { attempt, button, callout, checkbox, outlet } from './controls.ts'

export interface EvidencePicker {
  checkbox(use: Use): HTMLElement
  /** Stays in sight while anything is chosen. */
  bar: HTMLElement
}

export function evidencePicker(evidence: (ids: string[]) => string): EvidencePicker {
  const chosen = new Set<string>()
  const alert = outlet()
  const hint = h('small', {}, texts.evidence.hint)
  const save = (): void => {
    if (chosen.size > 0) download('evidence', 'json', evidence([...chosen]))
    else setChildren(alert, callout('warn', 'warning', texts.evidence.none))
  }
  const saver = button([icon('download'), texts.evidence.download], (self) => attempt(self, alert, save))
  const bar = h('div', { class: 'evidence' }, hint, saver, alert)

  return {
    bar,
    checkbox(use): HTMLElement {
      const { row, input } = checkbox(
        texts.evidence.short,
        use.every(({ id }) => chosen.has(id)),
        (checked) => {
          for (const { id } of use) chosen[checked ? 'add' : 'delete'](id)
          bar.classList.toggle('chosen', chosen.size > 0)
          saver.classList.toggle('primary', chosen.size > 0)
          setChildren(hint, chosen.size > 0 ? counted(texts.counts.chosen, chosen.size) : texts.evidence.hint)
          setChildren(alert)
        },
      )
      input.ariaLabel = texts.evidence.choose
      return row
    },
  }
}
