import type { Table } from '../languages.ts'

export const MESSAGE_TABLE = {
  question: ['Your question', 'Ihre Frage'],
  flag: ['What is wrong? (optional)', 'Was stimmt nicht? (optional)'],
  goesTo: [
    'This goes to {organization}, and stays in your log.',
    'Das geht an {organization} und bleibt in Ihrem Protokoll.',
  ],
  send: ['Send', 'Senden'],
  sent: ['Sent. The answer will appear here.', 'Gesendet. Die Antwort erscheint hier.'],
} satisfies Table
