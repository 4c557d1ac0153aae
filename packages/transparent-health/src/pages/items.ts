import { DETAILS_LABEL, type Patient, SECTIONS, type ServedItem } from '../people.ts'
import { type Html, html } from './html.ts'

export function detailsSection({ name, birthDate }: Patient, aside?: Html): Html {
  return html`<h2>${DETAILS_LABEL}</h2>
    <ul class="card"><li class="row">
      <span class="text"><bdi>${name}</bdi> <small>${birthDate && `Born ${spellDate(birthDate)}`}</small></span>${aside}
    </li></ul>`
}

/** `aside` is what stands beside each item. */
export function itemSections(items: readonly ServedItem[], aside: (item: ServedItem) => Html | false): Html[] {
  const row = (item: ServedItem): Html => html`<li class="row" id="${item.resource}">
    <span class="text"><bdi>${item.label}</bdi> <small>${detailOf(item)}</small></span>${aside(item)}
  </li>`
  return Object.entries(SECTIONS).flatMap(([section, heading]) => {
    const rows = items.filter((item) => item.section === section).map(row)
    return rows.length > 0 ? html`<h2>${heading}</h2><ul class="card">${rows}</ul>` : []
  })
}

function detailOf({ status, date, keptBy }: ServedItem): string {
  const state = status?.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase())
  return [state, date && spellDate(date), keptBy.name].filter(Boolean).join(' · ')
}

/** As precise as it was given, and no more. */
function spellDate(date: string): string {
  const [, month, day] = date.split('-')
  return new Date(date).toLocaleDateString('en-GB', {
    year: 'numeric',
    month: month ? 'long' : undefined,
    day: day ? 'numeric' : undefined,
    timeZone: 'UTC',
  })
}
