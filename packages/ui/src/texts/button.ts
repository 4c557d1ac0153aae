import type { Table } from '../languages.ts'

export const BUTTON_TABLE = {
  audit: ['Audit', 'Audit'],
  everything: ['Everything about you', 'Alles über Sie'],
  news: ['{count} new since you last looked', '{count} neu seit Ihrem letzten Besuch'],
  notLoaded: [
    'That could not be loaded. Check your connection, then reload the page.',
    'Das konnte nicht geladen werden. Prüfen Sie Ihre Verbindung und laden Sie die Seite neu.',
  ],
} satisfies Table
