import type { AuditAccess } from '@ptn/core'
import { type Reading, read } from '../check.ts'
import type { Child } from '../dom.ts'
import { spoken, texts } from '../language.ts'
import type { TabContext } from '../screen.ts'
import { RESTRICTIONS_TABLE } from '../texts/restrictions.ts'
import { notice } from '../views/notice.ts'
import { restrictionsPanel } from '../views/restrictions-panel.ts'

export { partSheet as sheet } from '../part-style.ts'

const words = spoken(RESTRICTIONS_TABLE)

export function tab({ reading, provider, resource, restricting, refresh }: TabContext): Child {
  if (!provider) return null
  const card = reading.cards[0] as AuditAccess
  const panel = ({ audit }: Reading): HTMLElement =>
    restrictionsPanel({
      audit,
      provider: card.provider ?? '',
      resource,
      choice: restricting,
      save: async (chosen, restriction) => {
        const { acknowledged } = await provider.restrict(chosen, restriction)
        await refresh(acknowledged ? words().saved : texts.pending)
      },
    })
  if (reading.cards.length === 1) return panel(reading)
  // A wallet's audit does not say at which provider a restriction was set.
  const waiting = notice('loading')
  void read([card])
    .then(panel, () => notice('failed'))
    .then((ready) => waiting.replaceWith(ready))
  return waiting
}
