import { sheetOf } from '../dom.ts'

const CSS = `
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
@media (max-width: 680px) { .request { padding: 12px } .history fieldset dl { grid-template-columns: 1fr } }
`

export const consentSheet: CSSStyleSheet = sheetOf(CSS)
