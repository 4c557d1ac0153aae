import { BASE_CSS } from '../base-style.ts'
import { type Child, fill, h, quoted } from '../dom.ts'
import type { Use } from '../history.ts'
import { language, texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import { emptinessOf } from '../standing.ts'
import { CSS } from '../styles.ts'
import { thread } from '../views/conversation.ts'
import { happeningItem } from '../views/happening.ts'
import { sections } from '../views/history-list.ts'
import { notice } from '../views/notice.ts'
import { when } from '../views/phrases.ts'
import { verification } from '../views/verification.ts'

/** A page that needs nothing else, with every entry. It is built from nodes, so the browser does the escaping. */
export function reportOf(ledger: Ledger, label: string): string {
  const { audit } = ledger
  const below = (use: Use): Child => [thread(use, ledger), use.map(({ id }) => h('small', {}, id))]
  const main = h(
    'main',
    { class: 'sheet stack opening' },
    h('h1', {}, texts.title),
    h('h2', {}, quoted(label)),
    h('small', {}, fill(texts.report.made, { time: when(new Date().toISOString()) }), ' ', texts.limits),
    verification(audit),
    sections(audit, (history) =>
      history.length > 0
        ? h(
            'ol',
            { class: 'history' },
            history.map((happening) => happeningItem(happening, ledger, below)),
          )
        : notice(emptinessOf(audit)),
    ),
  )
  // Paper has nothing to click on.
  for (const details of Array.from(main.querySelectorAll('details'))) details.open = true
  return `<!doctype html><html lang="${language}" class="page"><meta charset="utf-8">
<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width"><title>${texts.title}</title><style>${BASE_CSS}${CSS}</style>
${main.outerHTML}</html>`
}
