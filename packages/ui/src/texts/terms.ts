// The words for a consent's terms, wherever they are shown.
import type { Method } from '@ptn/consent'
import type { Action, Breach } from '@ptn/core'
import type { Row, Table } from '../languages.ts'

export const TERMS_TABLE = {
  facts: {
    to: ['For', 'Für'],
    from: ['From', 'Ab'],
    until: ['Until', 'Bis'],
    roles: ['Roles', 'Rollen'],
    agents: ['People', 'Personen'],
    actions: ['To', 'Zum'],
    dataset: ['Data', 'Daten'],
    apart: ['Kept apart', 'Getrennt'],
    countries: ['Countries', 'Länder'],
    conditions: ['Conditions', 'Auflagen'],
    afterwards: ['Afterwards', 'Danach'],
    consent: ['Consent', 'Einwilligung'],
    fields: ['Fields', 'Angaben'],
  },
  apart: ['Never together: {fields}', 'Nie zusammen: {fields}'],
  anyone: ['Anyone', 'Alle'],
  anyPurpose: ['For any purpose', 'Für jeden Zweck'],
  allFields: ['All of the data', 'Alle Daten'],
  noEnd: ['No end date', 'Unbefristet'],
  sensitive: ['Sensitive', 'Sensibel'],
  untitled: ['Consent for {to}', 'Einwilligung für {to}'],
  notOnRecord: ['One that is not on record', 'Eine, die nicht verzeichnet ist'],
  actions: {
    read: ['look', 'Ansehen'],
    search: ['search', 'Durchsuchen'],
    create: ['add', 'Anlegen'],
    update: ['change', 'Ändern'],
    delete: ['delete', 'Löschen'],
    transfer: ['pass on', 'Weitergeben'],
    use: ['use', 'Nutzen'],
  } satisfies Record<Action, Row>,
  conditions: {
    singleUse: ['It can be used once.', 'Sie gilt für eine einzige Nutzung.'],
    every: ['At least {duration} between two uses.', 'Mindestens {duration} zwischen zwei Nutzungen.'],
    noShare: ['The data is not shared with others.', 'Die Daten werden nicht weitergegeben.'],
    pseudonymous: ['They are not told whose data it is.', 'Der Empfänger erfährt nicht, wessen Daten es sind.'],
    authority: ['{organization} can end it, as an authority.', '{organization} kann sie als Aufsicht beenden.'],
    ttl: ['A withdrawal takes effect within {duration}.', 'Bis ein Widerruf wirkt, dauert es höchstens {duration}.'],
  },
  deleteAtOnce: ['The data must be deleted.', 'Die Daten müssen gelöscht werden.'],
  keep: ['The data may be kept for {duration}.', 'Die Daten dürfen {duration} aufbewahrt werden.'],
  lasts: ['{duration} after agreeing', '{duration} ab der Einwilligung'],
  signed: {
    subject: ['Signed by you, with your own key', 'Von Ihnen mit Ihrem eigenen Schlüssel signiert'],
    ward: ['Signed by {name}, with their own key', 'Von {name} mit eigenem Schlüssel signiert'],
    guardian: ['Signed by {name}, as guardian', 'Von {name} als sorgeberechtigter Person signiert'],
    you: ['Signed by you, as guardian', 'Von Ihnen als sorgeberechtigter Person signiert'],
  },
  recorded: {
    paper: [
      'Recorded by {organization} from paper, with no digital signature',
      'Von {organization} nach Papier erfasst, ohne digitale Signatur',
    ],
    session: [
      'Recorded by {organization} from a signed-in session, with no digital signature',
      'Von {organization} nach einer Anmeldung erfasst, ohne digitale Signatur',
    ],
    import: [
      'Recorded by {organization} from another system, with no digital signature',
      'Von {organization} aus einem anderen System übernommen, ohne digitale Signatur',
    ],
  } satisfies Record<Method, Row>,
  breaches: {
    refused: ['This kind of use had been refused.', 'Dieser Art der Nutzung war widersprochen worden.'],
    unknown: ['No consent on record allows this.', 'Keine verzeichnete Einwilligung erlaubt das.'],
    ended: ['The consent had ended on {allowed}.', 'Die Einwilligung endete am {allowed}.'],
    period: ['The consent did not hold at that time.', 'Die Einwilligung galt zu dieser Zeit nicht.'],
    count: ['The consent did not allow another use.', 'Die Einwilligung erlaubte keine weitere Nutzung.'],
    fields: ['The consent covers only: {allowed}.', 'Die Einwilligung umfasst nur: {allowed}.'],
    apart: ['These must never go together: {allowed}.', 'Das darf nie zusammen weitergehen: {allowed}.'],
    dataset: ['The consent is only for this data: {allowed}.', 'Die Einwilligung gilt nur für diese Daten: {allowed}.'],
    'no-share': ['The consent does not allow sharing.', 'Die Einwilligung erlaubt keine Weitergabe.'],
    countries: [
      'The consent is only for these countries: {allowed}.',
      'Die Einwilligung gilt nur für diese Länder: {allowed}.',
    ],
    organizations: ['The consent is only for {allowed}.', 'Die Einwilligung gilt nur für {allowed}.'],
    purposes: ['The consent is only {allowed}.', 'Die Einwilligung gilt nur {allowed}.'],
    roles: [
      'The consent is only for these roles: {allowed}.',
      'Die Einwilligung gilt nur für diese Rollen: {allowed}.',
    ],
    agents: ['The consent is only for other people.', 'Die Einwilligung gilt nur für andere Personen.'],
    actions: ['The consent allows only to: {allowed}.', 'Die Einwilligung erlaubt nur: {allowed}.'],
  } satisfies Record<Breach['clause'], Row>,
} satisfies Table
