import { sheetOf } from './dom.ts'

/** All that the button needs before it is pressed. Pages can style `::part(button)`. */
const BASE_CSS = `
:host { display: inline-block; flex: none }
:host([hidden]), [hidden], div:empty:not([aria-live]), .stack > :empty { display: none !important }
* { box-sizing: border-box; margin: 0; padding: 0 }

.audit, dialog, .page {
  color-scheme: light dark;
  --card: light-dark(#fff, #182327);
  --text: light-dark(#15242a, #e7eef0);
  --line: 1px solid light-dark(#dae2e5, #324248);
  --plain: light-dark(#0b6b70, #6fd0d2);
  --muted: light-dark(#53656c, #a3b5bc);
  --bad: light-dark(#a41e22, #ffa8a3);
}
button, [data-tone] { --tone: var(--plain); --tint: color-mix(in srgb, var(--tone) 11%, var(--card)) }
[data-icon] { flex: none; width: 1.25em; height: 1.25em }
path { fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round }
:focus-visible { outline: 3px solid var(--plain); outline-offset: 2px }
button {
  display: inline-flex; gap: 6px; align-items: center; justify-content: center; min-height: 44px; padding: 0 12px;
  border: var(--line); border-radius: 12px; background: var(--card); color: var(--plain);
  font-family: inherit; font-size: .9375em; font-weight: 600; white-space: nowrap; cursor: pointer;
}
button:hover, button[aria-disabled=true] { background: var(--tint); color: var(--plain) }
.primary, .badge { background: var(--plain); color: var(--card) }
.badge { padding: 0 6px; border-radius: 12px }
@media not (prefers-reduced-motion) { [data-icon=spinner] { animation: spin 1s linear infinite } }
@keyframes spin { to { rotate: 1turn } }
`

export const baseSheet: CSSStyleSheet = sheetOf(BASE_CSS)
