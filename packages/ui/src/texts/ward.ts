import type { Table } from '../languages.ts'

/** In place of the words that take the reader for the subject. */
export const WARD_TABLE = {
  rule: ['Their own rule: {rule}', 'Regel der betroffenen Person: {rule}'],
  asked: ['They asked', 'Frage der betroffenen Person'],
  flagged: ['They flagged this as a violation', 'Die betroffene Person hat dies als Verstoß gemeldet'],
} satisfies Table
