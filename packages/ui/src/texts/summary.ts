import type { Table } from '../languages.ts'

export const SUMMARY_TABLE = {
  title: ['Older uses, summarized', 'Ältere Nutzungen, zusammengefasst'],
  below: ['Summarized below this list: {uses}.', 'Unter dieser Liste zusammengefasst: {uses}.'],
  matching: ['{uses} in the summary', '{uses} in der Zusammenfassung'],
  intro: [
    '{uses}, {period}. Your browser has verified each. None broke a rule or was an emergency.',
    '{uses}, {period}. Ihr Browser hat jede geprüft. Keine verstieß gegen eine Regel oder war ein Notfall.',
  ],
  filtered: [
    'The summary holds only who, what and why, without single dates, notes or recipients. To search those too, show every entry.',
    'Die Zusammenfassung enthält nur Wer, Was und Wozu, keine einzelnen Daten, Notizen oder Empfänger. Um auch diese zu durchsuchen, zeigen Sie alle Einträge.',
  ],
  more: ['Show more of the summary', 'Mehr von der Zusammenfassung zeigen'],
  showAll: ['Show every entry', 'Jeden Eintrag zeigen'],
  retracted: ['Imported by mistake, and retracted', 'Irrtümlich importiert und widerrufen'],
  retractedAt: ['Retracted', 'Widerrufen'],
  howOften: ['How often', 'Wie oft'],
  times: ['once|{count} times', 'einmal|{count}-mal'],
  older: ['{count} older use|{count} older uses', '{count} ältere Nutzung|{count} ältere Nutzungen'],
} satisfies Table
