// The page `agent` of a provider's audit route: a field agent's key, and the form that invites a guardian.
import type { AgentFile } from '@ptn/consent'
import type { Membership } from '@ptn/core'
import { explain, task } from '../consent/controls.ts'
import { type Child, fill, h, quoted } from '../dom.ts'
import { spoken, texts } from '../language.ts'
import { AGENT_TABLE } from '../texts/agent.ts'
import { callout } from '../views/controls.ts'
import { agentIn, currentAgent, removeAgent, setAgent } from './agent-file.ts'
import { agentForm } from './agent-form.ts'
import { agentPanel, startPanel } from './agent-panel.ts'
import { fetchMembers, onLink, prepare, show } from './shell.ts'

const words = spoken(AGENT_TABLE)
const isPrepared = prepare()

function draw(members: Membership, done?: string, trouble?: Child): void {
  const agent = currentAgent()
  const change = (next: AgentFile | undefined, message: string): void => {
    if (next) setAgent(next)
    else removeAgent()
    draw(members, message)
  }
  const { title, intro, yourKey } = words()
  if (!agent) {
    show({ title, intro, done, content: [trouble, startPanel(change)] })
    return
  }
  const form = agentForm(agent, members)
  const panel = h('details', {}, h('summary', {}, yourKey), agentPanel(agent, members, change))
  panel.open = !form || done !== undefined
  show({ title, intro, done, content: [trouble, panel, form ?? callout('plain', 'lock', h('p', {}, words().noPower))] })
}

async function open(link: string): Promise<void> {
  await isPrepared
  const members = await fetchMembers().catch((error: unknown) => {
    const trouble = callout('bad', 'warning', explain(error, words().unreachable))
    show({ title: words().title, content: task(texts.checkAgain, () => open(link), trouble) })
  })
  if (!members) return
  try {
    const given = agentIn(link)
    // A link must not overwrite the only copy of a kept key.
    if (given) setAgent(given, { isPassing: true })
    // A stranger's key could be taken for one's own, and be given one's delegations.
    const caution = given && h('p', {}, fill(words().fromLink, { name: quoted(given.name) }))
    draw(members, undefined, caution && callout('warn', 'lock', caution))
  } catch (error) {
    draw(members, undefined, callout('bad', 'warning', explain(error)))
  }
}

onLink(open)
