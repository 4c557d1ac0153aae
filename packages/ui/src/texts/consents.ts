import type { ConsentView, GuardianView, NoticeView, Party, RefusalView } from '@ptn/consent'
import type { Row, Table } from '../languages.ts'

type Status = (ConsentView | NoticeView | GuardianView | RefusalView)['status']

export const CONSENTS_TABLE = {
  sections: {
    requests: ['Waiting for your answer', 'Wartet auf Ihre Antwort'],
    active: ['Consents in force', 'Geltende Einwilligungen'],
    ended: ['Consents that have ended', 'Beendete Einwilligungen'],
    refusals: ['Refusals', 'Widersprüche'],
    guardians: ['Guardians', 'Sorgeberechtigte'],
    earlier: ['Earlier requests', 'Frühere Anfragen'],
  },
  about: ['{ward}, at {organization}', '{ward}, bei {organization}'],
  wholeRecord: [
    'Consents and requests are about your whole record. Those shown here may have nothing to do with this item.',
    'Einwilligungen und Anfragen betreffen Ihre ganze Akte. Die hier gezeigten haben vielleicht nichts mit diesem Element zu tun.',
  ],
  none: ['No consents', 'Keine Einwilligungen'],
  noneText: [
    'The log shows no consent, and no request for one.',
    'Das Protokoll zeigt keine Einwilligung und keine Anfrage.',
  ],
  unchecked: ['Could not check', 'Prüfung nicht möglich'],
  uncheckedText: [
    'There may be consents or requests that are not shown here, and those shown may have changed.',
    'Es kann Einwilligungen oder Anfragen geben, die hier fehlen, und die gezeigten können sich geändert haben.',
  ],
  readOnly: [
    'To answer or withdraw, sign in at {organization}.',
    'Um zu antworten oder zu widerrufen, melden Sie sich bei {organization} an.',
  ],
  statuses: {
    active: ['In force', 'Gilt'],
    expired: ['Expired', 'Abgelaufen'],
    withdrawn: ['Withdrawn', 'Widerrufen'],
    replaced: ['Replaced', 'Ersetzt'],
    lapsed: ['Ended with its guardian or agent', 'Mit der Vertretung beendet'],
    used: ['Used up', 'Verbraucht'],
    pending: ['Waiting', 'Offen'],
    agreed: ['Agreed', 'Eingewilligt'],
    declined: ['Declined', 'Abgelehnt'],
    closed: ['No longer open', 'Nicht mehr offen'],
    revoked: ['Ended', 'Beendet'],
    lifted: ['Lifted', 'Aufgehoben'],
  } satisfies Record<Status, Row>,
  tags: {
    recorded: ['Recorded by the provider', 'Von der Einrichtung erfasst'],
    forget: ['Asked to be forgotten', 'Löschung verlangt'],
    due: ['Deletion due', 'Löschung fällig'],
    changed: ['Changed terms', 'Geänderte Bedingungen'],
    required: ['Part of the service', 'Teil des Angebots'],
    optional: ['Optional', 'Freiwillig'],
    you: ['You', 'Sie'],
  },
  facts: {
    given: ['Given', 'Erteilt'],
    how: ['How', 'Wie'],
    source: ['Source', 'Quelle'],
    ended: ['Ended', 'Beendet'],
    deletion: ['Deletion', 'Löschung'],
    askedBy: ['Asked by', 'Anfrage von'],
    jurisdiction: ['Law', 'Recht'],
    since: ['Since', 'Seit'],
    addedBy: ['Added by', 'Zugeordnet von'],
  },
  endedBy: {
    subject: ['{time}, by the person concerned', '{time}, durch die betroffene Person'],
    guardian: ['{time}, by a guardian', '{time}, durch eine sorgeberechtigte Person'],
    controller: ['{time}, by the provider', '{time}, durch die Einrichtung'],
    recipient: ['{time}, by its recipient', '{time}, durch den Empfänger'],
    authority: ['{time}, by an authority', '{time}, durch eine Aufsicht'],
  } satisfies Record<Party, Row>,
  endedByYou: ['{time}, by you', '{time}, durch Sie'],
  deletion: {
    done: ['{organization} recorded its deletion on {time}.', '{organization} hat die Löschung am {time} vermerkt.'],
    ahead: ['{organization} must delete the data by {time}.', '{organization} muss die Daten bis {time} löschen.'],
    due: [
      '{organization} is now to delete the data, and has not yet recorded that. Due since {time}.',
      '{organization} muss die Daten jetzt löschen und hat das noch nicht vermerkt. Fällig seit {time}.',
    ],
  },
  through: ['{agent}, for {organization}', '{agent}, für {organization}'],
  chain: ['{agent}, for {organization} (through {above})', '{agent}, für {organization} (über {above})'],

  request: {
    tick: ['Tick what you agree to share:', 'Kreuzen Sie an, was Sie teilen möchten:'],
    end: ['End it earlier, on (optional)', 'Früher beenden, am (optional)'],
    policy: ['Privacy policy', 'Datenschutzerklärung'],
    declared: ['What else they state', 'Weitere Angaben'],
    declaredHint: [
      'These statements are on record. Software cannot enforce them.',
      'Diese Angaben sind verzeichnet. Software kann sie nicht durchsetzen.',
    ],
    yes: ['Yes', 'Ja'],
    no: ['No', 'Nein'],
    changed: [
      'These terms change those of “{title}”. If you agree, they replace all that was agreed to there. Otherwise that stands.',
      'Diese Bedingungen ändern „{title}“. Wenn Sie einwilligen, ersetzen sie alles dort Vereinbarte. Sonst gilt es weiter.',
    ],
    before: ['Before: {value}', 'Vorher: {value}'],
    nothingBefore: ['nothing stated', 'keine Angabe'],
    agree: ['Agree', 'Einwilligen'],
    decline: ['Decline', 'Ablehnen'],
    nothingTicked: ['Tick at least one box first.', 'Kreuzen Sie zuerst mindestens ein Feld an.'],
    requiredEmpty: [
      '“{label}” is part of the service, and needs at least one tick.',
      '„{label}“ ist Teil des Angebots und braucht mindestens ein Kreuz.',
    ],
    again: ['Agree to more', 'In mehr einwilligen'],
    afterAll: ['Agree after all', 'Doch einwilligen'],
  },
  agreed: ['Your consent is on record.', 'Ihre Einwilligung ist verzeichnet.'],
  declined: ['You have declined.', 'Sie haben abgelehnt.'],
  change: ['Change', 'Ändern'],
  receipt: ['Download receipt', 'Beleg herunterladen'],
  asFhir: ['Download as FHIR', 'Als FHIR herunterladen'],
  withdraw: {
    start: ['Withdraw', 'Widerrufen'],
    text: [
      'No further use is allowed under this consent. Earlier uses stay in the log.',
      'Diese Einwilligung erlaubt dann keine Nutzung mehr. Frühere Nutzungen bleiben im Protokoll.',
    ],
    confirm: ['Withdraw consent', 'Einwilligung widerrufen'],
    done: ['The consent is withdrawn.', 'Die Einwilligung ist widerrufen.'],
  },
  forget: {
    start: ['Ask to be forgotten', 'Löschung verlangen'],
    text: [
      'Everyone who has the data under this consent, the provider too, must then delete it at once. That cannot be undone.',
      'Alle, die die Daten aufgrund dieser Einwilligung haben, auch die Einrichtung, müssen sie dann sofort löschen. Das ist endgültig.',
    ],
    confirm: ['Ask for deletion', 'Löschung jetzt verlangen'],
    done: ['The request to be forgotten is on record.', 'Das Verlangen nach Löschung ist verzeichnet.'],
  },
  refusal: ['These uses are refused', 'Diesen Nutzungen ist widersprochen'],
  lift: {
    start: ['Lift', 'Aufheben'],
    text: [
      'These uses are then no longer refused. Those that need a consent still do.',
      'Der Widerspruch gilt dann nicht mehr. Was eine Einwilligung braucht, braucht sie weiterhin.',
    ],
    confirm: ['Lift refusal', 'Widerspruch aufheben'],
    done: ['The refusal is lifted.', 'Der Widerspruch ist aufgehoben.'],
  },
  resign: {
    start: ['Stop being a guardian', 'Sorge abgeben'],
    text: [
      'The consents that you gave will end, and you will see no later entries. Only a new invitation undoes this.',
      'Ihre Einwilligungen enden dann, und Sie sehen keine späteren Einträge. Nur eine neue Einladung macht das rückgängig.',
    ],
    confirm: ['Stop now', 'Jetzt abgeben'],
    done: ['You are no longer a guardian.', 'Sie sind nicht mehr als sorgeberechtigt zugeordnet.'],
  },
  strangeGuardian: [
    'A guardian can read the log, and give and withdraw consents. If one should not be here, tell {organization}.',
    'Sorgeberechtigte können das Protokoll lesen, einwilligen und widerrufen. Gehört jemand nicht hierher, sagen Sie es {organization}.',
  ],
  refused: ['That was not accepted.', 'Das wurde nicht angenommen.'],
} satisfies Table
