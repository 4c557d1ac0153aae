import type { Audit } from '@ptn/client'
import { consentItem } from '../consent/consent-item.ts'
import { words } from '../consent/controls.ts'
import type { Desk } from '../consent/desk.ts'
import { guardianKeyOf, handFor } from '../consent/hand.ts'
import { answeredItem, guardianItem, pendingItem, refusalItem } from '../consent/items.ts'
import { type Child, fill, h, quoted } from '../dom.ts'
import { icon } from '../icons.ts'
import { texts } from '../language.ts'
import type { TabContext } from '../screen.ts'
import { callout } from '../views/controls.ts'

export { partSheet as sheet } from '../part-style.ts'

export function tab({ reading: { cards, auditor }, provider, resource, refresh }: TabContext): Child {
  const finish: Desk['finish'] = ({ acknowledged }, done) => refresh(acknowledged ? done : texts.pending)
  return cards.map((card, n) => {
    const audit = auditor.auditOfCard(n)
    const hand = handFor(card, audit, n === 0 ? provider : undefined)
    return cardSection(
      { card, audit, hand, guardianKey: guardianKeyOf(card), finish },
      cards.length > 1,
      resource !== undefined,
    )
  })
}

function cardSection(desk: Desk, isOneOfSeveral: boolean, isOfOneItem: boolean): HTMLElement {
  const { card, audit, hand } = desk
  const { sections, about, readOnly, strangeGuardian } = words()
  const organization = (): Child => quoted(card.provider ?? card.home)
  const title =
    card.ward === undefined ? organization() : fill(about, { ward: quoted(card.ward), organization: organization() })
  const section = <Row>(
    name: string,
    rows: Row[],
    draw: (desk: Desk, row: Row) => HTMLElement,
    kind = 'history',
  ): Child =>
    rows.length > 0 && [
      h('h3', { class: 'section' }, name),
      h(
        'ol',
        { class: kind, 'aria-label': name },
        rows.toReversed().map((row) => draw(desk, row)),
      ),
    ]
  const { consents, notices, refusals, guardians } = audit
  const isEmpty = consents.length + notices.length + refusals.length + guardians.length === 0
  return h(
    'div',
    { class: 'consents', 'data-tone': 'plain' },
    isOneOfSeveral && h('h3', {}, title),
    audit.complete ? isEmpty && nothing() : unchecked(audit),
    // A consent names fields and purposes, never an item, so there is nothing to narrow the list by.
    isOfOneItem && !isEmpty && callout('plain', 'stack', h('p', {}, words().wholeRecord)),
    !hand && !isEmpty && callout('plain', 'lock', h('p', {}, fill(readOnly, { organization: organization() }))),
    section(
      sections.requests,
      notices.filter(({ status }) => status === 'pending'),
      pendingItem,
      '',
    ),
    section(
      sections.active,
      consents.filter(({ status }) => status === 'active'),
      consentItem,
    ),
    section(
      sections.ended,
      consents.filter(({ status }) => status !== 'active'),
      consentItem,
    ),
    section(sections.refusals, refusals, refusalItem),
    section(sections.guardians, guardians, guardianItem),
    guardians.length > 0 && h('small', {}, fill(strangeGuardian, { organization: organization() })),
    section(
      sections.earlier,
      notices.filter(({ status }) => status !== 'pending'),
      answeredItem,
    ),
  )
}

/** Only a complete audit may say this. */
function nothing(): HTMLElement {
  return h(
    'div',
    { class: 'stack notice', 'data-tone': 'muted' },
    h('span', { class: 'mark' }, icon('sheet')),
    h('h3', {}, words().none),
    h('p', { class: 'lead' }, words().noneText),
  )
}

function unchecked({ problems }: Audit): HTMLElement {
  const cause = problems.find(({ code }) => code === 'needs-wallet' || code === 'closed-to-guardian')
  return callout(
    'warn',
    'warning',
    h('strong', {}, words().unchecked),
    h('p', {}, words().uncheckedText, cause && [' ', texts.problems[cause.code]]),
  )
}
