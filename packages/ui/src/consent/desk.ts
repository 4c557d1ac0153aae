// What each item of a card's consents is drawn with, and the things that can be done to one.
import type { Audit } from '@ptn/client'
import type { Giver, NoticeView } from '@ptn/consent'
import type { AuditAccess } from '@ptn/core'
import { type Child, fill, h, quoted } from '../dom.ts'
import { download } from '../download.ts'
import { Failure } from '../failure.ts'
import { icon } from '../icons.ts'
import { Mistake } from '../mistake.ts'
import type { Accepted } from '../provider-link.ts'
import { attempt, button, outlet } from '../views/controls.ts'
import type { Fact } from '../views/item.ts'
import { when } from '../views/phrases.ts'
import { explain, opener, task, words } from './controls.ts'
import type { Hand } from './hand.ts'
import type { Ballot } from './request.ts'
import { organizationName, termWords } from './words.ts'

export interface Desk {
  card: AuditAccess
  /** Of this card alone. */
  audit: Audit
  /** Without one, nothing can be changed here. */
  hand: Hand | undefined
  guardianKey: string | undefined
  /** Audits anew, and says this if the network has the change. */
  finish(accepted: Accepted, done: string): unknown
}

interface Wording {
  start: string
  text: string
  confirm: string
  done: string
}

/** A row of buttons, and below it the place for a form that one of them opens. */
export function actions(make: (place: HTMLElement, alert: HTMLElement) => Child): Child {
  const [place, alert] = [h('div'), outlet()]
  return [h('div', { class: 'actions' }, make(place, alert)), place, alert]
}

/** Ends something, after saying what follows from that. */
export function ender(
  { hand, finish }: Desk,
  place: HTMLElement,
  { start, text, confirm, done }: Wording,
  target: { id: string; extra?: Child; forgets?: () => boolean },
): Child {
  if (!hand) return null
  const end = async (): Promise<unknown> => finish(await hand.revoke(target.id, target.forgets?.() || undefined), done)
  return opener(start, place, (cancel) => task(confirm, end, [h('p', {}, text), target.extra], cancel))
}

export function answerForm(
  { hand, finish }: Desk & { hand: Hand },
  notice: NoticeView,
  ballot: Ballot,
  others: (alert: HTMLElement) => Child,
): HTMLElement {
  const agree = async (): Promise<unknown> => {
    const choices = ballot.choices()
    if (choices.length === 0) throw new Mistake(words().request.nothingTicked)
    return finish(await hand.agree(notice, choices), words().agreed)
  }
  return task(words().request.agree, agree, ballot.fields, others)
}

export function receiptButton({ audit }: Desk, id: string, format: 'kantara' | 'fhir', alert: HTMLElement): Child {
  const name = `consent-${format}${audit.complete ? '' : '-incomplete'}`
  const save = async (): Promise<void> => {
    const { formatConsent } = await import('../parts/receipt.ts').catch(() => Promise.reject(new Failure('notLoaded')))
    download(name, 'json', formatConsent(audit, id, format))
  }
  const label = format === 'fhir' ? words().asFhir : words().receipt
  return button([icon('download'), label], (self) => attempt(self, alert, save, explain))
}

export function givenFacts(desk: Desk, { given, givenAt }: { given: Giver; givenAt: string }): Fact[] {
  return [
    [words().facts.given, when(givenAt)],
    [words().facts.how, howGiven(desk, given)],
    [words().facts.source, given.source && quoted(given.source)],
  ]
}

function howGiven({ card, audit, guardianKey }: Desk, { how, by, name, key }: Giver): Child {
  const { signed, recorded } = termWords()
  if (how !== 'signed') return fill(recorded[how], { organization: organizationName(audit.names, card.home) })
  if (by === 'guardian') return key === guardianKey ? signed.you : fill(signed.guardian, { name: quoted(name ?? '') })
  return card.ward === undefined ? signed.subject : fill(signed.ward, { name: quoted(card.ward) })
}
