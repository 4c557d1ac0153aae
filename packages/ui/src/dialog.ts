import { h, quoted } from './dom.ts'
import { icon } from './icons.ts'
import { language, texts } from './language.ts'
import { Screen, type ScreenOptions } from './screen.ts'
import { button } from './views/controls.ts'

/** The dialog is removed on closing, so that nothing decrypted stays in the page. */
export function openDialog(parent: ParentNode, options: ScreenOptions): HTMLDialogElement {
  const screen = new Screen(options)
  const close = button(icon('close'), () => dialog.close(), { class: 'close', 'aria-label': texts.close })
  const dialog: HTMLDialogElement = h(
    'dialog',
    { class: 'sheet', lang: language, dir: 'ltr', closedby: 'any', 'aria-labelledby': 'title label' },
    h(
      'div',
      { class: 'head' },
      h('h2', { id: 'title' }, texts.title),
      h('p', { id: 'label' }, quoted(options.label)),
      close,
      screen.tabs,
    ),
    screen.content,
  )
  // A stray tap beside the dialog must not throw away what was being written.
  dialog.addEventListener('input', () => dialog.setAttribute('closedby', 'closerequest'))
  dialog.addEventListener('close', () => dialog.remove())
  parent.append(dialog)
  dialog.showModal()
  void screen.refresh()
  return dialog
}
