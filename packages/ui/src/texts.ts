// Every word on screen, as [English, German]. `{name}` is a slot, so each language orders a sentence its own way.
// `one|many` are the two forms of a text with a `{count}`.
import type { ProblemCode } from '@ptn/client'
import type { Action, Clause, Outcome } from '@ptn/core'
import type { Standing } from './standing.ts'

export const LANGUAGES = ['en', 'de'] as const

export type Row = [english: string, german: string]
export interface Table {
  [key: string]: Row | Table
}

export const TABLE = {
  audit: ['Audit', 'Audit'],
  title: ['Who used your data', 'Wer Ihre Daten genutzt hat'],
  everything: ['Everything about you', 'Alles über Sie'],
  close: ['Close', 'Schließen'],
  cancel: ['Cancel', 'Abbrechen'],
  checkAgain: ['Check again', 'Erneut prüfen'],
  showOlder: ['Show older entries', 'Ältere Einträge zeigen'],
  showItems: ['Show them all', 'Alle zeigen'],
  technicalDetail: ['Technical detail', 'Technische Angaben'],
  limits: [
    'Only logged uses appear here. The newest can take a while to arrive.',
    'Hier stehen nur protokollierte Nutzungen. Die neuesten können etwas später eintreffen.',
  ],
  tabs: {
    history: ['History', 'Verlauf'],
    overview: ['Overview', 'Überblick'],
    restrictions: ['Restrictions', 'Regeln'],
    wallet: ['Wallet', 'Wallet'],
  },
  counts: {
    entries: ['{count} entry|{count} entries', '{count} Eintrag|{count} Einträge'],
    items: ['{count} item|{count} items', '{count} Angabe|{count} Angaben'],
    uses: ['{count} use|{count} uses', '{count} Nutzung|{count} Nutzungen'],
    times: ['once|{count} times', 'einmal|{count}-mal'],
    violations: ['{count} against the rules', '{count} gegen die Regeln'],
    news: ['{count} new since you last looked', '{count} neu seit Ihrem letzten Besuch'],
    chosen: ['{count} chosen', '{count} ausgewählt'],
    others: ['{count} more', '{count} weitere'],
  },

  notices: {
    loading: {
      title: ['Checking…', 'Wird geprüft…'],
      text: [
        'Your browser is fetching the log and checking its signatures.',
        'Ihr Browser lädt das Protokoll und prüft die Signaturen.',
      ],
    },
    noEntries: {
      title: ['No entries', 'Keine Einträge'],
      text: [
        'Your log was found and checked. No use of this data is recorded in it.',
        'Ihr Protokoll wurde gefunden und geprüft. Es enthält keine Nutzung dieser Daten.',
      ],
    },
    noLog: {
      title: ['No log known for you', 'Kein Protokoll für Sie bekannt'],
      text: [
        'The organizations that keep the logs have none for this account. If you know that your data was used, ask your provider about it.',
        'Für dieses Konto liegt kein Protokoll vor. Wenn Sie wissen, dass Ihre Daten genutzt wurden, fragen Sie Ihre Einrichtung.',
      ],
    },
    noMatch: {
      title: ['Nothing matches', 'Keine Treffer'],
      text: ['Try other words, or fewer filters.', 'Versuchen Sie andere Wörter oder weniger Filter.'],
    },
    unchecked: {
      title: ['Could not check', 'Prüfung nicht möglich'],
      text: [
        'Your log could not be read in full. This does not mean that nobody used your data. Try again in a few minutes.',
        'Ihr Protokoll ließ sich nicht ganz lesen. Das heißt nicht, dass niemand Ihre Daten genutzt hat. Versuchen Sie es in einigen Minuten erneut.',
      ],
    },
    signedOut: {
      title: ['You are not signed in', 'Sie sind nicht angemeldet'],
      text: [
        'Sign in to your own account, then check again.',
        'Melden Sie sich mit Ihrem Konto an und prüfen Sie erneut.',
      ],
    },
    insecure: {
      title: ['This page is not secure', 'Diese Seite ist nicht sicher'],
      text: [
        'Your browser can open the log only on a secure page. Use an address that begins with https://, or tell whoever runs this site.',
        'Ihr Browser kann das Protokoll nur auf einer sicheren Seite öffnen. Nutzen Sie eine Adresse mit https:// oder informieren Sie den Betreiber.',
      ],
    },
    oldBrowser: {
      title: ['This browser cannot open the log', 'Dieser Browser kann das Protokoll nicht öffnen'],
      text: [
        'It lacks the encryption that protects your log. Update it, or use another browser.',
        'Ihm fehlt die nötige Verschlüsselung. Aktualisieren Sie ihn oder nutzen Sie einen anderen Browser.',
      ],
    },
    failed: {
      title: ['Could not check', 'Prüfung nicht möglich'],
      text: [
        'Something went wrong before your log could be read. This does not mean that nobody used your data. Check your connection and try again.',
        'Ihr Protokoll ließ sich nicht lesen. Das heißt nicht, dass niemand Ihre Daten genutzt hat. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.',
      ],
    },
  },
  failures: {
    signedOut: [
      'You are no longer signed in. Sign in, then try again.',
      'Sie sind nicht mehr angemeldet. Melden Sie sich an und versuchen Sie es erneut.',
    ],
    tooMany: [
      'You have reached today’s limit. Try again tomorrow.',
      'Sie haben das Tageslimit erreicht. Versuchen Sie es morgen erneut.',
    ],
    notAWallet: [
      'That is not a recovery file. Nothing was changed.',
      'Das ist keine Sicherungsdatei. Es wurde nichts geändert.',
    ],
    noStorage: [
      'This browser does not let the page keep anything.',
      'Dieser Browser lässt die Seite nichts speichern.',
    ],
    failed: [
      'That did not work. Try again in a few minutes.',
      'Das hat nicht geklappt. Versuchen Sie es in einigen Minuten erneut.',
    ],
  },
  pending: [
    'Your provider has it. It can take a while to show here.',
    'Ihre Einrichtung hat es erhalten. Es kann etwas später hier erscheinen.',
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
    missing: ['An entry is missing', 'Ein Eintrag fehlt'],
  } satisfies Record<Standing, Row>,
  checked: [
    'Separate organizations keep copies of your log. Your browser asked them, and checked every signature itself.',
    'Mehrere Organisationen verwahren Kopien Ihres Protokolls. Ihr Browser hat sie gefragt und jede Signatur selbst geprüft.',
  ],
  survivesLiar: [
    'Even if one of them lied, it could not hide an entry from you.',
    'Selbst wenn eine davon lügt, kann sie Ihnen keinen Eintrag verbergen.',
  ],
  assumesHonesty: [
    'The list is complete as long as all who confirmed it are honest.',
    'Die Liste ist vollständig, sofern alle ehrlich sind, die sie bestätigt haben.',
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
    unreachable: [
      'The organizations that keep your log could not be reached.',
      'Die Organisationen, die Ihr Protokoll verwahren, waren nicht erreichbar.',
    ],
    unconfirmed: [
      'Too few of the organizations that keep your log confirmed it.',
      'Zu wenige der Organisationen, die Ihr Protokoll verwahren, haben es bestätigt.',
    ],
    missing: [
      'There is a gap in your log. If it is still there later, tell your provider.',
      'Ihr Protokoll hat eine Lücke. Wenn sie bleibt, informieren Sie Ihre Einrichtung.',
    ],
    rollback: [
      'An entry that this browser saw before is gone. Tell your provider.',
      'Ein Eintrag, den dieser Browser schon gesehen hat, ist verschwunden. Informieren Sie Ihre Einrichtung.',
    ],
    unreadable: [
      'An entry could not be opened with your key. Tell your provider.',
      'Ein Eintrag ließ sich mit Ihrem Schlüssel nicht öffnen. Informieren Sie Ihre Einrichtung.',
    ],
    'needs-wallet': [
      'Some entries open only with your wallet. Use your newest recovery file to see them.',
      'Einige Einträge öffnen sich nur mit Ihrer Wallet. Nutzen Sie dafür Ihre neueste Sicherungsdatei.',
    ],
    'key-replaced': [
      'A newer key was made for your entries. If that was you, use your newest recovery file. If not, ask your provider why, and make a new key.',
      'Für Ihre Einträge wurde ein neuerer Schlüssel erstellt. Waren Sie das, nutzen Sie Ihre neueste Sicherungsdatei. Wenn nicht, fragen Sie Ihre Einrichtung und erstellen Sie einen neuen Schlüssel.',
    ],
    fork: [
      'An organization signed two versions of what happened. Both are shown.',
      'Eine Organisation hat zwei Fassungen signiert. Beide werden gezeigt.',
    ],
    'key-not-valid': [
      'An entry was signed with a key that was not valid at the time. It is shown.',
      'Ein Eintrag wurde mit einem damals ungültigen Schlüssel signiert. Er wird gezeigt.',
    ],
    forgery: [
      'One of the organizations sent a forged entry. Its answer was left out.',
      'Eine Organisation hat einen gefälschten Eintrag gesendet. Ihre Antwort wurde verworfen.',
    ],
    'bad-gateway': [
      'An answer was changed on its way to you. It was left out.',
      'Eine Antwort wurde unterwegs verändert. Sie wurde verworfen.',
    ],
  } satisfies Record<ProblemCode, Row>,
  resolve: ['Sort this out', 'Jetzt klären'],

  agent: ['{name} at {organization}', '{name} bei {organization}'],
  agentWithRole: ['{name}, {role} at {organization},', '{name}, {role} bei {organization},'],
  unnamed: ['Someone with the ID {id}', 'Jemand mit der Kennung {id}'],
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
    failed: ['{who} tried to {do}, but it failed.', '{who} wollte {do}, aber das schlug fehl.'],
    unknown: [
      '{who} tried to {do}. It is not known whether that worked.',
      '{who} wollte {do}. Ob das gelang, ist nicht bekannt.',
    ],
  } satisfies Record<Outcome, Row>,
  routine: ['{uses} of a routine kind at {organization}.', '{uses} im üblichen Rahmen bei {organization}.'],
  erased: [
    'An entry from {organization} was erased, after the time for which it had to be kept.',
    'Ein Eintrag von {organization} wurde nach Ablauf der Aufbewahrungsfrist gelöscht.',
  ],
  erasureRequested: [
    '{organization} logged your wish to have its entries about {what} erased, once that is allowed.',
    '{organization} hat Ihren Wunsch vermerkt, die Einträge zu {what} zu löschen, sobald das erlaubt ist.',
  ],
  facts: {
    who: ['Who', 'Wer'],
    when: ['When', 'Wann'],
    why: ['Why', 'Wozu'],
    reason: ['Reason', 'Grund'],
    what: ['What', 'Was'],
    onBehalfOf: ['Acting for', 'Im Auftrag von'],
    heldBy: ['Held by', 'Quelle'],
    copyFrom: ['Copy from', 'Kopie von'],
    sentTo: ['Sent to', 'Ging an'],
    meantFor: ['Meant for', 'Bestimmt für'],
    from: ['From', 'Von'],
    note: ['Note', 'Notiz'],
    logged: ['Logged', 'Protokolliert'],
    erased: ['Erased', 'Gelöscht'],
    agreedBy: ['Agreed by', 'Zugestimmt'],
    entry: ['Entry', 'Eintrag'],
  },
  notStated: ['Not stated', 'Nicht angegeben'],
  tags: {
    violation: ['Against the rules', 'Gegen die Regeln'],
    breakGlass: ['Emergency access', 'Notfallzugriff'],
    late: ['Logged late', 'Spät protokolliert'],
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
  theRest: ['Everything else', 'Alles Weitere'],

  filters: {
    search: ['Search the entries', 'Einträge durchsuchen'],
    kind: ['Show', 'Zeigen'],
    organization: ['Organization', 'Organisation'],
    anywhere: ['Everywhere', 'Überall'],
    clear: ['Clear filters', 'Filter aufheben'],
    kinds: {
      all: ['All entries', 'Alle Einträge'],
      new: ['New', 'Neu'],
      violations: ['Against the rules', 'Gegen die Regeln'],
      emergencies: ['Emergencies', 'Notfälle'],
      transfers: ['Passed on', 'Weitergegeben'],
      questioned: ['Asked or flagged', 'Gefragt oder gemeldet'],
    },
  },
  overview: {
    timeline: ['When your data was used', 'Wann Ihre Daten genutzt wurden'],
    timelineHint: ['Choose a bar to see its entries.', 'Wählen Sie einen Balken, um seine Einträge zu sehen.'],
    flow: ['Where your data went', 'Wohin Ihre Daten gingen'],
    passed: ['From {from} to {to}: {tally}.', 'Von {from} an {to}: {tally}.'],
    used: ['At {organization}: {tally}.', 'Bei {organization}: {tally}.'],
    received: ['Received {times}', 'Erhalten: {times}'],
    stayed: ['No entry shows your data being passed on.', 'Kein Eintrag zeigt eine Weitergabe Ihrer Daten.'],
    inWords: ['The same in words', 'Dasselbe in Worten'],
  },

  messages: {
    question: {
      short: ['Ask', 'Frage'],
      action: ['Ask a question', 'Frage stellen'],
      label: ['Your question', 'Ihre Frage'],
      said: ['You asked', 'Ihre Frage'],
    },
    flag: {
      short: ['Flag', 'Melden'],
      action: ['Flag as a violation', 'Als Verstoß melden'],
      label: ['What is wrong? (optional)', 'Was stimmt nicht? (freiwillig)'],
      said: ['You flagged this as a violation', 'Sie haben dies als Verstoß gemeldet'],
    },
    goesTo: [
      'This goes to {organization}, and stays in your log.',
      'Dies geht an {organization} und bleibt in Ihrem Protokoll.',
    ],
    send: ['Send', 'Senden'],
    sent: ['Sent. The answer will appear here.', 'Gesendet. Die Antwort erscheint hier.'],
    answered: ['{who} answered', '{who} hat geantwortet'],
    waiting: ['No answer yet', 'Noch keine Antwort'],
  },
  evidence: {
    short: ['Evidence', 'Beleg'],
    choose: ['Choose as evidence', 'Als Beleg auswählen'],
    download: ['Download evidence', 'Beleg herunterladen'],
    hint: [
      'Tick “Evidence” at an entry. The file proves those entries to anyone, and opens no other.',
      'Kreuzen Sie bei einem Eintrag „Beleg“ an. Die Datei beweist diese Einträge und öffnet keine anderen.',
    ],
    none: ['Choose at least one entry first.', 'Wählen Sie zuerst mindestens einen Eintrag.'],
  },
  report: {
    download: ['Download report', 'Bericht herunterladen'],
    made: [
      'Made on {time}. This report is for reading. To prove an entry, download evidence.',
      'Erstellt am {time}. Dieser Bericht ist zum Lesen. Um einen Eintrag zu beweisen, laden Sie einen Beleg herunter.',
    ],
  },

  restrictions: {
    title: ['Say who may use your data', 'Bestimmen Sie, wer Ihre Daten nutzen darf'],
    intro: [
      'Restrictions do not lock your data. Those who ask for it are told of them, and any use that breaks them from now on is shown to you first. Emergency access stays possible.',
      'Regeln sperren Ihre Daten nicht. Wer sie abruft, erfährt davon, und jede Nutzung, die ab jetzt dagegen verstößt, wird Ihnen zuerst gezeigt. Ein Notfallzugriff bleibt möglich.',
    ],
    scope: ['Applies to', 'Gilt für'],
    all: ['Everything at {organization}', 'Alles bei {organization}'],
    since: ['In force since {time}.', 'Gilt seit {time}.'],
    none: ['You have set none here.', 'Sie haben hier keine festgelegt.'],
    unknown: [
      'Your present restrictions could not be confirmed. Saving replaces them.',
      'Ihre bisherigen Regeln ließen sich nicht bestätigen. Speichern ersetzt sie.',
    ],
    general: ['Your restrictions on everything apply as well.', 'Ihre Regeln für alles gelten zusätzlich.'],
    limit: {
      purposes: ['Only for certain purposes', 'Nur für bestimmte Zwecke'],
      organizations: ['Only certain organizations', 'Nur bestimmte Organisationen'],
      roles: ['Only certain roles', 'Nur bestimmte Rollen'],
    } satisfies Record<Clause, Row>,
    another: {
      organizations: ['Another organization', 'Weitere Organisation'],
      roles: ['Another role', 'Weitere Rolle'],
    },
    add: ['Add', 'Hinzufügen'],
    risk: ['This could get in the way of your treatment', 'Das kann Ihre Behandlung behindern'],
    leftOut: [
      'You have left out: {names}. Staff may hold back from using data that they need to treat you.',
      'Sie haben ausgelassen: {names}. Das Personal könnte auf Daten verzichten, die es für Ihre Behandlung braucht.',
    ],
    everyone: ['everyone', 'alle'],
    others: [
      'Anyone who is not ticked counts as breaking your rule, even if they treat you later.',
      'Wer nicht angekreuzt ist, verstößt gegen Ihre Regel, auch bei einer späteren Behandlung.',
    ],
    accept: ['I understand, and want this', 'Ich verstehe das und möchte es so'],
    save: ['Save restrictions', 'Regeln speichern'],
    saved: ['Your restrictions are saved.', 'Ihre Regeln sind gespeichert.'],
  },

  wallet: {
    title: ['Your own key to your log', 'Ihr eigener Schlüssel zu Ihrem Protokoll'],
    intro: [
      'With a wallet you can read your log without signing in anywhere, and see several providers in one place. Your provider can then no longer read what others log about you.',
      'Mit einer Wallet lesen Sie Ihr Protokoll ohne Anmeldung und sehen mehrere Einrichtungen an einem Ort. Ihre Einrichtung kann dann nicht mehr lesen, was andere über Sie protokollieren.',
    ],
    create: ['Create a wallet', 'Wallet erstellen'],
    createHint: [
      'You get a recovery file, and need it to see those entries. If you have a wallet from another provider, use its recovery file first.',
      'Sie erhalten eine Sicherungsdatei und brauchen sie für diese Einträge. Haben Sie eine Wallet von einer anderen Einrichtung, nutzen Sie zuerst deren Sicherungsdatei.',
    ],
    created: [
      'Your recovery file is being downloaded. Keep it safe, in place of any older one.',
      'Ihre Sicherungsdatei wird heruntergeladen. Bewahren Sie sie sicher auf, anstelle älterer Dateien.',
    ],
    add: ['Add this provider’s card', 'Karte dieser Einrichtung hinzufügen'],
    addHint: [
      'This wallet has no card from {organization} yet.',
      'Diese Wallet hat noch keine Karte von {organization}.',
    ],
    claimed: [
      'A key for your card was made on {time}. If that was not you, ask {organization} why.',
      'Am {time} wurde ein Schlüssel für Ihre Karte erstellt. Waren Sie das nicht, fragen Sie {organization}.',
    ],
    load: ['Use a recovery file', 'Sicherungsdatei nutzen'],
    loaded: ['Your wallet is open.', 'Ihre Wallet ist geöffnet.'],
    lost: ['I do not have the newest recovery file', 'Ich habe die neueste Sicherungsdatei nicht'],
    lostHint: [
      'A new key opens your entries again, once the other organizations have heard of it. Older files still open what they could before.',
      'Ein neuer Schlüssel öffnet Ihre Einträge wieder, sobald die anderen Organisationen davon wissen. Ältere Dateien öffnen weiter, was sie bisher konnten.',
    ],
    renew: ['Make a new key', 'Neuen Schlüssel erstellen'],
    cards: ['Cards in your wallet', 'Karten in Ihrer Wallet'],
    download: ['Download recovery file', 'Sicherungsdatei herunterladen'],
    secret: [
      'Anyone who has the recovery file can read your log.',
      'Wer die Sicherungsdatei hat, kann Ihr Protokoll lesen.',
    ],
    keep: ['Keep it in this browser', 'In diesem Browser behalten'],
    keepHint: [
      'Only on a device that is yours alone. Otherwise it is forgotten when you leave this page.',
      'Nur auf einem Gerät, das Sie allein nutzen. Sonst wird sie vergessen, wenn Sie diese Seite verlassen.',
    ],
    remove: ['Remove from this browser', 'Aus diesem Browser entfernen'],
    removed: [
      'The wallet is gone from this browser. Your recovery file still works.',
      'Die Wallet ist aus diesem Browser entfernt. Ihre Sicherungsdatei gilt weiter.',
    ],
    elsewhere: ['You can also read your log at {address}.', 'Sie können Ihr Protokoll auch unter {address} lesen.'],
  },

  /** By HL7 PurposeOfUse code. */
  purposes: {
    TREAT: ['For your treatment', 'Für Ihre Behandlung'],
    CLINTRL: ['For your care in a clinical trial', 'Für Ihre Versorgung in einer klinischen Studie'],
    COC: ['To coordinate your care', 'Zur Abstimmung Ihrer Versorgung'],
    ETREAT: ['For emergency treatment', 'Für eine Notfallbehandlung'],
    BTG: ['In an emergency, overriding the usual limits', 'Im Notfall, über die üblichen Grenzen hinweg'],
    ERTREAT: ['For treatment in the emergency room', 'Für die Behandlung in der Notaufnahme'],
    POPHLTH: ['To care for a group of people that includes you', 'Zur Versorgung einer Gruppe, zu der Sie gehören'],
    PATRQT: ['At your own request', 'Auf Ihren eigenen Wunsch'],
    FAMRQT: ['At your family’s request', 'Auf Wunsch Ihrer Familie'],
    PWATRNY: ['At the request of your legal representative', 'Auf Wunsch Ihrer rechtlichen Vertretung'],
    SUPNWK: ['At the request of someone who supports you', 'Auf Wunsch einer Person, die Sie unterstützt'],
    HPAYMT: ['For billing and payment', 'Für Abrechnung und Zahlung'],
    CLMATTCH: ['To support an insurance claim', 'Für einen Erstattungsantrag'],
    COVAUTH: ['To get your insurer’s approval for care', 'Für die Kostenzusage Ihrer Versicherung'],
    COVERAGE: ['For your insurance cover', 'Für Ihren Versicherungsschutz'],
    ELIGDTRM: ['To decide whether you qualify for cover', 'Zur Entscheidung über Ihren Versicherungsschutz'],
    ELIGVER: ['To check that you are covered', 'Zur Prüfung Ihres Versicherungsschutzes'],
    ENROLLM: ['To enroll you in an insurance plan or program', 'Zur Aufnahme in eine Versicherung oder ein Programm'],
    MILDCRG: ['For a discharge from military service', 'Für die Entlassung aus dem Militärdienst'],
    REMITADV: ['To explain a payment', 'Zur Erläuterung einer Zahlung'],
    HRESCH: ['For health research', 'Für Gesundheitsforschung'],
    BIORCH: ['For biomedical research', 'Für biomedizinische Forschung'],
    CLINTRCH: ['For research in a clinical trial', 'Für Forschung in einer klinischen Studie'],
    CLINTRCHNPC: ['For a clinical trial that does not include care', 'Für eine klinische Studie ohne Behandlung'],
    CLINTRCHPC: ['For a clinical trial that includes care', 'Für eine klinische Studie mit Behandlung'],
    PRECLINTRCH: ['For research ahead of a clinical trial', 'Für Forschung vor einer klinischen Studie'],
    DSRCH: ['For research into a particular disease', 'Für Forschung zu einer bestimmten Krankheit'],
    POARCH: ['For research into ancestry', 'Für Forschung zur Abstammung'],
    TRANSRCH: ['For research that turns findings into treatments', 'Für Forschung zu neuen Behandlungen'],
    PUBHLTH: ['For public health', 'Für die öffentliche Gesundheit'],
    DISASTER: ['To respond to a disaster', 'Zur Hilfe bei einer Katastrophe'],
    THREAT: ['To avert a threat to health or safety', 'Zur Abwehr einer Gefahr für Gesundheit oder Sicherheit'],
    HMARKT: ['For marketing', 'Für Werbung'],
    HOPERAT: ['To run the health service', 'Für den Betrieb der Einrichtung'],
    CAREMGT: ['To plan and manage care', 'Zur Planung der Versorgung'],
    DONAT: ['For organ or tissue donation', 'Für eine Organ- oder Gewebespende'],
    FRAUD: ['To detect or prevent fraud', 'Zur Bekämpfung von Betrug'],
    GOV: ['For a government task', 'Für eine staatliche Aufgabe'],
    HACCRED: ['For an inspection of the organization’s standards', 'Für eine Prüfung der Einrichtung'],
    HCOMPL: ['To check that rules are being followed', 'Zur Prüfung, ob Regeln eingehalten werden'],
    HDECD: ['To handle matters after a death', 'Für Angelegenheiten nach einem Todesfall'],
    HDIRECT: ['For the directory of patients', 'Für das Patientenverzeichnis'],
    HDM: ['To organize how care is delivered', 'Zur Organisation der Versorgung'],
    HLEGAL: ['For a legal matter', 'Für eine Rechtssache'],
    HOUTCOMS: ['To measure the results of care', 'Zur Messung von Behandlungsergebnissen'],
    HPRGRP: ['To report on a health program', 'Für Berichte über ein Gesundheitsprogramm'],
    HQUALIMP: ['To improve the quality of care', 'Zur Verbesserung der Versorgung'],
    HSYSADMIN: ['To maintain the computer systems', 'Zur Wartung der Computersysteme'],
    LABELING: ['To mark how sensitive the data is', 'Zur Kennzeichnung sensibler Daten'],
    METAMGT: ['To maintain the information that describes your data', 'Zur Pflege der Angaben über Ihre Daten'],
    MEMADMIN: ['To manage your membership', 'Zur Verwaltung Ihrer Mitgliedschaft'],
    MILCDM: ['For a military command', 'Für eine militärische Dienststelle'],
    PATADMIN: ['For patient paperwork', 'Für die Patientenverwaltung'],
    PATSFTY: ['For patient safety', 'Für die Patientensicherheit'],
    PERFMSR: ['To measure how well the service performs', 'Zur Messung der Leistung der Einrichtung'],
    RECORDMGT: ['To manage records', 'Zur Verwaltung von Akten'],
    SYSDEV: ['To develop computer systems', 'Zur Entwicklung von Computersystemen'],
    HTEST: ['To test computer systems', 'Zum Testen von Computersystemen'],
    TRAIN: ['For training', 'Für die Ausbildung'],
  },
} satisfies Table

/** Apart, so that the button's script is spared them. */
export const PAGE_TABLE = {
  intro: [
    'Open your wallet to read everything about you, even while your providers are offline. To ask a question or set restrictions, use a provider’s own site.',
    'Öffnen Sie Ihre Wallet, um alles über Sie zu lesen, auch wenn Ihre Einrichtungen offline sind. Fragen und Regeln sind auf der Seite einer Einrichtung möglich.',
  ],
  trustTitle: ['You are trusting {organization}', 'Sie vertrauen {organization}'],
  trust: [
    'This page reads your file in your browser, and does not upload it. But {organization} sends you the page. A dishonest server could change it to copy your keys or hide entries. If in doubt, use another organization’s page, or “ptn audit --wallet” on your own computer.',
    'Diese Seite liest Ihre Datei im Browser und lädt sie nicht hoch. Die Seite kommt aber von {organization}. Ein unehrlicher Server könnte sie ändern, um Ihre Schlüssel zu kopieren oder Einträge zu verbergen. Nutzen Sie im Zweifel die Seite einer anderen Organisation oder „ptn audit --wallet“ auf Ihrem eigenen Computer.',
  ],
} satisfies Table
