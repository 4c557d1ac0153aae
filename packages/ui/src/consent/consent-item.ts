import type { ConsentView } from '@ptn/consent'
import { type Child, fill, h, quoted } from '../dom.ts'
import { texts } from '../language.ts'
import { checkbox } from '../views/controls.ts'
import { facts, item, tags } from '../views/item.ts'
import { when } from '../views/phrases.ts'
import { opener, words } from './controls.ts'
import { actions, answerForm, type Desk, ender, givenFacts, receiptButton } from './desk.ts'
import { ballotFor } from './request.ts'
import {
  allOf,
  conditionFacts,
  fieldNames,
  lines,
  noticeOf,
  organizationName,
  periodFacts,
  scopeFacts,
  titleOf,
} from './words.ts'

interface Deletion {
  organization: string
  state: 'done' | 'ahead' | 'due'
  time: string
}

export function consentItem(desk: Desk, consent: ConsentView): HTMLElement {
  const { audit } = desk
  const { status, terms, given, forget } = consent
  const [notice, deletions, isActive] = [noticeOf(audit, consent), deletionsOf(consent), status === 'active']
  const isDue = deletions.some(({ state }) => state === 'due')
  const sentences = deletions.map(({ organization, state, time }) =>
    fill(words().deletion[state], { organization: organizationName(audit.names, organization), time: when(time) }),
  )
  return item(
    isActive ? ['tick', 'good'] : ['close', 'muted'],
    tags(
      [true, words().statuses[status], isActive ? 'good' : 'muted'],
      [given.how !== 'signed', words().tags.recorded, 'muted'],
      [forget, words().tags.forget, 'muted'],
      [isDue, words().tags.due, 'warn'],
    ),
    h('p', {}, h('strong', {}, titleOf(audit, consent)), notice && h('small', {}, quoted(notice.title))),
    facts(
      ...scopeFacts(terms, audit.names),
      [texts.facts.what, terms.fields ? fieldNames(terms.fields, notice?.fields) : allOf(terms)],
      ...(isActive ? periodFacts(terms) : []),
      ...conditionFacts(terms, audit.names, notice?.fields),
      ...givenFacts(desk, consent),
      [words().facts.ended, ending(desk, consent)],
      [words().facts.deletion, lines(sentences)],
    ),
    actions((place, alert) => [
      isActive ? [withdrawer(desk, consent, place), changer(desk, consent, place)] : forgetter(desk, consent, place),
      receiptButton(desk, consent.id, 'kantara', alert),
      receiptButton(desk, consent.id, 'fhir', alert),
    ]),
  )
}

/** Its recipients owe one once it has ended, and the provider too if the subject is to be forgotten. */
function deletionsOf({ status, terms, controller, forget, deleteBy, deletions }: ConsentView): Deletion[] {
  const done = deletions.map((each): Deletion => ({ ...each, state: 'done' }))
  if (status === 'active' || deleteBy === null) return done
  // Never "overdue": with no keep period, that would be said the moment the consent ends.
  const state = deleteBy <= new Date().toISOString() ? 'due' : 'ahead'
  const owing = [...new Set([...terms.to, ...(forget ? [controller] : [])])].filter(
    (id) => !done.some(({ organization }) => organization === id),
  )
  return [...done, ...owing.map((organization): Deletion => ({ organization, state, time: deleteBy }))]
}

function ending({ card }: Desk, { endedAt, endedBy }: ConsentView): Child {
  if (!endedAt || !endedBy) return endedAt && when(endedAt)
  const isOwn = endedBy === 'subject' && card.ward === undefined
  return fill(isOwn ? words().endedByYou : words().endedBy[endedBy], { time: when(endedAt) })
}

function withdrawer(desk: Desk, { id }: ConsentView, place: HTMLElement): Child {
  const { row, input } = checkbox(words().forget.start, false)
  const extra = h('div', {}, row, h('small', {}, words().forget.text))
  return ender(desk, place, words().withdraw, { id, extra, forgets: () => input.checked })
}

/** The data of a consent that has a successor is held under that one. */
function forgetter(desk: Desk, { id, forget, successor }: ConsentView, place: HTMLElement): Child {
  return !forget && !successor && ender(desk, place, words().forget, { id, forgets: () => true })
}

function changer(desk: Desk, consent: ConsentView, place: HTMLElement): Child {
  const { audit, hand } = desk
  const notice = noticeOf(audit, consent)
  if (!hand || !notice?.isOpen) return null
  return opener(words().change, place, (cancel) =>
    answerForm({ ...desk, hand }, notice, ballotFor(notice, audit, consent), cancel),
  )
}
