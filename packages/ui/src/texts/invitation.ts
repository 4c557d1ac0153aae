import type { Table } from '../languages.ts'

export const INVITATION_TABLE = {
  wallet: {
    title: ['Your wallet', 'Ihre Wallet'],
    intro: [
      'Answer requests, withdraw consents and see who used the data, without signing in.',
      'Beantworten Sie Anfragen, widerrufen Sie Einwilligungen und sehen Sie, wer die Daten genutzt hat, ohne Anmeldung.',
    ],
  },
  title: ['Invitation', 'Einladung'],
  invited: [
    '{guardian}, you are invited to act for {ward} at {organization}, as their guardian.',
    '{guardian}, Sie sind eingeladen, {ward} bei {organization} als sorgeberechtigte Person zu vertreten.',
  ],
  invitedBy: ['Invited by', 'Einladung von'],
  record: ['Record', 'Akte'],
  meaning: [
    'You can then see who used their data, and give and withdraw consents for them. If this is not you, close this page.',
    'Sie sehen dann, wer die Daten genutzt hat, und können einwilligen und widerrufen. Sind Sie nicht gemeint, schließen Sie diese Seite.',
  ],
  endsWith: [
    'You can withdraw at any time. Your consent also ends when your time as guardian does.',
    'Sie können jederzeit widerrufen. Ihre Einwilligung endet auch, wenn Ihre Zuordnung endet.',
  ],
  key: [
    'You sign with a key that is made on this device.',
    'Sie signieren mit einem Schlüssel, der auf diesem Gerät entsteht.',
  ],
  keyHint: [
    'Only on your own device. Either way, you get the key as a recovery file.',
    'Nur auf Ihrem eigenen Gerät. In jedem Fall erhalten Sie den Schlüssel als Sicherungsdatei.',
  ],
  accept: ['Accept and sign', 'Annehmen und signieren'],
  acceptOnly: ['Accept without consenting', 'Ohne Einwilligung annehmen'],
  accepted: [
    'You are now a guardian of {ward}. Keep the new recovery file safe. It is in your downloads.',
    'Sie vertreten jetzt {ward}. Bewahren Sie die neue Sicherungsdatei sicher auf. Sie ist in Ihren Downloads.',
  ],
  requestAdded: [
    'The request has arrived. Answer it in the wallet of the person whom it is about, or of their guardian.',
    'Die Anfrage ist angekommen. Beantworten Sie sie in der Wallet der betroffenen oder der sorgeberechtigten Person.',
  ],
  unusable: [
    'This link cannot be used. Ask for a new one.',
    'Dieser Link lässt sich nicht verwenden. Bitten Sie um einen neuen.',
  ],
  unchecked: ['The invitation could not be checked just now.', 'Die Einladung ließ sich gerade nicht prüfen.'],
  toWallet: ['Go to your wallet', 'Zu Ihrer Wallet'],
} satisfies Table
