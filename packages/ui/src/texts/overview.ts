import type { Table } from '../languages.ts'

export const OVERVIEW_TABLE = {
  timeline: ['When the data was used', 'Wann die Daten genutzt wurden'],
  flow: ['Where the data went', 'Wohin die Daten gingen'],
  passed: ['From {from} to {to}: {tally}.', 'Von {from} an {to}: {tally}.'],
  used: ['At {organization}: {tally}.', 'Bei {organization}: {tally}.'],
  received: ['Received {times}', 'Erhalten: {times}'],
  inWords: ['In words', 'In Worten'],
  partial: [
    'These pictures show only the {listed}. They leave out {uses} from the summary, {period}.',
    'Diese Bilder zeigen nur {listed}. Es fehlen {uses} aus der Zusammenfassung, {period}.',
  ],
  listed: ['{count} listed entry|{count} listed entries', '{count} aufgeführten Eintrag|{count} aufgeführte Einträge'],
} satisfies Table
