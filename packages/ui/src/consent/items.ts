// Requests, refusals and guardians, as items of a list.
import type { GuardianView, NoticeView, RefusalView } from '@ptn/consent'
import { type Child, h, quoted } from '../dom.ts'
import { attempt, button } from '../views/controls.ts'
import { facts, item, tags } from '../views/item.ts'
import { when } from '../views/phrases.ts'
import { actingFor, explain, opener, words } from './controls.ts'
import { actions, answerForm, type Desk, ender, givenFacts, receiptButton } from './desk.ts'
import { ballotFor, requestText } from './request.ts'
import { periodFacts, scopeFacts, termWords } from './words.ts'

function heading(text: Child): HTMLElement {
  return h('p', {}, h('strong', {}, text))
}

export function pendingItem(desk: Desk, notice: NoticeView): HTMLElement {
  const { audit, hand, finish } = desk
  const ballot = ballotFor(notice, audit)
  const decline = (alert: HTMLElement): Child =>
    hand &&
    button(words().request.decline, (self) =>
      attempt(self, alert, async () => finish(await hand.revoke(notice.id), words().declined), explain),
    )
  if (!hand) for (const field of ballot.fields) field.toggleAttribute('disabled')
  return h(
    'li',
    { class: 'stack request' },
    tags([notice.replaces !== undefined, words().tags.changed, 'warn']),
    h('h4', {}, quoted(notice.title)),
    requestText(notice, audit),
    hand ? answerForm({ ...desk, hand }, notice, ballot, decline) : ballot.fields,
  )
}

export function answeredItem(desk: Desk, notice: NoticeView): HTMLElement {
  const { audit, hand } = desk
  const { status, title, isOpen } = notice
  const ballot = isOpen && ballotFor(notice, audit)
  const label = status === 'declined' ? words().request.afterAll : words().request.again
  return item(
    ['speech', 'muted'],
    tags([true, words().statuses[status], 'muted']),
    heading(quoted(title)),
    requestText(notice, audit),
    hand &&
      ballot &&
      ballot.fields.length > 0 &&
      actions((place) => opener(label, place, (cancel) => answerForm({ ...desk, hand }, notice, ballot, cancel))),
  )
}

export function refusalItem(desk: Desk, refusal: RefusalView): HTMLElement {
  const { id, status, scope, given } = refusal
  const mayLift = desk.guardianKey === undefined || desk.guardianKey === given.key
  const tone = status === 'active' ? 'plain' : 'muted'
  return item(
    ['lock', tone],
    tags([true, words().statuses[status], tone], [given.how !== 'signed', words().tags.recorded, 'muted']),
    heading(words().refusal),
    facts(...scopeFacts(scope, desk.audit.names), ...periodFacts(scope), ...givenFacts(desk, refusal)),
    actions((place, alert) => [
      status === 'active' && mayLift && ender(desk, place, words().lift, { id }),
      receiptButton(desk, id, 'fhir', alert),
    ]),
  )
}

export function guardianItem(desk: Desk, { id, name, key, status, since, until, agents }: GuardianView): HTMLElement {
  const [isActive, isReader] = [status === 'active', key === desk.guardianKey]
  return item(
    ['confirmed', isActive ? 'plain' : 'muted'],
    tags([isReader, words().tags.you, 'plain'], [!isActive, words().statuses[status], 'muted']),
    heading(quoted(name)),
    facts(
      [words().facts.addedBy, actingFor(agents, desk.card.home, desk.audit.names)],
      [words().facts.since, when(since)],
      [termWords().facts.until, when(until)],
    ),
    isReader && isActive && actions((place) => ender(desk, place, words().resign, { id })),
  )
}
