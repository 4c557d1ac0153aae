// The words that every audit needs. Those of a part that loads on demand are in a table of its own.
// A guardian reads them too, so the log and the data are not "yours". For the exceptions, see ward.ts.
import type { ProblemCode } from '@ptn/client'
import type { Action, Clause, Outcome } from '@ptn/core'
import type { Row, Table } from '../languages.ts'
import type { Standing } from '../standing.ts'
import { BUTTON_TABLE } from './button.ts'

export const TABLE = {
  title: ['Who used your data', 'Wer Ihre Daten genutzt hat'],
  everything: BUTTON_TABLE.everything,
  close: ['Close', 'Schließen'],
  cancel: ['Cancel', 'Abbrechen'],
  checkAgain: ['Check again', 'Erneut prüfen'],
  showOlder: ['Show older entries', 'Ältere Einträge zeigen'],
  showItems: ['Show them all', 'Alle zeigen'],
  technicalDetail: ['Details', 'Details'],
  limits: [
    'Only logged uses appear here. New ones can take a while.',
    'Hier stehen nur protokollierte Nutzungen. Neue erscheinen oft etwas später.',
  ],
  tabs: {
    history: ['History', 'Verlauf'],
    overview: ['Overview', 'Übersicht'],
    consents: ['Consents', 'Einwilligungen'],
    restrictions: ['Restrictions', 'Regeln'],
    wallet: ['Wallet', 'Wallet'],
  },
  counts: {
    entries: ['{count} entry|{count} entries', '{count} Eintrag|{count} Einträge'],
    items: ['{count} item|{count} items', '{count} Element|{count} Elemente'],
    uses: ['{count} use|{count} uses', '{count} Nutzung|{count} Nutzungen'],
    violations: ['{count} against the rules', '{count} gegen die Regeln'],
    news: BUTTON_TABLE.news,
    verified: ['{count} entry verified|{count} entries verified', '{count} Eintrag geprüft|{count} Einträge geprüft'],
    chosen: ['{count} chosen', '{count} ausgewählt'],
  },

  notices: {
    loading: {
      title: ['Checking…', 'Wird geprüft…'],
      text: ['Your browser is checking the log.', 'Ihr Browser prüft das Protokoll.'],
    },
    notLoaded: {
      title: ['This part could not be loaded', 'Dieser Teil konnte nicht geladen werden'],
      text: ['Check your connection, then reload the page.', 'Prüfen Sie Ihre Verbindung und laden Sie die Seite neu.'],
    },
    noEntries: {
      title: ['No entries', 'Keine Einträge'],
      text: ['The log shows no use of this data.', 'Das Protokoll zeigt keine Nutzung dieser Daten.'],
    },
    noLog: {
      title: ['No log known', 'Kein Protokoll bekannt'],
      text: [
        'If you know that the data was used, ask the provider.',
        'Wenn Sie wissen, dass die Daten genutzt wurden, fragen Sie die Einrichtung.',
      ],
    },
    noMatch: {
      title: ['Nothing matches', 'Keine Treffer'],
      text: ['Try fewer words or filters.', 'Versuchen Sie weniger Wörter oder Filter.'],
    },
    unchecked: {
      title: ['Could not check', 'Prüfung nicht möglich'],
      text: [
        'This does not mean that nobody used the data. Try again later.',
        'Das heißt nicht, dass niemand die Daten genutzt hat. Versuchen Sie es später erneut.',
      ],
    },
    signedOut: {
      title: ['You are not signed in', 'Sie sind nicht angemeldet'],
      text: ['Sign in, then try again.', 'Melden Sie sich an und versuchen Sie es erneut.'],
    },
    insecure: {
      title: ['This page is not secure', 'Diese Seite ist nicht sicher'],
      text: ['Use an address that begins with https://.', 'Nutzen Sie eine Adresse mit https://.'],
    },
    oldBrowser: {
      title: ['This browser cannot open the log', 'Dieser Browser kann das Protokoll nicht öffnen'],
      text: ['Update it, or use another browser.', 'Nutzen Sie einen neueren Browser.'],
    },
    failed: {
      title: ['Could not check', 'Prüfung nicht möglich'],
      text: [
        'This does not mean that nobody used the data. Try again later.',
        'Das heißt nicht, dass niemand die Daten genutzt hat. Versuchen Sie es später erneut.',
      ],
    },
  },
  failures: {
    signedOut: ['Sign in, then try again.', 'Melden Sie sich an und versuchen Sie es erneut.'],
    tooMany: [
      'That is today’s limit. Try again tomorrow.',
      'Das ist das Limit für heute. Versuchen Sie es morgen erneut.',
    ],
    notLoaded: BUTTON_TABLE.notLoaded,
    failed: ['That did not work. Try again later.', 'Das ging nicht. Versuchen Sie es später erneut.'],
  },
  pending: [
    'The provider has it. It can take a while to appear here.',
    'Die Einrichtung hat es erhalten. Es erscheint hier etwas später.',
  ],

  standings: {
    confirmed: ['Confirmed by {count} of {copies} organizations', 'Von {count} der {copies} Organisationen bestätigt'],
    warnings: [
      'Confirmed by {count} of {copies} organizations, with warnings',
      'Von {count} der {copies} Organisationen bestätigt, mit Warnungen',
    ],
    locked: ['Some entries need your wallet', 'Einige Einträge brauchen Ihre Wallet'],
    unreadable: ['An entry could not be opened', 'Ein Eintrag ließ sich nicht öffnen'],
    unconfirmed: ['Could not be confirmed', 'Konnte nicht bestätigt werden'],
    unfinished: [
      'Not finished: older entries are still being read',
      'Noch nicht fertig: Ältere Einträge werden gelesen',
    ],
    missing: ['An entry is missing', 'Ein Eintrag fehlt'],
  } satisfies Record<Standing, Row>,
  checked: [
    'Separate organizations keep the log. Your browser checked every signature itself.',
    'Mehrere Organisationen speichern das Protokoll. Ihr Browser hat jede Signatur selbst geprüft.',
  ],
  survivesLiar: ['None of them alone can hide an entry.', 'Keine davon kann allein einen Eintrag verbergen.'],
  assumesHonesty: [
    'If all who confirmed it are honest, no entry is missing.',
    'Sind alle ehrlich, die es bestätigt haben, fehlt kein Eintrag.',
  ],
  incomplete: [
    'Any entry shown here is genuine, but there may be others.',
    'Jeder Eintrag hier ist echt, aber es kann weitere geben.',
  ],
  confirmations: {
    all: ['Confirmed', 'Bestätigt'],
    some: ['Confirmed a part', 'Teilweise bestätigt'],
    none: ['Did not confirm', 'Nicht bestätigt'],
  },
  problems: {
    unreachable: ['No organization could be reached.', 'Keine Organisation war erreichbar.'],
    unconfirmed: [
      'Too few organizations confirmed the log.',
      'Zu wenige Organisationen haben das Protokoll bestätigt.',
    ],
    unfinished: ['Older entries are still being read.', 'Ältere Einträge werden noch gelesen.'],
    missing: [
      'The log has a gap. If it stays, ask the provider.',
      'Das Protokoll hat eine Lücke. Wenn sie bleibt, fragen Sie die Einrichtung.',
    ],
    rollback: [
      'An entry that this browser saw before is gone. Ask the provider.',
      'Ein Eintrag, den dieser Browser schon gesehen hat, fehlt. Fragen Sie die Einrichtung.',
    ],
    unreadable: [
      'An entry could not be opened. Ask the provider.',
      'Ein Eintrag ließ sich nicht öffnen. Fragen Sie die Einrichtung.',
    ],
    'needs-wallet': [
      'To see all entries, use your newest recovery file.',
      'Um alle Einträge zu sehen, nutzen Sie Ihre neueste Sicherungsdatei.',
    ],
    'closed-to-guardian': [
      'A guardian sees nothing that was written after their time ended.',
      'Sorgeberechtigte sehen nichts, was nach dem Ende ihrer Zuordnung geschrieben wurde.',
    ],
    'key-replaced': [
      'A newer key was made for your entries. If that was not you, ask the provider, and make a new key.',
      'Für Ihre Einträge wurde ein neuerer Schlüssel erstellt. Waren Sie das nicht, fragen Sie die Einrichtung und erstellen Sie einen neuen Schlüssel.',
    ],
    fork: [
      'An organization signed two versions. Both are shown.',
      'Eine Organisation hat zwei Versionen signiert. Beide werden gezeigt.',
    ],
    'key-not-valid': [
      'An entry was signed with a key that was not valid.',
      'Ein Eintrag wurde mit einem ungültigen Schlüssel signiert.',
    ],
    forgery: ['A forged entry was left out.', 'Ein gefälschter Eintrag wurde ausgelassen.'],
    'bad-gateway': [
      'An answer that was changed on its way was left out.',
      'Eine unterwegs geänderte Antwort wurde ausgelassen.',
    ],
  } satisfies Record<ProblemCode, Row>,
  resolve: ['Sort this out', 'Jetzt klären'],

  agent: ['{name} at {organization}', '{name} bei {organization}'],
  agentWithRole: ['{name}, {role} at {organization},', '{name}, {role} bei {organization},'],
  unnamed: ['Someone with the ID {id}', 'Jemand mit der ID {id}'],
  program: ['The program {id}', 'Das Programm {id}'],
  anonymous: ['Someone unidentified', 'Jemand Unbekanntes'],
  actions: {
    read: { did: ['looked at {what}', 'hat {what} angesehen'], do: ['look at {what}', '{what} ansehen'] },
    search: { did: ['searched {what}', 'hat {what} durchsucht'], do: ['search {what}', '{what} durchsuchen'] },
    create: { did: ['added {what}', 'hat {what} angelegt'], do: ['add {what}', '{what} anlegen'] },
    update: { did: ['changed {what}', 'hat {what} geändert'], do: ['change {what}', '{what} ändern'] },
    delete: { did: ['deleted {what}', 'hat {what} gelöscht'], do: ['delete {what}', '{what} löschen'] },
    transfer: { did: ['passed on {what}', 'hat {what} weitergegeben'], do: ['pass on {what}', '{what} weitergeben'] },
    receive: { did: ['received {what}', 'hat {what} erhalten'], do: ['fetch {what}', '{what} abrufen'] },
    use: { did: ['used {what}', 'hat {what} genutzt'], do: ['use {what}', '{what} nutzen'] },
  } satisfies Record<Action | 'receive', { did: Row; do: Row }>,
  outcomes: {
    success: ['{who} {did}.', '{who} {did}.'],
    refused: ['{who} tried to {do}, and was refused.', '{who} wollte {do} und wurde abgewiesen.'],
    failed: ['{who} tried to {do}, but it failed.', '{who} wollte {do}, aber das ging nicht.'],
    unknown: [
      '{who} tried to {do}. It is not known whether that worked.',
      '{who} wollte {do}. Ob das gelang, ist nicht bekannt.',
    ],
  } satisfies Record<Outcome, Row>,
  routine: ['{uses} of a routine kind at {organization}.', '{uses} wie üblich bei {organization}.'],
  erased: [
    'An entry from {organization} was erased after its retention period.',
    'Ein Eintrag von {organization} wurde nach Ablauf der Frist gelöscht.',
  ],
  erasureRequested: [
    'You asked {organization} to erase its entries about {what}, once that is allowed.',
    'Sie haben {organization} gebeten, die Einträge zu {what} zu löschen, sobald das erlaubt ist.',
  ],
  facts: {
    who: ['Who', 'Wer'],
    when: ['When', 'Wann'],
    why: ['Why', 'Wozu'],
    reason: ['Reason', 'Grund'],
    what: ['What', 'Was'],
    onBehalfOf: ['Acting for', 'Im Auftrag von'],
    origin: ['Data from', 'Daten von'],
    sentTo: ['Sent to', 'Ging an'],
    meantFor: ['Meant for', 'Bestimmt für'],
    source: ['Device', 'Gerät'],
    note: ['Note', 'Notiz'],
    logged: ['Logged', 'Protokolliert'],
    recordedBy: ['Recorded by', 'Erfasst von'],
    erased: ['Erased', 'Gelöscht'],
    agreedBy: ['Agreed by', 'Zugestimmt'],
  },
  otherSystem: ['Another system', 'Einem anderen System'],
  notStated: ['Not stated', 'Nicht angegeben'],
  tags: {
    violation: ['Against the rules', 'Gegen die Regeln'],
    breakGlass: ['Emergency access', 'Notfallzugriff'],
    late: ['Logged late', 'Spät protokolliert'],
    imported: ['Imported', 'Importiert'],
    new: ['New', 'Neu'],
  },
  breaches: {
    subject: ['Your rule: {rule}', 'Ihre Regel: {rule}'],
    provider: ['The provider’s rule: {rule}', 'Regel der Einrichtung: {rule}'],
    nobody: ['no use is allowed.', 'keine Nutzung ist erlaubt.'],
  },
  rules: {
    purposes: ['only {allowed}.', 'nur {allowed}.'],
    organizations: ['only these organizations: {allowed}.', 'nur diese Organisationen: {allowed}.'],
    roles: ['only these roles: {allowed}.', 'nur diese Rollen: {allowed}.'],
  } satisfies Record<Clause, Row>,
  violations: [
    '{count} use broke the rules|{count} uses broke the rules',
    '{count} Nutzung verstieß gegen die Regeln|{count} Nutzungen verstießen gegen die Regeln',
  ],
  theRest: ['Everything else', 'Alles andere'],

  filters: {
    search: ['Search', 'Suchen'],
    kind: ['Show', 'Zeigen'],
    clear: ['Clear filters', 'Filter entfernen'],
    kinds: {
      all: ['All entries', 'Alle Einträge'],
      new: ['New', 'Neu'],
      violations: ['Against the rules', 'Gegen die Regeln'],
      emergencies: ['Emergencies', 'Notfälle'],
      transfers: ['Passed on', 'Weitergegeben'],
      questioned: ['With questions', 'Mit Fragen'],
    },
  },
  messages: {
    question: {
      short: ['Ask', 'Frage'],
      action: ['Ask a question', 'Frage stellen'],
      said: ['You asked', 'Ihre Frage'],
    },
    flag: {
      short: ['Flag', 'Melden'],
      action: ['Flag as a violation', 'Als Verstoß melden'],
      said: ['You flagged this as a violation', 'Sie haben dies als Verstoß gemeldet'],
    },
    answered: ['{who} answered', '{who} hat geantwortet'],
    waiting: ['No answer seen yet', 'Noch keine Antwort zu sehen'],
  },
  evidence: {
    short: ['Evidence', 'Beleg'],
    choose: ['Choose as evidence', 'Als Beleg auswählen'],
    download: ['Download evidence', 'Beleg herunterladen'],
    hint: [
      'Evidence proves the entries that you choose, and opens no other.',
      'Ein Beleg beweist die Einträge, die Sie auswählen, und öffnet keine anderen.',
    ],
    none: ['Choose an entry first.', 'Wählen Sie zuerst einen Eintrag.'],
  },
  report: {
    download: ['Download report', 'Bericht herunterladen'],
    formats: ['Other formats', 'Andere Formate'],
  },

  /** By HL7 PurposeOfUse code, the broader before the narrower. */
  purposes: {
    TREAT: ['For treatment', 'Für die Behandlung'],
    CLINTRL: ['For treatment in a clinical trial', 'Für die Behandlung in einer klinischen Studie'],
    ETREAT: ['For emergency treatment', 'Für eine Notfallbehandlung'],
    BTG: ['For emergency access', 'Für einen Notfallzugriff'],
    POPHLTH: ['For the treatment of a group', 'Für die Behandlung einer Gruppe'],
    PATRQT: ['At the person’s own request', 'Auf eigenen Wunsch'],
    FAMRQT: ['At the family’s request', 'Auf Wunsch der Familie'],
    PWATRNY: ['At the request of a legal representative', 'Auf Wunsch der rechtlichen Vertretung'],
    SUPNWK: ['At the request of a supporter', 'Auf Wunsch einer unterstützenden Person'],
    HPAYMT: ['For billing and payment', 'Für Abrechnung und Zahlung'],
    HRESCH: ['For health research', 'Für Gesundheitsforschung'],
    CLINTRCH: ['For research in a clinical trial', 'Für Forschung in einer klinischen Studie'],
    PUBHLTH: ['For public health', 'Für die öffentliche Gesundheit'],
    HMARKT: ['For marketing', 'Für Werbung'],
    HOPERAT: ['To run the health service', 'Für den Betrieb'],
    DONAT: ['For organ donation', 'Für eine Organspende'],
    FRAUD: ['To prevent fraud', 'Gegen Betrug'],
    GOV: ['For the government', 'Für eine Behörde'],
    HLEGAL: ['For a legal matter', 'Für eine Rechtssache'],
    MILCDM: ['For the military', 'Für das Militär'],
    SYSDEV: ['To develop software', 'Für die Softwareentwicklung'],
    TRAIN: ['For training', 'Für die Ausbildung'],
  },
} satisfies Table
