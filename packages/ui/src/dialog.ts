import type { Audit } from '@ptn/client'
import type { CheckResult } from './check.ts'
import { type Child, h, quoted, setChildren } from './dom.ts'
import { historyOf } from './history.ts'
import { icon } from './icons.ts'
import { emptinessOf } from './standing.ts'
import { texts } from './texts.ts'
import { historyList } from './views/history-list.ts'
import { notice } from './views/notice.ts'
import { verification } from './views/verification.ts'

export interface DialogOptions {
  /** What is being audited, in words. */
  label: string
  /** Must not reject. */
  check(): Promise<CheckResult>
}

/** The dialog is removed on closing, so that nothing decrypted stays in the page. */
export function openDialog(parent: ParentNode, { label, check }: DialogOptions): void {
  const close = h('button', { type: 'button', class: 'close', 'aria-label': texts.close }, icon('close'))
  const again = h('button', { type: 'button' }, texts.checkAgain)
  // Screen readers announce what arrives here. The history stays outside it: it can be long.
  const status = h('div', { role: 'status', 'aria-atomic': 'false' })
  const list = h('div')
  const dialog = h(
    'dialog',
    { lang: texts.language, dir: 'ltr', closedby: 'any', 'aria-labelledby': 'title label' },
    h('div', { class: 'head' }, h('h2', { id: 'title' }, texts.title), h('p', { id: 'label' }, quoted(label)), close),
    h('div', { class: 'body' }, status, list),
    h('div', { class: 'foot' }, h('p', {}, texts.limits), again),
  )

  const show = (summary: Child, history?: Child): void => {
    setChildren(status, summary)
    setChildren(list, history)
  }

  const showAudit = (audit: Audit): void => {
    const history = historyOf(audit)
    if (history.length > 0) show(verification(audit), historyList(history))
    else show([verification(audit), notice(emptinessOf(audit))])
  }

  // Not `disabled`, which would drop the keyboard's focus.
  const refresh = async (): Promise<void> => {
    if (again.ariaDisabled === 'true') return
    again.ariaDisabled = 'true'
    show(notice('loading'))
    const result = await check()
    if ('audit' in result) showAudit(result.audit)
    else show(notice(result.obstacle, result.detail))
    again.ariaDisabled = 'false'
  }

  again.addEventListener('click', refresh)
  close.addEventListener('click', () => dialog.close())
  dialog.addEventListener('close', () => dialog.remove())
  parent.append(dialog)
  dialog.showModal()
  void refresh()
}
