// Parts of sentences that several views share.
import type { AuditEntry, Breach } from '@ptn/client'
import type { Action, Outcome } from '@ptn/core'
import { type Child, fill, h, listed, quoted } from '../dom.ts'
import { dates, purposeInWords, texts } from '../language.ts'

export function when(time: string): HTMLElement {
  return h('time', { datetime: time }, dates().format(new Date(time)))
}

export function agentName({ id, name }: AuditEntry['agent'], isProgram = false): Child {
  if (name?.trim()) return quoted(name)
  return id === 'anonymous' ? texts.anonymous : fill(isProgram ? texts.program : texts.unnamed, { id: quoted(id) })
}

export function who(agent: AuditEntry['agent'], organization: string, isProgram = false): Child {
  return fill(agent.role ? texts.agentWithRole : texts.agent, {
    name: h('strong', {}, agentName(agent, isProgram)),
    role: agent.role && quoted(agent.role),
    organization: quoted(organization),
  })
}

export function deed(agent: Child, action: Action | 'receive', what: Child, outcome: Outcome): Child {
  const verb = texts.actions[action]
  return fill(texts.outcomes[outcome], { who: agent, did: fill(verb.did, { what }), do: fill(verb.do, { what }) })
}

export function span({ first, last }: { first: string; last: string }): string {
  return dates({ dateStyle: 'medium' }).formatRange(new Date(first), new Date(last))
}

export function brokenRule({ setBy, clause, allowed }: Extract<Breach, { setBy: 'provider' | 'subject' }>): Child {
  const names = clause === 'purposes' ? allowed.map(purposeInSentence) : allowed
  const rule =
    allowed.length === 0 ? texts.breaches.nobody : fill(texts.rules[clause], { allowed: listed(names.map(quoted)) })
  return fill(texts.breaches[setBy], { rule })
}

export function purposeInSentence(code: string): string {
  const words = purposeInWords(code)
  return words === code ? code : words.charAt(0).toLowerCase() + words.slice(1)
}
