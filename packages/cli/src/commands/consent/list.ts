import type { ConsentOverview, NoticeView } from '@ptn/consent'
import type { Command } from 'commander'
import { span } from '../../charter/changes.ts'
import { printJson, tell } from '../../output.ts'
import { withMail } from './desk.ts'
import { type Reading, subjectFlags } from './flags.ts'
import {
  CONSENT_HEADS,
  conditionsIn,
  consentCells,
  giverIn,
  listed,
  type NameOf,
  printTables,
  scopeCells,
  untilIn,
} from './words.ts'

export function addList(group: Command): void {
  const command = group
    .command('list')
    .summary("show a subject's consents, refusals, notices and guardians")
    .description("Shows a subject's consents, refusals, notices and guardians, oldest first, as confirmed just now.")
  subjectFlags(command, '{consents, refusals, notices, guardians, names}').action(
    async ({ provider: folder, subject, json }: Reading & { subject: string }) => {
      const overview = await withMail(folder, (provider) => provider.consent.of(subject))
      if (json) printJson(overview)
      else if (!printOverview(overview)) tell('Nothing is on record for this subject.')
    },
  )
}

function printOverview({ consents, refusals, notices, guardians, names }: ConsentOverview): boolean {
  const known = new Map(Object.entries(names))
  const nameOf: NameOf = (id) => known.get(id) ?? id
  return printTables(
    [['CONSENT', ...CONSENT_HEADS], ...consents.map((consent) => [consent.id, ...consentCells(consent, nameOf)])],
    [
      ['REFUSAL', 'STATUS', 'TO', 'PURPOSES', 'UNTIL', 'GIVEN', 'CONDITIONS'],
      ...refusals.map(({ id, status, scope, given }) => [
        ...[id, status, ...scopeCells(scope, nameOf)],
        ...[giverIn(given), conditionsIn(scope, nameOf)],
      ]),
    ],
    [
      ['NOTICE', 'STATUS', 'ASKED BY', 'TITLE'],
      ...notices.map(({ id, status, askedBy, title }) => [id, status, nameOf(askedBy), title]),
    ],
    ...notices.filter(({ isOpen }) => isOpen).map((notice) => offerTable(notice, nameOf)),
    [
      ['GUARDIAN', 'STATUS', 'NAME', 'UNTIL', 'INVITED BY'],
      ...guardians.map(({ id, status, name, until, agents }) => [
        ...[id, status, name, untilIn(until)],
        agents.join(', under ') || 'the provider',
      ]),
    ],
  )
}

function offerTable({ id, offers }: NoticeView, nameOf: NameOf): string[][] {
  return [
    [`OFFERS OF ${id.slice(0, 8)}`, 'TO', 'PURPOSES', 'UNTIL', 'FIELDS', 'CONDITIONS'],
    ...offers.map(({ label, required, lastsSeconds, terms }, n) => {
      const [to = '', purposes = '', until = ''] = scopeCells(terms, nameOf)
      const lasts = lastsSeconds && `${span(lastsSeconds)} from the answer`
      return [
        `${n + 1}. ${label}${required ? ' (required)' : ''}`,
        ...[to, purposes, lasts ? [lasts, terms.expires && until].filter(Boolean).join(' or ') : until],
        ...[listed(terms.fields, 'all'), conditionsIn(terms, nameOf)],
      ]
    }),
  ]
}
