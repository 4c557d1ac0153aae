// Each text is [English, German], and `{name}` is a slot. A page may be read by anybody, so it does not say "you".
import type { Action, Clause, ConsentClause, Outcome } from '@ptn/core'
import type { FormatOptions } from '../options.ts'

type Row = [english: string, german: string]
interface Table {
  [key: string]: Row | Table
}
type Column<T> = T extends Row ? string : { [Key in keyof T]: Column<T[Key]> }

const TABLE = {
  subject: ['Patient’s ID', 'Patienten-ID'],
  covers: ['Covers', 'Umfang'],
  allResources: ['All logged data', 'Alle protokollierten Daten'],
  oneResource: ['Only {resource}', 'Nur {resource}'],
  made: ['Made', 'Erstellt'],
  timeZone: ['Time zone', 'Zeitzone'],
  complete: ['Complete', 'Vollständig'],
  incomplete: ['Incomplete', 'Unvollständig'],
  confirmed: [
    'The log was confirmed by {count} of {copies} organizations, and every signature was checked.',
    'Das Protokoll wurde von {count} der {copies} Organisationen bestätigt, und jede Signatur wurde geprüft.',
  ],
  unconfirmed: [
    'The log could not be confirmed. Any entry shown here is genuine, but there may be others.',
    'Das Protokoll konnte nicht bestätigt werden. Jeder Eintrag hier ist echt, aber es kann weitere geben.',
  ],
  noLog: ['No log is known for this person.', 'Für diese Person ist kein Protokoll bekannt.'],
  summarised: [
    'Older uses were only counted, and are left out: {count}.',
    'Ältere Nutzungen wurden nur gezählt und fehlen hier: {count}.',
  ],
  limits: [
    'Only what was logged, and has reached the network, appears here. This page is not signed: an evidence file proves an entry.',
    'Hier steht nur, was protokolliert wurde und das Netzwerk erreicht hat. Diese Seite ist nicht signiert: Ein Beleg beweist einen Eintrag.',
  ],
  notKnown: ['Not known', 'Nicht bekannt'],
  notStated: ['Not stated', 'Nicht angegeben'],

  title: ['Report of access to health data', 'Bericht über Zugriffe auf Gesundheitsdaten'],
  basis: [
    'This report shows who accessed which data and when, as Article 9 of the European Health Data Space Regulation asks. It is no certificate of compliance.',
    'Dieser Bericht zeigt, wer wann auf welche Daten zugegriffen hat, wie es Artikel 9 der Verordnung über den europäischen Gesundheitsdatenraum vorsieht. Er bescheinigt keine Konformität.',
  ],
  accesses: ['Accesses, oldest first', 'Zugriffe, die ältesten zuerst'],
  none: ['None is logged.', 'Es ist keiner protokolliert.'],
  noneFound: [
    'None was found, which does not mean that there was none.',
    'Es wurde keiner gefunden. Das heißt nicht, dass es keinen gab.',
  ],
  importedMeans: [
    '“Imported” marks an access that another system recorded, and that was passed on to this log.',
    '„Importiert“ kennzeichnet einen Zugriff, den ein anderes System erfasst hat und der in dieses Protokoll übernommen wurde.',
  ],
  retracted: ['Retracted entries', 'Widerrufene Einträge'],
  retractedMeans: [
    'These were imported, and then taken back as a mistake.',
    'Diese wurden importiert und später als Irrtum widerrufen.',
  ],
  erased: ['Erased entries', 'Gelöschte Einträge'],
  erasedMeans: [
    'Their content was erased after its retention period.',
    'Ihr Inhalt wurde nach Ablauf der Frist gelöscht.',
  ],
  erasureRequests: ['Requests for erasure', 'Anträge auf Löschung'],
  facts: {
    when: ['When', 'Wann'],
    who: ['Who', 'Wer'],
    data: ['Which data', 'Welche Daten'],
    deed: ['What, and why', 'Was und wozu'],
    organization: ['Organization', 'Organisation'],
    role: ['Role', 'Rolle'],
    onBehalfOf: ['Acting for', 'Im Auftrag von'],
    source: ['Device', 'Gerät'],
    heldBy: ['Held by', 'Gespeichert bei'],
    copyFrom: ['A copy from', 'Eine Kopie von'],
    recipient: ['Recipient', 'Empfänger'],
    purpose: ['Purpose', 'Zweck'],
    consent: ['Consent', 'Einwilligung'],
    fields: ['Fields', 'Felder'],
    reason: ['Reason', 'Grund'],
    note: ['Note', 'Notiz'],
    recordedBy: ['Recorded by', 'Erfasst von'],
    logged: ['Logged', 'Protokolliert'],
    retracted: ['Retracted', 'Widerrufen'],
    erased: ['Erased', 'Gelöscht'],
    agreedBy: ['Agreed by', 'Zugestimmt'],
  },
  marks: {
    violation: ['Against the rules', 'Gegen die Regeln'],
    breakGlass: ['Emergency access', 'Notfallzugriff'],
    imported: ['Imported', 'Importiert'],
    late: ['Logged late', 'Spät protokolliert'],
    process: ['Program', 'Programm'],
  },
  actions: {
    read: ['Read', 'Lesen'],
    search: ['Search', 'Suchen'],
    create: ['Create', 'Anlegen'],
    update: ['Change', 'Ändern'],
    delete: ['Delete', 'Löschen'],
    transfer: ['Pass on', 'Weitergeben'],
    use: ['Use', 'Nutzen'],
  } satisfies Record<Action, Row>,
  outcomes: {
    refused: ['Refused', 'Abgewiesen'],
    failed: ['Failed', 'Fehlgeschlagen'],
    unknown: ['Outcome not known', 'Ausgang nicht bekannt'],
  } satisfies Record<Exclude<Outcome, 'success'>, Row>,
  rules: {
    subject: ['The patient allows', 'Die betroffene Person erlaubt'],
    provider: ['The provider allows', 'Die Einrichtung erlaubt'],
    consent: ['The consent allows', 'Die Einwilligung erlaubt'],
    refusal: ['The patient has objected to this use.', 'Die betroffene Person hat dieser Nutzung widersprochen.'],
    nothing: ['no use', 'keine Nutzung'],
  },
  clauses: {
    purposes: ['only the purposes {allowed}', 'nur die Zwecke {allowed}'],
    organizations: ['only the organizations {allowed}', 'nur die Organisationen {allowed}'],
    roles: ['only the roles {allowed}', 'nur die Rollen {allowed}'],
    agents: ['only the people {allowed}', 'nur die Personen {allowed}'],
    actions: ['only the actions {allowed}', 'nur die Aktionen {allowed}'],
    fields: ['only the fields {allowed}', 'nur die Felder {allowed}'],
    apart: ['the fields {allowed} only apart', 'die Felder {allowed} nur getrennt'],
    dataset: ['only the data set {allowed}', 'nur den Datensatz {allowed}'],
    countries: ['only recipients in {allowed}', 'nur Empfänger in {allowed}'],
  } satisfies Record<Clause, Row> & Partial<Record<ConsentClause, Row>>,
  /** The breaches of a consent that no list explains. */
  lapses: {
    'no-share': ['The consent allows no sharing.', 'Die Einwilligung erlaubt keine Weitergabe.'],
    count: ['The consent does not allow this many uses.', 'Die Einwilligung erlaubt nicht so viele Nutzungen.'],
    period: ['The use was outside the consent’s period.', 'Die Nutzung lag außerhalb der Laufzeit der Einwilligung.'],
    ended: ['The consent had ended.', 'Die Einwilligung war beendet.'],
    unknown: [
      'The use names a consent that is not known for this patient.',
      'Die Nutzung nennt eine Einwilligung, die für diese Person nicht bekannt ist.',
    ],
  } satisfies Partial<Record<ConsentClause, Row>>,
  messages: {
    question: ['Question', 'Frage'],
    flag: ['Flagged as a violation', 'Als Verstoß gemeldet'],
    answer: ['Answer', 'Antwort'],
  },
  /** By HL7 PurposeOfUse code, the broader before the narrower. */
  purposes: {
    TREAT: ['Treatment', 'Behandlung'],
    ETREAT: ['Emergency treatment', 'Notfallbehandlung'],
    HPAYMT: ['Payment', 'Abrechnung'],
    MILDCRG: ['Military discharge', 'Entlassung aus dem Militär'],
    HOPERAT: ['Health care operations', 'Betrieb'],
    DONAT: ['Organ or tissue donation', 'Organ- oder Gewebespende'],
    FRAUD: ['Fraud prevention', 'Betrugsabwehr'],
    GOV: ['A government function', 'Behördliche Aufgabe'],
    HDECD: ['Matters after a death', 'Angelegenheiten nach einem Todesfall'],
    HLEGAL: ['A legal proceeding', 'Rechtssache'],
    HPRGRP: ['Reporting to a health program', 'Meldung an ein Gesundheitsprogramm'],
    MILCDM: ['Military command', 'Militär'],
    SYSDEV: ['Software development', 'Softwareentwicklung'],
    TRAIN: ['Training', 'Ausbildung'],
    HRESCH: ['Research', 'Forschung'],
    CLINTRCH: ['Research in a clinical trial', 'Forschung in einer klinischen Studie'],
    HMARKT: ['Marketing', 'Werbung'],
    PATRQT: ['The patient’s request', 'Wunsch der betroffenen Person'],
    FAMRQT: ['The family’s request', 'Wunsch der Familie'],
    PWATRNY: ['A legal representative’s request', 'Wunsch der rechtlichen Vertretung'],
    SUPNWK: ['A carer’s request', 'Wunsch einer unterstützenden Person'],
    PUBHLTH: ['Public health', 'Öffentliche Gesundheit'],
    DISASTER: ['Disaster relief', 'Katastrophenhilfe'],
    THREAT: ['Averting a threat to health or safety', 'Gefahrenabwehr'],
  },
} satisfies Table

export type Words = Column<typeof TABLE>

export function wordsIn(language: FormatOptions['language']): Words {
  const column = (node: Row | Table): unknown =>
    Array.isArray(node)
      ? node[language === 'de' ? 1 : 0]
      : Object.fromEntries(Object.entries(node).map(([key, value]) => [key, column(value)]))
  return column(TABLE) as Words
}
