// A field agent's form. It makes an invitation on this device, and sends nothing: the guardian hands that in.
import { linkTo } from '@ptn/client/consent'
import { type AgentFile, ask, invite, type Mandate, mandatesOf } from '@ptn/consent'
import type { Membership } from '@ptn/core'
import { task } from '../consent/controls.ts'
import { type Child, fill, h, moveFocusTo, quoted, setChildren, withoutControls } from '../dom.ts'
import { spoken } from '../language.ts'
import { AGENT_TABLE } from '../texts/agent.ts'
import { button, callout, select } from '../views/controls.ts'
import { type Asking, askingFields, requiredDay } from './asking.ts'
import { copyField, textField } from './fields.ts'
import { qrCode } from './qr-code.ts'
import { site } from './shell.ts'

const words = spoken(AGENT_TABLE)

/** Undefined if the agent may not associate guardians at this provider. */
export function agentForm(agent: AgentFile, members: Membership): HTMLElement | undefined {
  const associating = mandatesOf(agent, 'associate').find(({ root }) => root === site.home)
  if (!associating) return undefined
  const [subject, guardian, ward] = [textField(words().subject), textField(words().guardian), textField(words().ward)]
  const until = requiredDay(words().guardianUntil)
  const request = requestChoice(mandatesOf(agent, 'collect'), members)
  const place = h('div')

  const make = async (): Promise<void> => {
    const about = { subject: subject.value(), guardian: guardian.value(), ward: ward.value(), expires: until.time() }
    const asking = request.chosen()
    const asked = asking && ask(asking.mandate, { ...asking.notice(), home: associating.root, subject: about.subject })
    const link = await linkTo(site.address, invite(associating, about, { gateways: site.gateways, asked }))
    const heading = h('h2', {}, fill(words().ready, { guardian: quoted(about.guardian), ward: quoted(about.ward) }))
    setChildren(
      place,
      h('div', { class: 'stack' }, heading, handOver(link), h('div', { class: 'row' }, button(words().next, next))),
    )
    moveFocusTo(heading)
  }
  /** The request stays filled in, since it is the same for the next family. */
  const next = (): void => {
    for (const { input } of [subject, guardian, ward]) input.value = ''
    setChildren(place, form)
    subject.input.focus()
  }
  const heading = h('h2', {}, fill(words().invite, { organization: quoted(members.namesOf(associating.root)[0]) }))
  const form = task(words().make, make, [heading, subject.row, ward.row, guardian.row, until.row, request.element])
  place.append(form)
  return place
}

function requestChoice(
  mandates: readonly Mandate[],
  members: Membership,
): { element: Child; chosen(): Asking | undefined } {
  const all = mandates.map(askingFields)
  const place = h('div', { class: 'stack' }, all[0]?.fields)
  const options = mandates.map(({ root, chain }, n): [string, string] => {
    const hasNamesake = mandates.some((other, m) => m !== n && other.root === root)
    const name = members.namesOf(root)[0] + (hasNamesake ? ` (${chain[0]?.fields?.join(', ') ?? n + 1})` : '')
    return [String(n), withoutControls(name)]
  })
  const choice = select([...options, ['none', words().nobody]], '0', (n) => setChildren(place, all[Number(n)]?.fields))
  return {
    element:
      all.length > 0 &&
      h('div', { class: 'stack request' }, h('label', { class: 'field' }, words().askFor, choice), place),
    chosen: () => all[Number.parseInt(choice.value, 10)],
  }
}

function handOver(link: string): Child {
  const code = qrCode(link, words().qrCode)
  return [
    h('p', {}, code ? words().scan : words().tooLong),
    code,
    copyField(words().link, link, words().linkHint),
    callout('warn', 'lock', h('p', {}, words().linkSecret)),
  ]
}
