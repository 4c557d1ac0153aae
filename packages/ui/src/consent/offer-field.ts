// One purpose of a request, with a tick for each field.
import { type Choice, endOf, type FieldInfo, type Offer, type Terms, touches } from '@ptn/consent'
import { type Child, fill, h, quoted } from '../dom.ts'
import { texts } from '../language.ts'
import { Mistake } from '../mistake.ts'
import { checkbox } from '../views/controls.ts'
import { type Fact, facts, tags } from '../views/item.ts'
import { words } from './controls.ts'
import { dayField } from './day-field.ts'
import { declarations } from './declarations.ts'
import { allOf, conditionFacts, fieldName, type Names, periodFacts, scopeFacts, termWords } from './words.ts'

export interface OfferOptions {
  index: number
  offer: Offer
  names: Names
  known: readonly FieldInfo[] | undefined
  /** Under changed terms: the offer as it was, or null if it is new. */
  before?: Offer | null | undefined
  /** The terms that are being changed, which are ticked to begin with. */
  current?: Terms | undefined
}

export interface OfferField {
  element: HTMLElement
  /** Undefined if nothing is ticked. */
  choice(): Choice | undefined
}

export function offerField(options: OfferOptions): OfferField {
  const { index, offer, before, current } = options
  const { label, required = false, terms } = offer
  const ticks = (terms.fields ?? [undefined]).map((name) => ({ name, ...tickFor(name, options) }))
  const end = dayField(words().request.end, { latest: endOf(offer, new Date().toISOString()), value: current?.expires })
  const element = h(
    'fieldset',
    { class: 'stack' },
    h('legend', {}, h('strong', {}, quoted(label))),
    tags(
      [required, words().tags.required, 'plain'],
      [!required, words().tags.optional, 'muted'],
      [before === null, texts.tags.new, 'warn'],
    ),
    facts(...(before ? compared(factsOf(offer, options), factsOf(before, options)) : factsOf(offer, options))),
    declarations(offer.declares),
    h(
      'div',
      {},
      h('span', { class: 'field' }, words().request.tick),
      ticks.map(({ row }) => row),
    ),
    end.row,
  )
  const choice = (): Choice | undefined => {
    const ticked = ticks.filter(({ input }) => input.checked)
    if (ticked.length > 0)
      return { offer: index, fields: terms.fields && ticked.flatMap(({ name }) => name ?? []), expires: end.time() }
    // Left out of an answer, a required offer would be agreed to in full.
    if (required) throw new Mistake(fill(words().request.requiredEmpty, { label: quoted(label) }))
    return undefined
  }
  return { element, choice }
}

/** With no name, the one tick of an offer that is for all fields. */
function tickFor(name: string | undefined, options: OfferOptions): ReturnType<typeof checkbox> {
  const { offer, known = [], before, current } = options
  const isAmong = ({ fields }: Terms): boolean => !fields || (name !== undefined && fields.includes(name))
  const isSensitive = known.some((each) => each.sensitive && (name === undefined || touches(each.name, [name])))
  const marks = tags(
    [isSensitive, termWords().sensitive, 'warn'],
    [!!before && !isAmong(before.terms), texts.tags.new, 'warn'],
  )
  const label = name === undefined ? allOf(offer.terms) : fieldName(name, known)
  return checkbox(h('span', { class: 'row' }, label, ' ', marks), current ? isAmong(current) : !!offer.required)
}

function factsOf({ terms, lastsSeconds }: Offer, { names, known }: OfferOptions): Fact[] {
  return [...scopeFacts(terms, names), ...periodFacts(terms, lastsSeconds), ...conditionFacts(terms, names, known)]
}

/** Both have the same rows, in the same order. */
function compared(now: readonly Fact[], before: readonly Fact[]): Fact[] {
  const { before: template, nothingBefore } = words().request
  const block = (value: Child): HTMLElement => h('div', {}, value || nothingBefore)
  return now.map(([name, value], n) => {
    const [is, was] = [block(value), block(before[n]?.[1])]
    if (is.textContent === was.textContent) return [name, value]
    return [name, [is, h('div', { class: 'rule was', 'data-tone': 'warn' }, fill(template, { value: was }))]]
  })
}
