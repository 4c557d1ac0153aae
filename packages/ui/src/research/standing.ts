// What the network says of a subject's place in the registry.
import type { Author, Inspection } from '@ptn/client/research'
import { type Child, h, quoted } from '../dom.ts'
import type { Tone } from '../styles.ts'
import { callout } from '../views/controls.ts'
import { panel } from './controls.ts'

const BY: Record<Author, [Tone, string]> = {
  subject: ['good', 'fingerprints that you signed.'],
  platform: ['warn', 'fingerprints that the platform made, and you did not sign.'],
  stranger: ['bad', 'fingerprints under a key that is not in this wallet. Unless you lost a wallet, they are forged.'],
}

function line(author: Author, ...start: Child[]): HTMLElement {
  const [tone, end] = BY[author]
  return callout(tone, tone === 'good' ? 'tick' : 'warning', h('p', {}, start, end))
}

export function standingPanel({ current, centres }: Inspection): Child {
  if (!current) return undefined
  const day = new Date(current.time).toLocaleDateString('en-GB', { dateStyle: 'long' })
  return panel(
    'Checked on the network',
    line(current.author, `Version ${current.version} of your data, from ${day}, has `),
    centres.map(({ name, authors }) =>
      authors.map((author) => line(author, 'For ', quoted(name), ', the network holds ')),
    ),
  )
}
