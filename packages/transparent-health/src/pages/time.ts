import { type Html, html } from './html.ts'

// The server's time zone is the visitor's, since the demo serves only its own machine.
const FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

export function timeOf(iso: string): Html {
  return html`<time datetime="${iso}">${FORMAT.format(new Date(iso))}</time>`
}
