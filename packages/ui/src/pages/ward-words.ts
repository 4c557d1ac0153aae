import { reword, spoken, type Texts, texts } from '../language.ts'
import { WARD_TABLE } from '../texts/ward.ts'

const words = spoken(WARD_TABLE)

let own: Texts | undefined

/** A guardian is not the "you" who set a rule or asked a question. */
export function speakOf(whom: 'reader' | 'ward'): void {
  own ??= texts
  const { breaches, messages } = own
  const { rule, asked, flagged } = words()
  const ofWard = {
    breaches: { ...breaches, subject: rule },
    messages: {
      ...messages,
      question: { ...messages.question, said: asked },
      flag: { ...messages.flag, said: flagged },
    },
  }
  reword(whom === 'ward' ? { ...own, ...ofWard } : own)
}
