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
.scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%; white-space: nowrap }
th, td { padding: .4rem 1.2rem .4rem 0; text-align: left; border-bottom: 1px solid light-dark(#ddd, #444) }
`

export const STATUS_PAGE_POLICY: string = `default-src 'none'; style-src 'sha256-${Buffer.from(sha256(utf8(STYLE))).toString('base64')}'; frame-ancestors 'none'`

function text(value: string | number): string {
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

function table({ title: label, heads, rows }: StatusReport['tables'][number]): string {
  if (rows.length === 0) return `<h2>${label}</h2><p>None.</p>`
  const line = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join('')}</tr>`
  return `<h2>${label}</h2><div class="scroll" tabindex="0" role="region" aria-label="${label}"><table>${line('th', heads)}${rows.map((row) => line('td', row)).join('')}</table></div>`
}

export function statusPage(status: NodeStatus): string {
  const { sentence, good, facts, tables } = reportOn(status)
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${text(status.organization)}: node status</title><style>${STYLE}</style>
<main><h1>${text(status.organization)}</h1><small>A node of ${text(status.networkName)}</small>
<p class="state ${good ? 'good' : 'bad'}">${text(sentence)}</p>
<dl>${facts.map(([name, value]) => `<dt>${name}</dt><dd>${text(value)}</dd>`).join('')}</dl>
${tables.map(table).join('')}</main></html>`
}
