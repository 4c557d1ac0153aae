// The page at which a person joins a platform's research registry, with a wallet and no account, and uploads their data.
import { aboutPlatform, inspectRegistry, isOwnCardAt, newCardAt, Participant } from '@ptn/client/research'
import type { About } from '@ptn/consent/research'
import { type AuditAccess, PtnError } from '@ptn/core'
import { baseSheet } from '../base-style.ts'
import { type Child, h, moveFocusTo, quoted, setChildren, sheetOf } from '../dom.ts'
import { download } from '../download.ts'
import { styleSheet } from '../styles.ts'
import { button, callout, checkbox } from '../views/controls.ts'
import { outletWith } from '../views/warning.ts'
import { addCards, addRecoveryFiles, currentWallet, isKept, setKept, walletWarning } from '../wallet-store.ts'
import { failure, panel, task } from './controls.ts'
import { standingPanel } from './standing.ts'

const STEPS = [
  'You make a wallet, join, and enter your data.',
  'A research centre asks for people, who are drawn at random.',
  'If you are drawn, you choose what it gets and for how long, or you say no.',
]

const address = new URL('.', location.href)

function cardAt(about: About): AuditAccess | undefined {
  return currentWallet().cards.findLast((each) => isOwnCardAt(about, each))
}

function saveRecoveryFile(): void {
  download('wallet', 'json', JSON.stringify(currentWallet(), null, 2))
}

function startPanel(about: About): Child {
  const chooser = h('input', { type: 'file', accept: '.json,application/json', hidden: '' })
  const alert = outletWith(walletWarning())
  const open = async (): Promise<void> => {
    const files = [...(chooser.files ?? [])]
    // Or choosing the same file again would not be a change.
    chooser.value = ''
    await addRecoveryFiles(files)
    if (cardAt(about)) return draw('The recovery file is open.')
    throw new PtnError('not-found', 'That wallet has no card of yours from this platform. Make a wallet to join.')
  }
  chooser.addEventListener('change', () => open().catch((error: unknown) => setChildren(alert, failure(error))))
  const start = async (): Promise<void> => {
    addCards([await newCardAt(address)])
    saveRecoveryFile()
    await draw('Your wallet is made, and its recovery file is among your downloads.')
  }
  const choose = button('Use a recovery file', () => chooser.click())
  const steps = STEPS.map((step) => h('li', {}, step))
  return [
    panel('How it works', h('ol', {}, steps)),
    panel(
      'Start with a wallet',
      task('Make a wallet', start, h('p', {}, 'It holds keys that are made on this device. We ask for no name.')),
    ),
    panel('Been here before?', h('div', { class: 'row' }, choose), chooser, alert),
  ]
}

function optInPanel(participant: Participant, { centres }: About): Child {
  const join = (): Promise<void> => participant.optIn().then(() => draw('You have joined the registry.'))
  const list = centres.map(({ name }) => h('li', {}, quoted(name)))
  return panel(
    'Join the registry',
    task(
      'Join',
      join,
      h('p', {}, 'These research centres can then ask for people, who are drawn at random:'),
      h('ul', {}, list),
      h('p', {}, 'None gets your data until you approve its request. You can leave at any time, in your wallet.'),
    ),
  )
}

function uploadPanel(participant: Participant, { fields }: About, isFirst: boolean): Child {
  const rows = fields.map(({ name, label = name }) => ({ name, label, input: h('input', { autocomplete: 'off' }) }))
  const send = async (): Promise<void> => {
    await participant.upload(Object.fromEntries(rows.map(({ name, input }) => [name, input.value.trim() || null])))
    await draw('Your data is saved. If a research centre draws you, its request will wait in your wallet.')
  }
  const form = task(
    'Sign and send',
    send,
    h('p', {}, 'Your device signs a fingerprint of each answer, so that a centre can tell if it was altered.'),
    isFirst ? undefined : h('p', {}, 'An answer that you leave empty is removed.'),
    rows.map(({ label, input }) => h('label', { class: 'field' }, quoted(label), input)),
  )
  // The platform shows nobody the earlier answers, and an empty form would look as if they were lost.
  return panel('Your data', isFirst ? form : h('details', {}, h('summary', {}, 'Replace all your answers'), form))
}

function walletPanel(): Child {
  const alert = outletWith(walletWarning())
  const keep = checkbox('Keep the wallet in this browser (not on a shared computer)', isKept(), (isWanted) => {
    try {
      setKept(isWanted)
      setChildren(alert)
    } catch (error) {
      keep.input.checked = isKept()
      setChildren(alert, failure(error))
    }
  })
  return panel(
    'Your wallet',
    h('p', {}, 'Requests arrive in ', h('a', { href: 'wallet' }, 'your wallet'), ', which also shows every read.'),
    h('p', {}, 'Keep the recovery file safe. Without an account, it is the only way back to your data.'),
    keep.row,
    alert,
    h('div', { class: 'row' }, button('Download the recovery file', saveRecoveryFile)),
  )
}

async function panelsFor(about: About): Promise<Child> {
  const card = cardAt(about)
  if (!card) return startPanel(about)
  const participant = new Participant(card, about, address)
  const panels = await inspectRegistry(card).then(
    (found) =>
      found.isOptedIn
        ? [standingPanel(found), uploadPanel(participant, about, !found.current)]
        : optInPanel(participant, about),
    retry,
  )
  return [panels, walletPanel()]
}

/** Not by reloading, which would lose a wallet that is not kept. */
function retry(error: unknown): Child {
  return task('Try again', () => draw(), failure(error))
}

async function draw(done?: string): Promise<void> {
  const said = done && callout('good', 'tick', done)
  const content = await aboutPlatform(address).then(
    async (about) => [
      h('p', { class: 'lead' }, 'Share your data for research through ', quoted(about.name), ', under a pseudonym.'),
      said,
      h('div', {}, await panelsFor(about)),
    ],
    retry,
  )
  const heading = h('h1', {}, document.title)
  setChildren(document.body, h('main', { class: 'sheet' }, h('div', { class: 'stack opening' }, heading, content)))
  if (said) moveFocusTo(said)
}

document.adoptedStyleSheets = [
  baseSheet,
  styleSheet,
  sheetOf('a { color: var(--plain) } ol { padding-left: 24px } .opening { padding: var(--gutter) }'),
]
await draw()
