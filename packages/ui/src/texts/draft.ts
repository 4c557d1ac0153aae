import type { Table } from '../languages.ts'

export const DRAFT_TABLE = {
  question: ['Your question', 'Ihre Frage'],
  flag: ['What is wrong? (optional)', 'Was stimmt nicht? (optional)'],
  goesTo: ['This goes to {organization}, and stays in the log.', 'Das geht an {organization} und bleibt im Protokoll.'],
  send: ['Send', 'Senden'],
  sent: ['Sent. The answer will appear here.', 'Gesendet. Die Antwort erscheint hier.'],
} satisfies Table
