/** Colour never carries a meaning alone: each tone comes with an icon and words. */
export type Tone = 'plain' | 'muted' | 'good' | 'warn' | 'bad'

export const CSS = `
:host { display: inline-block; flex: none }
:host([hidden]) { display: none }
* { box-sizing: border-box }
[hidden] { display: none !important }

.audit, dialog, .page {
  color-scheme: light dark;
  --card: #fff; --text: #15242a; --line: #dae2e5; --edge: #76878e; --ground: #f2f6f7;
  --plain: #0b6b70; --plain-tint: #e1f1f1;
  --muted: #53656c; --muted-tint: #edf1f2;
  --good: #17653a; --good-tint: #e4f4e9;
  --warn: #7d4a00; --warn-tint: #fdf0d5;
  --bad: #a41e22; --bad-tint: #fde7e6;
}
@media (prefers-color-scheme: dark) {
  .audit, dialog, .page {
    --card: #182327; --text: #e7eef0; --line: #324248; --edge: #768990; --ground: #0f171a;
    --plain: #6fd0d2; --plain-tint: #173a3d;
    --muted: #a3b5bc; --muted-tint: #253338;
    --good: #85dba5; --good-tint: #173626;
    --warn: #f5c56b; --warn-tint: #3b2e12;
    --bad: #ffa8a3; --bad-tint: #45201f;
  }
}
[data-tone=plain] { --tone: var(--plain); --tint: var(--plain-tint) }
[data-tone=muted] { --tone: var(--muted); --tint: var(--muted-tint) }
[data-tone=good] { --tone: var(--good); --tint: var(--good-tint) }
[data-tone=warn] { --tone: var(--warn); --tint: var(--warn-tint) }
[data-tone=bad] { --tone: var(--bad); --tint: var(--bad-tint) }

body, h1, h2, h3, p, ol, ul, dl, dd, blockquote { margin: 0; padding: 0 }
h1 { font-size: 1.625em; line-height: 1.2; letter-spacing: -.02em }
h3 { font-size: 1.0625em; line-height: 1.3 }
ul { padding-left: 1.25em }
strong { font-weight: 600 }
small { display: block; color: var(--muted); font-size: 13px }
summary { padding: 6px 0; color: var(--plain); font-size: .9375em; font-weight: 600; cursor: pointer }
[data-icon] {
  flex: none; width: 1.25em; height: 1.25em;
  fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round;
}
:focus-visible { outline: 3px solid var(--plain); outline-offset: 2px }
[tabindex='-1']:focus { outline: none }

button {
  display: inline-flex; flex: none; gap: .45em; align-items: center; justify-content: center;
  min-height: 44px; padding: 0 .9em; border: 1px solid var(--line); border-radius: 10px;
  background: var(--card); color: var(--plain); font: inherit; font-size: .9375em; font-weight: 600;
  white-space: nowrap; cursor: pointer;
}
button:hover { background: var(--plain-tint) }
button.primary { border-color: transparent; background: var(--plain); color: var(--card) }
button.primary:hover { background: var(--text) }
button[aria-disabled=true] { background: var(--muted-tint); color: var(--muted); cursor: progress }
.badge { min-width: 1.6em; padding: 0 .4em; border-radius: 1em; background: var(--plain); color: var(--card); font-size: .8em; line-height: 1.6 }

input, select, textarea {
  width: 100%; min-width: 0; min-height: 44px; padding: 8px 10px; border: 1px solid var(--edge); border-radius: 10px;
  background: var(--card); color: var(--text); font: inherit; font-size: 16px; font-weight: 400; text-overflow: ellipsis;
}
textarea { resize: vertical }
::placeholder { color: var(--muted) }
.field { display: grid; gap: 4px; font-size: .875em; font-weight: 600 }
.check { display: flex; gap: 10px; align-items: center; min-height: 44px; cursor: pointer }
.check input { flex: none; width: 24px; height: 24px; min-height: 0; margin: 0; accent-color: var(--plain) }

.stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px }
.stack:empty, .stack > :empty, .history div:empty, .evidence > :empty { display: none }
.row { display: flex; flex-wrap: wrap; gap: 8px }
.panel { padding: 20px 0 }
.panel + .panel { border-top: 1px solid var(--line) }
.lead { color: var(--muted); font-size: .9375em }
.box { padding: 2px 14px; border: 1px solid var(--line); border-radius: 12px }
.callout { display: flex; gap: 8px; padding: 12px; border-radius: 12px; background: var(--tint); font-size: .9375em }
.callout > svg { margin-top: 2px; color: var(--tone) }
.callout > div { display: grid; gap: 6px; justify-items: start }
.callout > div:has(time) { display: block }
.trouble { margin-top: 12px }

.page { background: var(--ground) }
.sheet {
  width: min(100%, 680px); margin: 5dvh auto; padding: 0; border: 1px solid var(--line); border-radius: 18px;
  background: var(--card); color: var(--text); font: medium / 1.5 system-ui, sans-serif;
  letter-spacing: normal; text-align: start; text-indent: 0; text-transform: none; white-space: normal;
  overflow-wrap: anywhere; cursor: auto;
  --gutter: 24px;
}
main.sheet { overflow: clip }
.opening, .report { padding: var(--gutter) }
.opening:not(:last-child) { padding-bottom: 0 }
.page, .content { scroll-padding-block: 8px 88px }
dialog .content { display: flex; flex: auto; flex-direction: column; overflow: auto; overscroll-behavior: contain }
dialog.sheet { max-width: none; max-height: 90dvh; margin-bottom: auto; box-shadow: 0 24px 64px #0004 }
dialog[open] { display: flex; flex-direction: column }
dialog::backdrop { background: #081114a6 }

.head, .foot { flex: none; padding: 14px var(--gutter); background: var(--card) }
.head {
  display: grid; grid-template-columns: 1fr auto; column-gap: 12px;
  padding-bottom: 0; border-bottom: 1px solid var(--line);
}
h2 { font-size: 1.25em; line-height: 1.3; letter-spacing: -.01em }
.head p { max-height: 4.5em; overflow: hidden; color: var(--muted) }
.close { grid-area: 1 / 2 / 3; width: 44px; height: 44px; padding: 0; border-radius: 50%; color: var(--text) }
.tabs { display: flex; grid-column: 1 / -1; flex-wrap: wrap; margin: 4px -10px 0 }
.tabs button { padding: 0 10px; border: 0; border-radius: 8px 8px 0 0; color: var(--muted); outline-offset: -3px }
.tabs [aria-current=true] { border-bottom: 3px solid; padding-top: 3px; color: var(--plain) }
.body { flex: 1 0 auto; padding: 16px var(--gutter) 0 }
.foot { display: flex; flex-wrap: wrap; gap: 10px 16px; align-items: center; justify-content: space-between; border-top: 1px solid var(--line) }
.foot p { flex: 1 1 14em; color: var(--muted); font-size: .8125em; line-height: 1.4 }

.mark {
  display: grid; place-items: center; width: 2.25em; height: 2.25em;
  border-radius: 50%; background: var(--tint); color: var(--tone);
}

.verification { border: 1px solid transparent; border-radius: 12px; background: var(--tint); font-size: .9375em }
.verification > summary {
  display: flex; gap: 8px; align-items: center; min-height: 44px; padding: 8px 14px 8px 12px;
  border-radius: 12px; color: var(--tone); font-size: 1em; line-height: 1.3;
}
.verification > summary::-webkit-details-marker { display: none }
.verification > summary::after {
  content: ''; flex: none; width: 8px; height: 8px; margin-left: auto;
  border: solid; border-width: 0 2px 2px 0; translate: 0 -2px; rotate: 45deg;
}
.verification[open] > summary::after { translate: 0 2px; rotate: 225deg }
.verification > div { display: grid; gap: 10px; padding: 4px 14px 14px }
.organizations { display: grid; grid-template-columns: 1fr auto; gap: 4px 16px }
.organizations dd { color: var(--muted); text-align: end }

.filters { display: grid; grid-template-columns: 1.4fr 1fr 1fr; gap: 8px; margin-top: 12px }
.summary { display: flex; gap: 8px; align-items: center; justify-content: space-between; color: var(--muted); font-size: .9375em }
.news { min-height: 36px; margin-top: 12px; border: 0; border-radius: 18px; background: var(--plain-tint) }
.link { padding: 0 4px; border: 0 }
.section { margin-top: 20px; color: var(--tone) }

.history { list-style: none }
.history > li { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 12px; padding: 16px 0 10px; break-inside: avoid }
.history > li + li { border-top: 1px solid var(--line) }
.history > li > div { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding-top: 5px }
.history .history > li { display: block; padding-top: 8px }
.history .history .mark { display: none }
.history dl { display: grid; grid-template-columns: minmax(4.5em, max-content) 1fr; gap: 2px 10px; font-size: .875em }
.history dt { color: var(--muted) }
.history dd, blockquote { white-space: pre-wrap }
.history dd summary { padding: 2px 0; font-size: 1em }
.tags { display: flex; flex-wrap: wrap; gap: 6px }
.tags span { padding: 2px 10px; border-radius: 12px; background: var(--tint); color: var(--tone); font-size: .8125em; font-weight: 600 }
.rule { padding: 2px 10px; border-left: 3px solid; color: var(--tone); font-size: .9375em; font-weight: 600 }
.message { display: grid; gap: 2px; padding: 10px 12px; border-radius: 12px; background: var(--tint); font-size: .9375em }
.actions { display: flex; flex-wrap: wrap; margin-left: -8px }
.actions > * { gap: 6px; min-height: 40px; padding: 0 8px; border: 0; color: var(--plain); font-size: .875em; font-weight: 600 }
.actions input { width: 16px; height: 16px }
.more { width: 100%; margin-bottom: 16px }
.id { font-size: 11px }
.report .section { margin-bottom: -12px }
.evidence {
  display: flex; flex-wrap: wrap; gap: 8px 16px; align-items: center; margin: 0 calc(-1 * var(--gutter));
  padding: 12px var(--gutter); border-top: 1px solid var(--line); background: var(--card);
}
.evidence small { flex: 1 1 14em }
.evidence > div { width: 100% }
.chosen { position: sticky; bottom: 0 }
.chosen small { flex-basis: 0; color: var(--text); font-size: .9375em }

.bars, .ticks { display: grid; grid-auto-columns: 1fr; grid-auto-flow: column }
.bars { border-bottom: 1px solid var(--edge) }
.bars button {
  flex-direction: column; gap: 1px; justify-content: end; min-width: 0; padding: 4px 3px 0;
  border: 0; border-radius: 6px 6px 0 0; color: var(--text); font-size: 12px;
}
.bars svg { color: var(--bad) }
.bars i { width: 100%; height: calc(3px + 96px * var(--share)); background: var(--tone); forced-color-adjust: none }
.bars i:first-of-type { border-radius: 4px 4px 0 0 }
.ticks span { padding: 4px 0 0 4px; border-left: 1px solid var(--line); color: var(--muted); font-size: 12px }
.flow { width: min(100%, 400px) }
.flow rect { fill: var(--tint); stroke: var(--tone) }
.flow path { fill: none; stroke: var(--tone); stroke-width: 2; stroke-linecap: round; stroke-linejoin: round }
.flow text { fill: var(--text); font-size: 14px; font-weight: 600 }
.flow text + text { fill: var(--tone); font-size: 12px; font-weight: 400 }

.choices { display: grid; gap: 8px; padding: 4px 0 12px; border-top: 1px solid var(--line) }
.another { display: grid; grid-template-columns: 1fr auto; gap: 8px; align-items: end }
.wallet { padding: 14px }
.cards { display: grid; gap: 6px; padding: 0 }
.cards li { display: flex; gap: 10px; align-items: center; padding: 10px 12px; border-radius: 10px; background: var(--plain-tint) }

.notice { display: grid; gap: 8px; justify-items: center; padding: 36px 0 48px; text-align: center }
.notice .mark { margin-bottom: 6px; font-size: 1.625em }
.notice h3 { font-size: 1.125em }
.notice p { max-width: 26em; color: var(--muted); text-wrap: balance }
.notice summary { padding: 10px; color: var(--plain); font-size: .875em }

@media (max-width: 640px) {
  .sheet { min-height: 100dvh; margin: 0; border: 0; border-radius: 0; --gutter: 16px }
  dialog.sheet { height: 100dvh; max-height: none }
  .tabs { margin-inline: -8px }
  .tabs button { flex: auto; padding-inline: 6px; font-size: .875em }
  .row > button, .evidence:not(.chosen) button { flex: auto }
  .filters { grid-template-columns: 1fr 1fr }
  .filters input { grid-column: 1 / -1 }
}
@media (max-height: 400px) { dialog .content { flex: none; overflow: visible } }
@media (prefers-reduced-motion: no-preference) { [data-icon=spinner] { animation: spin 1s linear infinite } }
@keyframes spin { to { rotate: 1turn } }
`

/** Constructed, because a strict content security policy forbids style elements. Pages can style `::part(button)`. */
export const styleSheet: CSSStyleSheet = new CSSStyleSheet()
styleSheet.replaceSync(CSS)
