import { sheetOf } from './dom.ts'

// For the tabs that load on demand, and for the pages. It goes on top of the styles.
const CSS = `
.bars, .ticks { display: grid; grid-auto-columns: minmax(0, 1fr); grid-auto-flow: column }
.bars button { flex-direction: column; gap: 1px; justify-content: end; padding: 0 2px; border: 0; border-radius: 0; font-size: 12px }
.bars svg { color: var(--bad) }
.bars i { width: 100%; background: var(--tone); forced-color-adjust: none }
.ticks small { padding: 0 2px; border-left: var(--line); font-size: 12px }
.flow { width: min(100%, 400px) }
.flow path { color: var(--tone) }
rect { fill: var(--tint); stroke: var(--tone) }
text { fill: var(--text); font-size: 14px; font-weight: 600 }
text + text { fill: var(--tone); font-size: 12px; font-weight: 400 }

.box { padding: 2px 12px; border: var(--line); border-radius: 12px }
.choices, .wallet { padding-block: 12px }
.choices, .ticks { border-top: var(--line) }
.cards { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding: 0 }
.cards li { display: flex; gap: 8px; padding: 12px; border-radius: 12px; background: var(--tint) }

.consents { padding-bottom: 12px }
.consents > .callout, .consents > h3 { margin-top: 16px }
.consents + .consents { border-top: var(--line) }
.consents ol { padding: 0; list-style: none }
.consents dl { grid-template-columns: 6.75em minmax(0, 1fr) }
.request { margin-top: 12px; padding: 16px; border: 2px solid var(--plain); border-radius: 16px }
h4 { font-size: 1.0625em; line-height: 1.3 }
a { color: var(--plain) }
.prose { white-space: pre-wrap }
fieldset { min-width: 0; margin-top: 4px; padding-top: 12px; border: 0; border-top: var(--line) }
legend { float: left }
.check .row { gap: 0 8px }
.was { margin: 2px 0 6px; padding: 0 8px; font-size: 1em; font-weight: 400 }
.was > div, .was > div > div { display: inline; margin-right: .25em }
main { overflow: clip }
.opening { padding: var(--gutter) }
.hint { margin-top: 6px }
.opening form > h2 { margin-top: 12px }
.qr { width: min(100%, 560px); justify-self: center; background: #fff; shape-rendering: crispEdges; forced-color-adjust: none }
.qr path { fill: #000; stroke: none }
@media (max-width: 480px) {
  .request { padding: 12px }
  .consents .history > li { display: block }
  .consents .history .mark { display: none }
}
`

export const partSheet: CSSStyleSheet = sheetOf(CSS)
