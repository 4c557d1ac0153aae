import { sha256, utf8 } from '@ptn/core'
import type { NodeStatus } from '../status.ts'
import { reportOn, type StatusReport } from '../status-report.ts'

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1 { margin: 0; font-size: 1.6rem } h2 { margin: 2rem 0 .5rem; font-size: 1.1rem }
.state { margin: 1rem 0; padding: .6rem 1rem; border-radius: .4rem; font-weight: 600 }
.good { background: light-dark(#dff3e4, #12351d) } .bad { background: light-dark(#fde7d4, #4a2508) }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1.5rem } dd { margin: 0; overflow-wrap: anywhere }
dt, th, small { color: light-dark(#555, #aaa); font-weight: 400 }
.id { font: .875rem/1.7 ui-monospace, monospace }
table { border-collapse: collapse; width: 100% }
th, td { padding: .4rem 1.2rem .4rem 0; text-align: left } tr { border-bottom: 1px solid light-dark(#ddd, #444) }
@media (width < 44rem) {
  body { margin-top: 1rem; font-size: .9rem }
  dl, td { grid-template-columns: 10rem 1fr; gap: .2rem .5rem }
  .id, dt:has(+ .id) { grid-column: 1 / -1 }
  thead { display: none } tr { display: block; padding: .5rem 0 } td { display: grid; padding: .1rem 0 }
  td::before { content: attr(data-head); color: light-dark(#555, #aaa) }
  td:first-child { display: block; font-weight: 600 } td:first-child::before { content: none }
}
`

export const STATUS_PAGE_POLICY: string = `default-src 'none'; style-src 'sha256-${Buffer.from(sha256(utf8(STYLE))).toString('base64')}'; frame-ancestors 'none'`

function text(value: string | number): string {
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

function table({ title: label, heads, rows }: StatusReport['tables'][number]): string {
  if (rows.length === 0) return `<h2>${label}</h2><p>None.</p>`
  const cell = (value: string, column: number): string => `<td data-head="${heads[column]}">${text(value)}</td>`
  const head = heads.map((name) => `<th>${name}</th>`).join('')
  const body = rows.map((row) => `<tr>${row.map(cell).join('')}</tr>`).join('')
  return `<h2>${label}</h2><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`
}

function fact([name, value]: StatusReport['facts'][number]): string {
  return `<dt>${name}</dt><dd${/^\S{40,}$/.test(value) ? ' class="id"' : ''}>${text(value)}</dd>`
}

export function statusPage(status: NodeStatus): string {
  const { sentence, good, facts, tables } = reportOn(status)
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${text(status.organization)}: node status</title><style>${STYLE}</style>
<main><h1>${text(status.organization)}</h1><small>A node of ${text(status.networkName)}</small>
<p class="state ${good ? 'good' : 'bad'}">${text(sentence)}</p>
<dl>${facts.map(fact).join('')}</dl>
${tables.map(table).join('')}</main></html>`
}
