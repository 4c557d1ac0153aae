/** Colour never carries a meaning alone: each tone comes with an icon and words. */
export type Tone = 'plain' | 'muted' | 'good' | 'warn' | 'bad'

/** Constructed, because a strict content security policy forbids style elements. Pages can style `::part(button)`. */
export const styleSheet: CSSStyleSheet = new CSSStyleSheet()

styleSheet.replaceSync(`
:host { display: inline-block; flex: none }
:host([hidden]) { display: none }
* { box-sizing: border-box }

.audit, dialog {
  color-scheme: light dark;
  --card: #fff; --text: #15242a; --line: #dae2e5;
  --plain: #0b6b70; --plain-tint: #e1f1f1;
  --muted: #53656c; --muted-tint: #edf1f2;
  --good: #17653a; --good-tint: #e4f4e9;
  --warn: #7d4a00; --warn-tint: #fdf0d5;
  --bad: #a41e22; --bad-tint: #fde7e6;
}
@media (prefers-color-scheme: dark) {
  .audit, dialog {
    --card: #182327; --text: #e7eef0; --line: #324248;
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

h2, h3, p, ol, dl, dd { margin: 0; padding: 0 }
strong { font-weight: 600 }
small { display: block; color: var(--muted); font-size: 13px }
summary { cursor: pointer }
svg {
  flex: none; width: 1.25em; height: 1.25em;
  fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round;
}
:focus-visible { outline: 3px solid var(--plain); outline-offset: 2px }

button {
  display: inline-flex; flex: none; gap: .45em; align-items: center; justify-content: center;
  min-height: 44px; padding: 0 .9em; border: 1px solid var(--line); border-radius: 10px;
  background: var(--card); color: var(--plain); font: inherit; font-size: .9375em; font-weight: 600;
  white-space: nowrap; cursor: pointer;
}
button:hover { background: var(--plain-tint) }
button[aria-disabled=true] { background: var(--card); color: var(--muted); cursor: default }

dialog {
  width: min(100%, 640px); max-width: none; max-height: 88dvh; margin: 6dvh auto auto; padding: 0;
  border: 1px solid var(--line); border-radius: 18px; box-shadow: 0 24px 64px #0004;
  background: var(--card); color: var(--text); font: medium / 1.5 system-ui, sans-serif;
  letter-spacing: normal; text-align: start; text-indent: 0; text-transform: none; white-space: normal;
  overflow-wrap: anywhere; overscroll-behavior: contain; scroll-padding-block: 96px; cursor: auto;
  --gutter: 24px;
}
dialog[open] { display: flex; flex-direction: column }
dialog::backdrop { background: #081114a6 }

.head, .foot { flex: none; padding: 14px var(--gutter); background: var(--card) }
.head {
  display: grid; grid-template-columns: 1fr auto; column-gap: 12px;
  position: sticky; top: 0; z-index: 1; border-bottom: 1px solid var(--line);
}
.head h2 { font-size: 1.25em; line-height: 1.3; letter-spacing: -.01em }
.head p { max-height: 4.5em; overflow: hidden; color: var(--muted) }
.close { grid-area: 1 / 2 / 3; width: 44px; height: 44px; padding: 0; border-radius: 50%; color: var(--text) }
.body { flex: 1 0 auto; padding: 16px var(--gutter) 0 }
.foot { display: flex; gap: 16px; align-items: center; justify-content: space-between; border-top: 1px solid var(--line) }
.foot p { color: var(--muted); font-size: .8125em; line-height: 1.4 }

.mark {
  display: grid; place-items: center; width: 2.25em; height: 2.25em;
  border-radius: 50%; background: var(--tint); color: var(--tone);
}

.verification { border: 1px solid transparent; border-radius: 12px; background: var(--tint); font-size: .9375em }
.verification > summary {
  display: flex; gap: 8px; align-items: center; min-height: 44px; padding: 8px 14px 8px 12px;
  border-radius: 12px; color: var(--tone); line-height: 1.3;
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

.history { list-style: none }
.history > li { display: grid; grid-template-columns: auto 1fr; gap: 6px 12px; padding: 16px 0 }
.history > li + li { border-top: 1px solid var(--line) }
.history .mark { grid-row: span 2 }
.history p { padding-top: 5px }
.history dl { display: grid; grid-template-columns: minmax(3.75em, max-content) 1fr; gap: 2px 10px; font-size: .875em }
.history dt { color: var(--muted) }
.history dd { white-space: pre-wrap }
.history summary { color: var(--plain) }
.more { width: 100%; margin-bottom: 16px }

.notice { display: grid; gap: 8px; justify-items: center; padding: 36px 0 48px; text-align: center }
.notice .mark { margin-bottom: 6px; font-size: 1.625em }
.notice h3 { font-size: 1.125em }
.notice p { max-width: 26em; color: var(--muted); text-wrap: balance }
.notice summary { padding: 10px; color: var(--plain); font-size: .875em }

@media (max-width: 640px) {
  dialog { height: 100dvh; max-height: none; margin: 0; border: 0; border-radius: 0; --gutter: 16px }
}
@media (max-height: 400px) { .head { position: static } }
@media (prefers-reduced-motion: no-preference) { [data-icon=spinner] { animation: spin 1s linear infinite } }
@keyframes spin { to { rotate: 1turn } }
`)
