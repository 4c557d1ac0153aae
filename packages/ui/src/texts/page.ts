import type { Table } from '../languages.ts'

export const PAGE_TABLE = {
  intro: [
    'Open your wallet to read everything about you, even while your providers are offline. To ask a question or set restrictions, use a provider’s own site.',
    'Öffnen Sie Ihre Wallet, um alles über Sie zu lesen, auch wenn Ihre Einrichtungen offline sind. Fragen und Regeln sind auf der Seite einer Einrichtung möglich.',
  ],
  whose: ['Whose data', 'Wessen Daten'],
  you: ['Your own', 'Ihre eigenen'],
  about: ['Everything about {ward}', 'Alles über {ward}'],
  trustTitle: ['You are trusting {organization}', 'Sie vertrauen {organization}'],
  trust: [
    'This page uses your keys in your browser, and does not upload them. But {organization} sends you the page. A dishonest server could change it to copy your keys or hide entries. If in doubt, use another organization’s page, or “ptn audit --wallet” on your own computer.',
    'Diese Seite nutzt Ihre Schlüssel im Browser und lädt sie nicht hoch. Die Seite kommt aber von {organization}. Ein unehrlicher Server könnte sie ändern, um Ihre Schlüssel zu kopieren oder Einträge zu verbergen. Nutzen Sie im Zweifel die Seite einer anderen Organisation oder „ptn audit --wallet“ auf Ihrem eigenen Computer.',
  ],
} satisfies Table
