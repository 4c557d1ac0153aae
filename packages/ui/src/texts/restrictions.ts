import type { Clause } from '@ptn/core'
import type { Row, Table } from '../languages.ts'

export const RESTRICTIONS_TABLE = {
  title: ['Who may use your data', 'Wer Ihre Daten nutzen darf'],
  intro: [
    'Restrictions do not lock your data, even in an emergency. Any use that breaks them from now on is shown to you first.',
    'Regeln sperren Ihre Daten nicht, auch nicht im Notfall. Jede Nutzung, die ab jetzt dagegen verstößt, wird Ihnen zuerst gezeigt.',
  ],
  scope: ['Applies to', 'Gilt für'],
  all: ['Everything at {organization}', 'Alles bei {organization}'],
  unknown: [
    'Your restrictions could not be confirmed. Saving replaces them.',
    'Ihre Regeln konnten nicht bestätigt werden. Speichern ersetzt sie.',
  ],
  general: ['Your restrictions on everything apply as well.', 'Ihre Regeln für alles gelten zusätzlich.'],
  limit: {
    purposes: ['Only for certain purposes', 'Nur für bestimmte Zwecke'],
    organizations: ['Only certain organizations', 'Nur bestimmte Organisationen'],
    roles: ['Only certain roles', 'Nur bestimmte Rollen'],
  } satisfies Record<Clause, Row>,
  another: {
    organizations: ['Another organization', 'Andere Organisation'],
    roles: ['Another role', 'Andere Rolle'],
  },
  add: ['Add', 'Hinzufügen'],
  risk: ['This could get in the way of your treatment', 'Das kann Ihre Behandlung stören'],
  leftOut: [
    'You have left out: {names}. Staff might avoid data that they need.',
    'Sie haben ausgelassen: {names}. Das Personal nutzt dann vielleicht Daten nicht, die es braucht.',
  ],
  others: [
    'All others break your rule, even for your treatment.',
    'Alle anderen verstoßen gegen Ihre Regel, auch bei Ihrer Behandlung.',
  ],
  accept: ['I understand, and want this', 'Ich möchte das so'],
  save: ['Save restrictions', 'Regeln speichern'],
  saved: ['Your restrictions are saved.', 'Ihre Regeln sind gespeichert.'],
} satisfies Table
