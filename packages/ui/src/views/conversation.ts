import type { AuditEntry, AuditMessage } from '@ptn/client'
import { type Child, fill, h, quoted, setChildren } from '../dom.ts'
import type { Use } from '../history.ts'
import { icon } from '../icons.ts'
import { texts } from '../language.ts'
import type { Ledger } from '../ledger.ts'
import { loadPart } from '../parts.ts'
import type { Accepted } from '../provider-link.ts'
import { attempt, button, outlet } from './controls.ts'
import { when, who } from './phrases.ts'

type Kind = 'question' | 'flag'

/** Also adds the message to the ledger. */
export type Send = (entry: AuditEntry, kind: Kind, text: string) => Promise<Accepted>

/** What was said about a use so far. */
function thread(use: Use, ledger: Ledger): Child {
  const messages = use.flatMap((entry) => ledger.messagesOn(entry))
  const answered = new Set(messages.map(({ replyTo }) => replyTo))
  return messages.map((message) =>
    h(
      'div',
      { class: 'message', 'data-tone': message.kind === 'answer' ? 'plain' : 'muted' },
      h('div', {}, speaker(message)),
      message.text && h('blockquote', {}, quoted(message.text)),
      h(
        'small',
        {},
        when(message.time),
        message.kind !== 'answer' && !answered.has(message.id) && ` · ${texts.messages.waiting}`,
      ),
    ),
  )
}

function speaker({ kind, agent, organization }: AuditMessage): Child {
  if (kind !== 'answer') return h('strong', {}, texts.messages[kind].said)
  return fill(texts.messages.answered, { who: agent ? who(agent, organization) : quoted(organization) })
}

/** The thread, and a row of what can be done next. Without `send`, that is only `more`. */
export function conversation(use: Use, ledger: Ledger, send: Send | undefined, more: Child): Child {
  const [entry] = use
  const said = h('div', { class: 'stack' }, thread(use, ledger))
  const [draft, alert] = [h('div'), outlet()]

  const compose = (kind: Kind, opener: HTMLElement, sendMessage: Send): Promise<void> => {
    const deliver = async (text: string): Promise<Accepted> => {
      const accepted = await sendMessage(entry, kind, text)
      setChildren(said, thread(use, ledger))
      return accepted
    }
    return attempt(opener, alert, async () =>
      (await loadPart('draft')).compose(draft, opener, { kind, organization: entry.organization, send: deliver }),
    )
  }

  const opener = (kind: Kind): Child => {
    const { short, action } = texts.messages[kind]
    const label = [icon(kind === 'flag' ? 'flag' : 'speech'), short]
    return send && button(label, (self) => compose(kind, self, send), { 'aria-label': action, title: action })
  }
  return [said, h('div', { class: 'actions' }, opener('question'), opener('flag'), more), draft, alert]
}
