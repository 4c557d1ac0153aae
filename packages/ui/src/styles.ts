import { sheetOf } from './dom.ts'

/** Colour never carries a meaning alone: each tone comes with an icon and words. */
export type Tone = 'plain' | 'muted' | 'good' | 'warn' | 'bad'

// Goes on top of the base style. A small set of sizes, used again and again, keeps the look even and the script small.
const CSS = `
[data-tone=muted] { --tone: var(--muted) }
[data-tone=good] { --tone: light-dark(#17653a, #85dba5) }
[data-tone=warn] { --tone: light-dark(#7d4a00, #f5c56b); --tint: light-dark(#fdf0d5, #3b2e12) }
[data-tone=bad] { --tone: var(--bad) }

h1, h2, h3 { line-height: 1.3 }
h1, .notice .mark { font-size: 1.625em }
h2 { font-size: 1.25em }
h3 { font-size: 1.125em }
ul { padding-left: 20px }
strong, summary, .field, .rule, .tags, .actions { font-weight: 600 }
small, dt, .lead, .head p, .summary, ::placeholder { color: var(--muted) }
small, .tags { display: block; font-size: .8125em }
dl, .field, .actions > * { font-size: .875em }
.lead, .callout, .verification, .summary, .rule, .message { font-size: .9375em }
dd, blockquote { white-space: pre-wrap }
summary { padding: 6px 0; color: var(--plain); cursor: pointer }
[tabindex] { outline: none }

input, select, textarea {
  width: 100%; min-height: 44px; padding: 8px 12px; border: 1px solid #76878e; border-radius: 12px;
  background: var(--card); color: var(--text); font: medium / 1.5 system-ui, sans-serif;
}
.check { display: flex; gap: 12px; align-items: center; min-height: 44px; cursor: pointer }
.check input { flex: none; width: 20px; min-height: 20px; accent-color: var(--plain) }

.stack, .field, .callout > div, .history > li > div { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px }
.stack { gap: 12px }
.row, .tags, .tabs, .actions, .foot, .evidence { display: flex; flex-wrap: wrap; gap: 8px; align-items: center }
.panel { padding: 20px 0 }
.panel + .panel, .history > li + li, .foot, .evidence { border-top: var(--line) }
.callout, .message { padding: 12px; border-radius: 12px; background: var(--tint) }
.callout { display: flex; gap: 8px }
.callout > svg, .section, .rule { color: var(--tone) }

.sheet {
  width: min(100%, 680px); margin: 5dvh auto; border: var(--line); border-radius: 20px;
  background: var(--card); color: var(--text); font: medium / 1.5 system-ui, sans-serif;
  letter-spacing: normal; text-align: start; text-transform: none; white-space: normal; overflow-wrap: anywhere;
  --gutter: 24px;
}
dialog { max-width: none; max-height: 90dvh }
dialog[open], dialog .content { display: flex; flex: auto; flex-direction: column }
dialog .content { overflow: auto; overscroll-behavior: contain }
::backdrop { background: #000a }
.page, .content { scroll-padding: 96px 0 88px }
.head, .body { padding: 16px var(--gutter) 0 }
.head { display: grid; grid-template-columns: 1fr auto; border-bottom: var(--line) }
.head p { max-height: 4.5em; overflow: clip }
.close { grid-area: 1 / 2 / 3; height: 44px; border-radius: 50% }
.tabs { grid-column: 1 / -1; gap: 0; margin: 6px -8px 0 }
.tabs button { padding: 0 8px; border: 0; border-radius: 0; color: var(--muted) }
.tabs [aria-current=true] { border-bottom: 3px solid; color: var(--plain) }
.body { flex: auto }
.foot, .evidence { padding: 12px var(--gutter); background: var(--card) }
.foot > small, .evidence > small { flex: 1 14em }
.formats { flex: 100% }
.another { display: grid; grid-template-columns: 1fr auto; gap: 8px; align-items: end }
.evidence { margin: 0 calc(-1 * var(--gutter)) }
.chosen { position: sticky; bottom: 0 }
.chosen > small { flex: 1 }

.verification { border-radius: 12px; background: var(--tint) }
.verification summary { display: flex; gap: 8px; align-items: center; padding: 12px; color: var(--tone); line-height: 1.3 }
.verification summary::after { content: '›'; margin-left: auto; scale: 1.8; rotate: 90deg }
.verification[open] summary::after { rotate: -90deg }
.verification > div { padding: 0 12px 12px }
dl { display: grid; grid-template-columns: minmax(4.5em, max-content) minmax(40%, 1fr); gap: 2px 12px }
.mark { display: grid; place-items: center; width: 2.25em; height: 2.25em; border-radius: 50%; background: var(--tint); color: var(--tone) }
.notice { justify-items: center; padding: 44px 12px; text-align: center }

.progress { position: sticky; top: 0; z-index: 1; background: var(--card) }
.progress:not(:empty) { padding-block: 8px; margin-top: -8px }
:not(:empty) + .progress:not(:empty) { margin-top: 4px }
.progress .callout > div { gap: 0 }
.unseen { position: absolute; clip-path: inset(50%); width: 1px; height: 1px; overflow: hidden }
.older { padding-top: 20px; border-top: var(--line) }

.filters { display: grid; grid-template-columns: 1fr 1fr; gap: 8px }
.filters, .summary > *, .trouble { margin-top: 12px }
.summary { justify-content: space-between }
.section { margin-top: 20px }
.history > li { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 12px; padding: 16px 0 8px; break-inside: avoid }
.history > li > div { padding-top: 6px }
.history .history > li { display: block }
.history .history .mark { display: none }
.tags span { padding: 2px 8px; border-radius: 12px; background: var(--tint); color: var(--tone) }
.rule { padding: 2px 12px; border-left: 3px solid }
.actions { gap: 0; margin-left: -8px }
.actions > * { gap: 6px; padding: 0 8px; border: 0; color: var(--plain) }
.more { width: 100%; margin-bottom: 16px }

@media (max-width: 680px) {
  .sheet { min-height: 100dvh; margin: 0; border: 0; border-radius: 0; --gutter: 16px }
  dialog { max-height: 100dvh }
  .tabs { flex-wrap: nowrap; overflow: auto; margin: 6px -16px 0 }
  .tabs button { gap: 2px; padding: 0 4px; font-size: .8125em; outline-offset: -3px }
  .tabs button, .stack > .row > button, .foot .row, .foot button { flex: auto }
}
@media (max-height: 400px) { dialog .content { flex: none } }
`

export const styleSheet: CSSStyleSheet = sheetOf(CSS)
