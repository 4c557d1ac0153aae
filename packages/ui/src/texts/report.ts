import type { AuditFormat } from '@ptn/interop/write'
import type { Row, Table } from '../languages.ts'

export const REPORT_TABLE = {
  format: ['Format', 'Format'],
  download: ['Download', 'Herunterladen'],
  formats: {
    csv: {
      name: ['Table (CSV)', 'Tabelle (CSV)'],
      hint: ['For a spreadsheet.', 'Für eine Tabellenkalkulation.'],
    },
    hipaa: {
      name: ['Disclosures (HIPAA)', 'Offenlegungen (HIPAA)'],
      hint: [
        'A page to print: who was given the data in the last six years, other than for treatment, payment and operations.',
        'Eine englische Seite nach US-Recht: wer die Daten in den letzten sechs Jahren erhalten hat, außer für Behandlung, Abrechnung und Betrieb.',
      ],
    },
    fhir: {
      name: ['FHIR', 'FHIR'],
      hint: ['For a health app, or another provider.', 'Für eine Gesundheits-App oder eine andere Einrichtung.'],
    },
    ndjson: {
      name: ['NDJSON', 'NDJSON'],
      hint: ['For programs: one entry on each line.', 'Für Programme: ein Eintrag pro Zeile.'],
    },
    turtle: {
      name: ['PROV-O (Turtle)', 'PROV-O (Turtle)'],
      hint: ['For tools that trace where data came from.', 'Für Werkzeuge, die die Herkunft von Daten verfolgen.'],
    },
    jsonld: {
      name: ['PROV-O (JSON-LD)', 'PROV-O (JSON-LD)'],
      hint: ['For tools that trace where data came from.', 'Für Werkzeuge, die die Herkunft von Daten verfolgen.'],
    },
  } satisfies Record<Exclude<AuditFormat, 'html'>, { name: Row; hint: Row }>,
  unprotected: ['Whoever has the file can read it.', 'Wer die Datei hat, kann sie lesen.'],
} satisfies Table
