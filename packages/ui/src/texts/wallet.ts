import type { Table } from '../languages.ts'

export const WALLET_TABLE = {
  title: ['Your own key', 'Ihr eigener Schlüssel'],
  intro: [
    'With a wallet you can read your logs from all providers without signing in. Your provider can no longer read what others log about you.',
    'Mit einer Wallet lesen Sie Ihre Protokolle aller Einrichtungen ohne Anmeldung. Ihre Einrichtung kann nicht mehr lesen, was andere über Sie protokollieren.',
  ],
  create: ['Create a wallet', 'Wallet erstellen'],
  createHint: [
    'You get a recovery file, and need it to see those entries. If you have one already, use that first.',
    'Sie erhalten eine Sicherungsdatei und brauchen sie für diese Einträge. Haben Sie schon eine, nutzen Sie diese zuerst.',
  ],
  created: [
    'Keep the new recovery file safe. It is in your downloads.',
    'Bewahren Sie die neue Sicherungsdatei sicher auf. Sie ist in Ihren Downloads.',
  ],
  add: ['Add this provider’s card', 'Karte dieser Einrichtung hinzufügen'],
  claimed: [
    'A key for your card was made on {time}. If that was not you, ask {organization} why.',
    'Am {time} wurde ein Schlüssel für Ihre Karte erstellt. Waren Sie das nicht, fragen Sie {organization}.',
  ],
  load: ['Use a recovery file', 'Sicherungsdatei nutzen'],
  loaded: ['Your wallet is open.', 'Ihre Wallet ist geöffnet.'],
  lost: ['I do not have the newest recovery file', 'Ich habe die neueste Sicherungsdatei nicht'],
  lostHint: [
    'A new key opens your entries again. That can take a while.',
    'Ein neuer Schlüssel öffnet Ihre Einträge wieder. Das kann etwas dauern.',
  ],
  renew: ['Make a new key', 'Neuen Schlüssel erstellen'],
  cards: ['Cards in your wallet', 'Karten in Ihrer Wallet'],
  download: ['Download recovery file', 'Sicherungsdatei herunterladen'],
  secret: [
    'Anyone who has the recovery file can read the log, and give and withdraw consents.',
    'Wer die Sicherungsdatei hat, kann das Protokoll lesen, einwilligen und widerrufen.',
  ],
  keep: ['Keep it in this browser', 'In diesem Browser behalten'],
  keepHint: [
    'Only on your own device. Otherwise it is gone when you leave this page.',
    'Nur auf Ihrem eigenen Gerät. Sonst wird sie entfernt, wenn Sie diese Seite verlassen.',
  ],
  remove: ['Remove from this browser', 'Aus diesem Browser entfernen'],
  removed: ['Your wallet was removed.', 'Ihre Wallet wurde entfernt.'],
  close: ['Close the wallet', 'Wallet schließen'],
  closed: ['Your wallet is closed.', 'Ihre Wallet ist geschlossen.'],
  notAWallet: ['That is not a recovery file.', 'Das ist keine Sicherungsdatei.'],
  notUtf8: ['It is not saved as UTF-8.', 'Sie ist nicht als UTF-8 gespeichert.'],
  tooLarge: ['That file is over the limit of 4 MB.', 'Diese Datei ist größer als die erlaubten 4 MB.'],
  newerFile: [
    'That was made by a newer version, and this page cannot read it.',
    'Das stammt von einer neueren Version, und diese Seite kann es nicht lesen.',
  ],
  newerKept: [
    'This browser keeps a key from a newer version, which this page cannot read and leaves as it is. Use your file instead, and keep it safe.',
    'Dieser Browser hat einen Schlüssel aus einer neueren Version, den diese Seite nicht lesen kann und unverändert lässt. Nutzen Sie stattdessen Ihre Datei und bewahren Sie sie auf.',
  ],
  noStorage: [
    'This browser could not keep your key. You will need your file next time.',
    'Dieser Browser konnte Ihren Schlüssel nicht speichern. Beim nächsten Mal brauchen Sie Ihre Datei.',
  ],
  notRemoved: [
    'This browser could not remove your key. Clear this site’s data in its settings.',
    'Dieser Browser konnte Ihren Schlüssel nicht entfernen. Löschen Sie in seinen Einstellungen die Daten dieser Website.',
  ],
  elsewhere: ['You can also read your log at {address}.', 'Sie können Ihr Protokoll auch unter {address} lesen.'],
} satisfies Table
