// A request for consent: what it says, and the boxes that answer it.
import type { Choice, ConsentOverview, ConsentView, NoticeView, Offer } from '@ptn/consent'
import { type Child, fill, h, quoted } from '../dom.ts'
import { texts } from '../language.ts'
import { callout } from '../views/controls.ts'
import { facts } from '../views/item.ts'
import { when } from '../views/phrases.ts'
import { actingFor, words } from './controls.ts'
import { declarations } from './declarations.ts'
import { offerField } from './offer-field.ts'

export interface Ballot {
  fields: HTMLElement[]
  choices(): Choice[]
}

function predecessorOf({ replaces, askedBy }: NoticeView, { notices }: ConsentOverview): NoticeView | undefined {
  return notices.find((each) => each.id === replaces && each.askedBy === askedBy)
}

export function requestText(notice: NoticeView, overview: ConsentOverview): Child {
  const { text, language, policyUrl, jurisdiction, agents, askedBy, askedAt, declares } = notice
  const replaced = notice.isOpen && notice.status !== 'agreed' && predecessorOf(notice, overview)
  return [
    text && h('p', { class: 'prose', ...(language && { lang: language }) }, quoted(text)),
    facts(
      [words().facts.askedBy, actingFor(agents, askedBy, overview.names)],
      [texts.facts.when, when(askedAt)],
      [words().facts.jurisdiction, jurisdiction && quoted(jurisdiction)],
    ),
    policyUrl && h('p', {}, h('a', { href: policyUrl, target: '_blank', rel: 'noreferrer' }, words().request.policy)),
    declarations(declares),
    replaced && callout('warn', 'pencil', h('p', {}, fill(words().request.changed, { title: quoted(replaced.title) }))),
  ]
}

/**
 * The offers that are not agreed to now or, to change a consent, its own. Required offers that are not agreed to are
 * always among them, because any answer includes those.
 */
export function ballotFor(notice: NoticeView, overview: ConsentOverview, changing?: ConsentView): Ballot {
  const agreed = overview.consents.filter((each) => each.notice === notice.id && each.status === 'active')
  const older = notice.status === 'agreed' ? undefined : predecessorOf(notice, overview)?.offers
  const before = ({ label }: Offer): Offer | null | undefined =>
    older && (older.find((each) => each.label === label) ?? null)
  const fields = notice.offers.flatMap((offer, index) => {
    const current = changing?.offer === index ? changing.terms : undefined
    const isFree =
      !agreed.some((each) => each.offer === index) && (offer.terms.expires ?? 'never') > new Date().toISOString()
    if (!current && !(isFree && (offer.required || !changing))) return []
    return offerField({ index, offer, names: overview.names, known: notice.fields, before: before(offer), current })
  })
  return {
    fields: fields.map(({ element }) => element),
    choices: () => fields.flatMap(({ choice }) => choice() ?? []),
  }
}
