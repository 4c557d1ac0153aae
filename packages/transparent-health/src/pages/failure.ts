import type { User } from '../people.ts'
import { html } from './html.ts'
import { layout } from './layout.ts'

export function failurePage(user: User | undefined, title: string, advice: string): string {
  return layout(
    { title, user },
    html`<h1>${title}</h1>
    <p class="lead">${advice}</p>
    <a class="primary" href="/">Back to the start</a>`,
  )
}
