import type { Audit, Confirmation, Problem } from '@ptn/client'
import { fill, h, quoted } from '../dom.ts'
import { type IconName, icon } from '../icons.ts'
import { texts } from '../language.ts'
import { type Standing, standingOf } from '../standing.ts'
import type { Tone } from '../styles.ts'

const LOOKS: Record<Standing, [IconName, Tone]> = {
  confirmed: ['confirmed', 'good'],
  warnings: ['warning', 'warn'],
  unfinished: ['spinner', 'plain'],
  locked: ['lock', 'warn'],
  unreadable: ['warning', 'warn'],
  unconfirmed: ['warning', 'warn'],
  missing: ['warning', 'bad'],
}

const MESSAGES_PER_PROBLEM = 3

/** One line, which opens to the detail. */
export function verification(audit: Audit): HTMLElement {
  const { complete, known, confirmedBy, copies, confirmations, problems } = audit
  const standing = standingOf(audit)
  const [name, usualTone] = LOOKS[standing]
  // That there is no log can be confirmed too, but it is no reassurance.
  const tone = standing === 'confirmed' && !known ? 'muted' : usualTone
  const line = fill(texts.standings[standing], { count: String(confirmedBy), copies: String(copies) })
  return h(
    'details',
    { class: 'verification', 'data-key': 'verification', 'data-tone': tone },
    h('summary', {}, icon(name), h('strong', {}, line)),
    h(
      'div',
      { class: 'stack' },
      h(
        'p',
        {},
        complete
          ? [texts.checked, ' ', confirmedBy >= 3 ? texts.survivesLiar : texts.assumesHonesty]
          : texts.incomplete,
      ),
      problemNotes(problems),
      confirmations.length > 0 && h('dl', {}, confirmations.map(confirmationRow)),
    ),
  )
}

/** Each kind once, in our words, with the client's own below for whoever is asked to help. */
function problemNotes(problems: readonly Problem[]): HTMLElement[] {
  return [...new Set(problems.map(({ code }) => code))].map((kind) => {
    const messages = [...new Set(problems.filter(({ code }) => code === kind).map(({ message }) => message))]
    const shown = messages.slice(0, MESSAGES_PER_PROBLEM)
    return h(
      'p',
      {},
      texts.problems[kind],
      shown.map((message) => h('small', { lang: 'en' }, quoted(message))),
    )
  })
}

function confirmationRow({ organization, asked, confirmed }: Confirmation): HTMLElement[] {
  const answer = confirmed === asked ? 'all' : confirmed === 0 ? 'none' : 'some'
  return [h('dt', {}, quoted(organization)), h('dd', {}, texts.confirmations[answer])]
}
