import type { AuditAccess } from '@ptn/core'
import { type CheckResult, type Reading, read } from './check.ts'
import { type Child, h, moveFocusTo, setChildren } from './dom.ts'
import { download } from './download.ts'
import { type Filter, NO_FILTER } from './filter.ts'
import { icon } from './icons.ts'
import { type Texts, texts } from './language.ts'
import { Ledger } from './ledger.ts'
import { look } from './news.ts'
import type { ProviderLink } from './provider-link.ts'
import { reportOf } from './report.ts'
import { emptinessOf } from './standing.ts'
import { button, callout } from './views/controls.ts'
import type { Send } from './views/conversation.ts'
import { flowPicture } from './views/flow-picture.ts'
import { historyPanel } from './views/history-panel.ts'
import { notice } from './views/notice.ts'
import { restrictionsPanel } from './views/restrictions-panel.ts'
import { timelineChart } from './views/timeline-chart.ts'
import { verification } from './views/verification.ts'
import { walletPanel } from './views/wallet-panel.ts'

export interface ScreenOptions {
  /** What is being audited, in words. */
  label: string
  resource?: string | undefined
  /** Without one, the screen only reads. With one, the first card of a reading is that provider's. */
  provider?: ProviderLink
  /** Must not reject. */
  check(): Promise<CheckResult>
}

type Tab = keyof Texts['tabs']
type Shown = Reading & { ledger: Ledger }

/** An audit and all that can be done with it, in two parts for a dialog or a page to place. */
export class Screen {
  readonly tabs: HTMLElement = h('div', { class: 'tabs' })
  readonly content: HTMLElement
  readonly #options: ScreenOptions
  // Screen readers announce what arrives here. The panel stays outside it: it can be long.
  readonly #status = h('div', { class: 'stack', role: 'status', 'aria-atomic': 'false' })
  readonly #panel = h('div')
  readonly #again = button(texts.checkAgain, () => this.#again.ariaDisabled === 'true' || this.refresh())
  readonly #report = button([icon('download'), texts.report.download], () => this.#saveReport())
  readonly #tabButtons = new Map<Tab, HTMLElement>()
  readonly #news = new Set<string>()
  readonly #filter: Filter = { ...NO_FILTER }
  readonly #restricting = { resource: '' }
  #tab: Tab = 'history'
  #shown: Shown | undefined
  #checks = 0

  constructor(options: ScreenOptions) {
    this.#options = options
    const tabs: Tab[] = options.provider ? ['history', 'overview', 'restrictions', 'wallet'] : ['history', 'overview']
    for (const tab of tabs)
      this.#tabButtons.set(
        tab,
        button(texts.tabs[tab], () => this.#open(tab)),
      )
    this.tabs.append(...this.#tabButtons.values())
    const body = h('div', { class: 'body' }, this.#status, this.#panel)
    const foot = h(
      'div',
      { class: 'foot' },
      h('small', {}, texts.limits),
      h('div', { class: 'row' }, this.#report, this.#again),
    )
    this.content = h('div', { class: 'content' }, body, foot)
  }

  /** Audits anew. `done` says what the subject has just changed. */
  async refresh(done?: string): Promise<void> {
    const turn = ++this.#checks
    const said = done && callout('good', 'tick', done)
    this.#again.ariaDisabled = 'true'
    this.#show(undefined, said, notice('loading'))
    if (said) moveFocusTo(this.#status)
    const result = await this.#options.check()
    // What nobody was shown must still be new next time.
    if (turn !== this.#checks || !this.content.isConnected) return
    if ('audit' in result) {
      for (const id of look(result)) this.#news.add(id)
      this.#show({ ...result, ledger: new Ledger(result.audit, this.#news) }, said, verification(result.audit))
    } else this.#show(undefined, said, notice(result.obstacle, result.detail))
    this.#again.ariaDisabled = 'false'
  }

  #show(shown: Shown | undefined, ...status: Child[]): void {
    this.#shown = shown
    this.#report.hidden = !shown
    setChildren(this.#status, status)
    this.#draw()
  }

  #open(tab: Tab): void {
    this.#tab = tab
    this.#status.querySelector('.callout')?.remove()
    this.#draw()
    this.#tabButtons.get(tab)?.focus()
    this.content.scrollTo(0, 0)
  }

  #draw(): void {
    for (const [tab, element] of this.#tabButtons) element.ariaCurrent = String(tab === this.#tab)
    setChildren(this.#panel, this.#shown && this.#panelOf(this.#shown))
  }

  #panelOf(shown: Shown): Child {
    const { provider } = this.#options
    if (provider && this.#tab === 'wallet') return this.#wallet(shown, provider)
    if (provider && this.#tab === 'restrictions') return this.#restrictions(shown, provider)
    const { audit } = shown
    const others = this.#tab === 'history' ? audit.erased.length + audit.erasureRequests.length : 0
    if (audit.entries.length + others === 0) return [this.#keyTrouble(shown), notice(emptinessOf(audit))]
    return [this.#keyTrouble(shown), this.#tab === 'history' ? this.#history(shown) : this.#overview(shown)]
  }

  /** The two problems that subjects can mend themselves are not left behind the verification line. */
  #keyTrouble({ audit }: Shown): Child {
    const code = (['key-replaced', 'needs-wallet'] as const).find((each) =>
      audit.problems.some((problem) => problem.code === each),
    )
    const resolve = this.#options.provider && button(texts.resolve, () => this.#open('wallet'))
    return (
      code &&
      h('div', { class: 'trouble' }, callout('warn', 'lock', texts.problems[code], resolve && h('div', {}, resolve)))
    )
  }

  #history({ ledger, auditor }: Shown): Child {
    const { provider } = this.#options
    const send: Send | undefined =
      provider &&
      (async ({ id, organization }, kind, text) => {
        const posting = await auditor.write({ entry: id, kind, text })
        const accepted = await provider.send(posting)
        ledger.add({ ...posting.message, replyTo: null, organization, agent: null })
        return accepted
      })
    return historyPanel({ ledger, filter: this.#filter, send, evidence: (ids) => auditor.evidence(ids) })
  }

  #overview({ audit: { entries } }: Shown): Child {
    const timeline = timelineChart(entries, (period) => {
      Object.assign(this.#filter, NO_FILTER, { period })
      this.#open('history')
    })
    return [timeline, flowPicture(entries)].map((part) => h('div', { class: 'stack panel' }, part))
  }

  #restrictions(shown: Shown, provider: ProviderLink): Child {
    const card = shown.cards[0] as AuditAccess
    const panel = ({ audit }: Reading): HTMLElement =>
      restrictionsPanel({
        audit,
        provider: card.provider ?? '',
        resource: this.#options.resource,
        choice: this.#restricting,
        save: async (resource, restriction) => {
          const { acknowledged } = await provider.restrict(resource, restriction)
          await this.refresh(acknowledged ? texts.restrictions.saved : texts.pending)
        },
      })
    if (shown.cards.length === 1) return panel(shown)
    // A wallet's audit does not say at which provider a restriction was set.
    const waiting = notice('loading')
    void read([card])
      .then(panel, () => notice('failed'))
      .then((ready) => waiting.replaceWith(ready))
    return waiting
  }

  #wallet({ audit, cards }: Shown, provider: ProviderLink): Child {
    const card = cards[0] as AuditAccess
    const claims = audit.claims.filter(({ organization }) => cards.length === 1 || organization === card.provider)
    return h(
      'div',
      { class: 'stack panel' },
      h('h3', {}, texts.wallet.title),
      walletPanel((done) => this.refresh(done), { card, claims, claim: () => provider.claim() }),
    )
  }

  #saveReport(): void {
    if (this.#shown) download('audit-report', 'html', reportOf(this.#shown.ledger, this.#options.label))
  }
}
