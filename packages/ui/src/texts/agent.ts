import type { Power } from '@ptn/consent'
import type { Row, Table } from '../languages.ts'

export const AGENT_TABLE = {
  title: ['Field agent', 'Außendienst'],
  intro: [
    'Invite a guardian, and ask for their consent. They read and sign on their own device.',
    'Laden Sie Sorgeberechtigte ein und bitten Sie um ihre Einwilligung. Gelesen und signiert wird auf deren eigenem Gerät.',
  ],
  unreachable: ['The network could not be reached.', 'Das Netzwerk war nicht erreichbar.'],

  name: ['Your name', 'Ihr Name'],
  create: ['Make a key', 'Schlüssel erstellen'],
  created: [
    'Your agent file is in your downloads. Keep it safe.',
    'Ihre Außendienst-Datei ist in Ihren Downloads. Bewahren Sie sie sicher auf.',
  ],
  load: ['Use an agent file', 'Außendienst-Datei nutzen'],
  loaded: ['Your agent file is open.', 'Ihre Außendienst-Datei ist geöffnet.'],
  yourKey: ['Your key and delegations', 'Ihr Schlüssel und Ihre Vollmachten'],
  publicKey: ['Public key', 'Öffentlicher Schlüssel'],
  publicKeyHint: [
    'Give it to each organization that you act for. You get a delegation back, as a file.',
    'Geben Sie ihn jeder Organisation, für die Sie handeln. Sie erhalten dafür eine Vollmacht als Datei.',
  ],
  delegations: ['Delegations', 'Vollmachten'],
  may: ['You may', 'Sie dürfen'],
  powers: {
    associate: ['invite guardians', 'Sorgeberechtigte einladen'],
    collect: ['ask for consent', 'um Einwilligung bitten'],
    delegate: ['authorize other agents', 'andere bevollmächtigen'],
  } satisfies Record<Power, Row>,
  add: ['Add a delegation', 'Vollmacht hinzufügen'],
  added: [
    'The delegation is added. Download your agent file again to keep it.',
    'Die Vollmacht ist hinzugefügt. Laden Sie Ihre Datei erneut herunter, um sie zu behalten.',
  ],
  download: ['Download agent file', 'Datei herunterladen'],
  secret: ['Anyone who has the agent file can act in your name.', 'Wer die Datei hat, kann in Ihrem Namen handeln.'],
  removed: ['Your agent file was removed.', 'Ihre Außendienst-Datei wurde entfernt.'],
  close: ['Close the agent file', 'Außendienst-Datei schließen'],
  closed: ['Your agent file is closed.', 'Ihre Außendienst-Datei ist geschlossen.'],
  noPower: [
    'To invite guardians here, you need a delegation from this provider that allows it and has not expired.',
    'Um hier einzuladen, brauchen Sie eine gültige Vollmacht dieser Einrichtung, die das erlaubt.',
  ],
  notAnAgent: ['That is not an agent file.', 'Das ist keine Außendienst-Datei.'],
  notDelegations: ['That file holds no delegation.', 'Diese Datei enthält keine Vollmacht.'],
  notYours: [
    'That delegation is for another key, has expired, or lacks one that it rests on.',
    'Diese Vollmacht gilt für einen anderen Schlüssel, ist abgelaufen, oder eine übergeordnete fehlt.',
  ],
  otherNetwork: ['That agent file is for another network.', 'Diese Datei gehört zu einem anderen Netzwerk.'],
  fromLink: [
    'This is the key of {name}, and it came in a link. Whoever has that link can act with it, so use it only if you expected it.',
    'Das ist der Schlüssel von {name}, und er kam in einem Link. Wer den Link hat, kann damit handeln. Nutzen Sie ihn nur, wenn Sie ihn erwartet haben.',
  ],
  badLink: ['The link is damaged or cut short.', 'Der Link ist beschädigt oder unvollständig.'],
  anotherKept: [
    'This browser keeps another agent’s file. Reload the page, and remove that first.',
    'Dieser Browser hat eine andere Außendienst-Datei. Laden Sie die Seite neu und entfernen Sie diese zuerst.',
  ],

  invite: ['Invite a guardian at {organization}', 'Sorgeberechtigte bei {organization} einladen'],
  subject: ['Subject ID', 'ID der Person'],
  ward: ['Child or ward', 'Kind oder betreute Person'],
  guardian: ['Guardian’s name', 'Name der sorgeberechtigten Person'],
  guardianUntil: ['Guardian until', 'Zugeordnet bis'],
  askFor: ['Ask consent for', 'Einwilligung erbitten für'],
  nobody: ['Nobody: only invite', 'Niemanden: nur einladen'],
  requestTitle: ['Title of the request', 'Titel der Anfrage'],
  explanation: ['Explanation (optional)', 'Erläuterung (optional)'],
  purpose: ['Purpose', 'Zweck'],
  fields: ['Fields to ask for', 'Erbetene Angaben'],
  fieldsTyped: ['Fields, separated by commas', 'Angaben, durch Kommas getrennt'],
  sensitive: [
    'Which of them are sensitive (optional, with commas)',
    'Welche davon sensibel sind (optional, mit Kommas)',
  ],
  consentUntil: ['Consent until', 'Einwilligung bis'],
  empty: ['Fill in “{label}”.', 'Füllen Sie „{label}“ aus.'],
  noFields: ['Ask for at least one field.', 'Erbitten Sie mindestens eine Angabe.'],
  notAsked: ['“{field}” is not among the fields that you ask for.', '„{field}“ gehört nicht zu den erbetenen Angaben.'],
  make: ['Make the invitation', 'Einladung erstellen'],

  ready: ['For {guardian}, guardian of {ward}', 'Für {guardian}, sorgeberechtigt für {ward}'],
  scan: ['Let them scan this with their own device.', 'Lassen Sie dies mit dem eigenen Gerät scannen.'],
  tooLong: [
    'This invitation is too long for a QR code. Send the link instead.',
    'Diese Einladung ist zu lang für einen QR-Code. Senden Sie stattdessen den Link.',
  ],
  qrCode: ['QR code of the link', 'QR-Code des Links'],
  link: ['Link', 'Link'],
  linkHint: ['It works once, within a week.', 'Er gilt einmal, innerhalb einer Woche.'],
  linkSecret: [
    'Whoever accepts it first becomes the guardian. Give it to nobody else, and do not accept it yourself.',
    'Wer ihn zuerst annimmt, wird zugeordnet. Geben Sie ihn niemandem sonst und nehmen Sie ihn nicht selbst an.',
  ],
  copy: ['Copy', 'Kopieren'],
  copied: ['Copied.', 'Kopiert.'],
  notCopied: ['It is selected. Copy it with your device’s menu.', 'Es ist markiert. Kopieren Sie es über das Menü.'],
  next: ['Invite the next guardian', 'Nächste Person einladen'],
} satisfies Table
