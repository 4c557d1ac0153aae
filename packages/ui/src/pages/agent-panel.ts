// An agent's key and delegations.
import { type AgentFile, type Mandate, mandatesOf, newAgent } from '@ptn/consent'
import type { Membership } from '@ptn/core'
import { explain, task } from '../consent/controls.ts'
import { fieldNames, termWords } from '../consent/words.ts'
import { type Child, h, listed, quoted } from '../dom.ts'
import { download } from '../download.ts'
import { icon } from '../icons.ts'
import { purposeInWords, spoken, texts } from '../language.ts'
import { AGENT_TABLE } from '../texts/agent.ts'
import { WALLET_TABLE } from '../texts/wallet.ts'
import { attempt, button, checkbox } from '../views/controls.ts'
import { facts, item } from '../views/item.ts'
import { when } from '../views/phrases.ts'
import { outletWith } from '../views/warning.ts'
import {
  agentWarning,
  isAgentKept,
  isAgentStored,
  keepAgent,
  publicKeyOf,
  readAgent,
  withDelegations,
} from './agent-file.ts'
import { copyField, textField } from './fields.ts'
import { site } from './shell.ts'

type OnChange = (agent: AgentFile | undefined, message: string) => void

const words = spoken(AGENT_TABLE)
const walletWords = spoken(WALLET_TABLE)

function save(agent: AgentFile): void {
  download('agent', 'json', JSON.stringify(agent, null, 2))
}

function fileButton(label: string, alert: HTMLElement, take: (file: File) => Promise<void>): Child {
  const chooser = h('input', { type: 'file', accept: '.json,application/json', hidden: '' })
  const control = button(label, () => chooser.click())
  chooser.addEventListener('change', () => {
    const file = chooser.files?.[0]
    // Or choosing the same file again would not be a change.
    chooser.value = ''
    if (file) void attempt(control, alert, () => take(file), explain)
  })
  return [control, chooser]
}

export function startPanel(onChange: OnChange): HTMLElement {
  const name = textField(words().name)
  const create = (): void => {
    const agent = newAgent(site.network, name.value())
    // At once, since the new key is nowhere else.
    save(agent)
    onChange(agent, words().created)
  }
  return task(words().create, create, [outletWith(agentWarning()), name.row], (alert) =>
    fileButton(words().load, alert, async (file) => onChange(await readAgent(file), words().loaded)),
  )
}

export function agentPanel(agent: AgentFile, members: Membership, onChange: OnChange): HTMLElement {
  const alert = outletWith(agentWarning())
  const keep = checkbox(walletWords().keep, isAgentKept(), async (checked) => {
    await attempt(keep.input, alert, () => keepAgent(checked), explain)
    keep.input.checked = isAgentKept()
    remover.textContent = removal()
  })
  const removal = (): string => (isAgentStored() ? walletWords().remove : words().close)
  const remove = (): void => onChange(undefined, isAgentStored() ? words().removed : words().closed)
  const remover = button(removal(), (self) => attempt(self, alert, remove, explain))
  const add = async (file: File): Promise<void> => onChange(await withDelegations(agent, file, members), words().added)
  const mandates = mandatesOf(agent).map((mandate) => mandateItem(mandate, members))
  return h(
    'div',
    { class: 'box stack wallet' },
    h('strong', {}, quoted(agent.name)),
    copyField(words().publicKey, publicKeyOf(agent), words().publicKeyHint),
    mandates.length > 0 && h('ol', { class: 'history', 'aria-label': words().delegations }, mandates),
    h('div', {}, keep.row, h('small', {}, walletWords().keepHint)),
    alert,
    h(
      'div',
      { class: 'row' },
      fileButton(words().add, alert, add),
      button([icon('download'), words().download], () => save(agent)),
      remover,
    ),
    h('small', {}, words().secret),
  )
}

function mandateItem({ root, chain: [own] }: Mandate, members: Membership): Child {
  if (!own) return null
  const { powers, purposes, fields, expires } = own
  const collects = powers.includes('collect')
  return item(
    ['confirmed', 'plain'],
    h('strong', {}, quoted(members.namesOf(root)[0])),
    facts(
      [words().may, listed(powers.map((power) => words().powers[power]))],
      [
        texts.facts.why,
        collects && (purposes ? listed(purposes.map((code) => quoted(purposeInWords(code)))) : termWords().anyPurpose),
      ],
      [texts.facts.what, collects && fieldNames(fields)],
      [termWords().facts.until, when(expires)],
    ),
  )
}
