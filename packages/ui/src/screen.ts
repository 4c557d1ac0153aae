import type { Audit } from '@ptn/client'
import type { CheckResult, Query, Reading } from './check.ts'
import { type Child, h, moveFocusTo, setChildren } from './dom.ts'
import { type Filter, NO_FILTER } from './filter.ts'
import { icon } from './icons.ts'
import { type Texts, texts } from './language.ts'
import { Ledger } from './ledger.ts'
import { glance, look } from './news.ts'
import { loadPart, parts } from './parts.ts'
import { keepingPlace } from './place.ts'
import type { ProviderLink } from './provider-link.ts'
import { emptinessOf, standingOf } from './standing.ts'
import { attempt, button, callout, outlet } from './views/controls.ts'
import type { Send } from './views/conversation.ts'
import { type HistoryPanel, historyPanel } from './views/history-panel.ts'
import { notice } from './views/notice.ts'
import { Progress } from './views/progress.ts'
import { verification } from './views/verification.ts'

export interface ScreenOptions {
  /** What is being audited, in words. */
  label: string
  resource?: string | undefined
  /** Without one, the screen only reads. With one, the first card of a reading is that provider's. */
  provider?: ProviderLink
  /** The tab to begin with. */
  tab?: Tab | undefined
  /** Must not reject. */
  check(query: Query): Promise<CheckResult>
}

/** What a part gets to draw its tab with. */
export interface TabContext extends ScreenOptions {
  reading: Reading
  /** Changed in place, so that it outlasts the tab. */
  restricting: { resource: string }
  refresh(done: string): Promise<void>
  showAll(): unknown
  showHistory(filter: Filter): void
}

/** What the part for downloads gets. */
export interface ReportContext extends ScreenOptions {
  whole(): Promise<Audit>
  /** For the choice of formats. */
  place: HTMLElement
  alert: HTMLElement
}

export type Tab = keyof Texts['tabs']
type Shown = Reading & { ledger: Ledger }

function isPreview({ audit }: Reading): boolean {
  return standingOf(audit) === 'unfinished'
}

/** An audit and all that can be done with it, in two parts for a dialog or a page to place. */
export class Screen {
  readonly tabs: HTMLElement = h('div', { class: 'tabs' })
  readonly content: HTMLElement
  readonly #options: ScreenOptions
  // Screen readers announce what arrives here. The panel stays outside it: it can be long.
  readonly #status = h('div', { class: 'stack', role: 'status', 'aria-atomic': 'false' })
  readonly #progress = new Progress()
  readonly #trouble = h('div', { class: 'trouble' })
  readonly #panel = h('div')
  readonly #alert = outlet()
  readonly #again = button(texts.checkAgain, () => this.#again.ariaDisabled === 'true' || this.refresh())
  readonly #formats = h('div', { class: 'formats' })
  readonly #downloads = [
    this.#reportButton([icon('download'), texts.report.download], 'saveReport'),
    this.#reportButton(texts.report.formats, 'toggleFormats'),
  ]
  readonly #tabButtons = new Map<Tab, HTMLElement>()
  readonly #news = new Set<string>()
  readonly #filter: Filter = { ...NO_FILTER }
  readonly #restricting = { resource: '' }
  #tab: Tab
  #shown: Shown | undefined
  #history: HistoryPanel | undefined
  #checks = 0
  #checking: Promise<void> | undefined
  /** Once every entry has been asked for: the time up to which uses were summarised before. */
  #unfoldedThrough: string | undefined

  constructor(options: ScreenOptions) {
    this.#options = options
    this.#tab = options.tab ?? 'history'
    const tabs: Tab[] = ['history', 'overview', 'consents']
    if (options.provider) tabs.push('restrictions', 'wallet')
    for (const tab of tabs)
      this.#tabButtons.set(
        tab,
        button(texts.tabs[tab], () => this.#open(tab)),
      )
    this.tabs.append(...this.#tabButtons.values())
    const body = h('div', { class: 'body' }, this.#status, this.#progress.element, this.#trouble, this.#panel)
    const foot = h(
      'div',
      { class: 'foot' },
      h('small', {}, texts.limits),
      h('div', { class: 'row' }, this.#downloads, this.#again),
      this.#formats,
      this.#alert,
    )
    this.content = h('div', { class: 'content' }, body, foot)
  }

  /** Audits anew. `done` says what the subject has just changed. */
  refresh(done?: string): Promise<void> {
    const said = done && callout('good', 'tick', done)
    this.#progress.hide()
    this.#show(undefined, said, notice('loading'))
    if (said) moveFocusTo(this.#status)
    this.#checking = this.#check(said)
    return this.#checking
  }

  /** Reads what the summary stands for, while what is on screen stays. */
  readonly #showAll = async (): Promise<void> => {
    await this.#checking
    const summary = this.#shown?.audit.summary
    if (summary && this.#again.ariaDisabled !== 'true') {
      this.#unfoldedThrough = summary.last
      keepingPlace(this.content, () => this.#progress.show(0))
      this.#checking = this.#check(null)
    }
    await this.#checking
  }

  async #check(said: Child): Promise<void> {
    const turn = ++this.#checks
    // What nobody was shown must still be new next time.
    const isWanted = (): boolean => turn === this.#checks && this.content.isConnected
    const onPreview = (preview: Reading): void => {
      if (!isWanted()) return
      for (const id of glance(this.#unsummarised(preview))) this.#news.add(id)
      this.#progress.show(preview.audit.entries.length)
      this.#show(preview, said)
    }
    this.#again.ariaDisabled = 'true'
    const result = await this.#options.check({
      isWhole: this.#unfoldedThrough !== undefined,
      onPreview: this.#shown ? undefined : onPreview,
      onProgress: (verified) => isWanted() && this.#progress.count(verified),
    })
    // If it fails, the history says so in that part's place.
    if ('audit' in result && (result.audit.summary || result.audit.retracted.length > 0))
      await loadPart('summary').catch(() => {})
    if (!isWanted()) return
    keepingPlace(this.content, () => {
      this.#progress.hide()
      if ('audit' in result) {
        for (const id of look(this.#unsummarised(result))) this.#news.add(id)
        this.#show(result, said, verification(result.audit))
      } else this.#show(undefined, said, notice(result.obstacle, result.detail))
    })
    this.#again.ariaDisabled = 'false'
  }

  /** A use that was in the summary is no news when it is listed. */
  #unsummarised(reading: Reading): Reading {
    const entries = reading.audit.entries.filter(
      ({ time, verdict }) =>
        time > (this.#unfoldedThrough ?? '') || verdict === 'violation' || verdict === 'break-glass',
    )
    return { ...reading, audit: { ...reading.audit, entries } }
  }

  #show(reading: Reading | undefined, ...status: Child[]): void {
    const before = this.#shown
    if (reading) before?.ledger.update(reading.audit)
    this.#shown = reading && { ...reading, ledger: before?.ledger ?? new Ledger(reading.audit, this.#news) }
    for (const each of [...this.#downloads, this.#formats]) each.hidden = !reading
    setChildren(this.#status, status)
    const waiting = reading?.audit.notices.filter((each) => each.status === 'pending').length
    setChildren(
      this.#tabButtons.get('consents') as HTMLElement,
      texts.tabs.consents,
      !!waiting && h('span', { class: 'badge', 'aria-hidden': 'true' }, String(waiting)),
    )
    // A fuller audit leaves a form alone.
    const isForm =
      this.#tab === 'wallet' ||
      ((this.#tab === 'restrictions' || this.#tab === 'consents') && before && !isPreview(before))
    if (!(before && reading && isForm)) this.#draw()
  }

  #open(tab: Tab): void {
    this.#tab = tab
    this.#history = undefined
    this.#status.querySelector('.callout')?.remove()
    this.#draw()
    this.#tabButtons.get(tab)?.focus()
    this.content.scrollTo(0, 0)
  }

  #draw(): void {
    const [shown, tab] = [this.#shown, this.#tab]
    for (const [each, element] of this.#tabButtons) element.ariaCurrent = String(each === tab)
    const isAboutEntries = tab === 'history' || tab === 'overview'
    setChildren(this.#trouble, shown && isAboutEntries && this.#keyTrouble(shown))
    const instead = shown && this.#noticeFor(shown, tab)
    if (!shown || instead) {
      this.#history = undefined
      setChildren(this.#panel, instead)
    } else if (tab !== 'history') setChildren(this.#panel, this.#part(shown, tab))
    else if (this.#history) this.#history.redraw()
    else {
      this.#history = this.#historyOf(shown)
      setChildren(this.#panel, this.#history.content)
    }
  }

  /** What stands in for a tab that has nothing to show. */
  #noticeFor(shown: Shown, tab: Tab): Child {
    const { audit } = shown
    if (tab === 'wallet') return null
    // Its warnings rest on all who have treated the subject, and a consent's status on all that was filed.
    if (tab === 'restrictions' || tab === 'consents') return isPreview(shown) && notice('loading')
    const others = tab === 'history' ? audit.erased.length + audit.erasureRequests.length + audit.retracted.length : 0
    const isEmpty = audit.entries.length + others === 0 && !audit.summary
    return isEmpty && notice(isPreview(shown) ? 'loading' : emptinessOf(audit))
  }

  #part(reading: Reading, tab: Exclude<Tab, 'history'>): Child {
    const part = parts[tab]
    if (part) {
      const { adoptedStyleSheets: sheets } = this.content.getRootNode() as ShadowRoot
      if (!sheets.includes(part.sheet)) sheets.push(part.sheet)
      return part.tab({
        ...this.#options,
        reading,
        restricting: this.#restricting,
        refresh: (done) => this.refresh(done),
        showAll: this.#showAll,
        showHistory: (filter) => {
          Object.assign(this.#filter, filter)
          this.#open('history')
        },
      })
    }
    const waiting = h('div', { 'aria-live': 'polite' }, notice('loading'))
    loadPart(tab).then(
      () => waiting.isConnected && this.#draw(),
      () => setChildren(waiting, notice('notLoaded')),
    )
    return waiting
  }

  /** The two problems that subjects can mend themselves are not left behind the verification line. */
  #keyTrouble({ audit }: Shown): Child {
    const code = (['key-replaced', 'needs-wallet'] as const).find((each) =>
      audit.problems.some((problem) => problem.code === each),
    )
    const resolve =
      this.#options.provider && button(texts.resolve, () => this.#open('wallet'), { 'data-key': 'resolve' })
    return code && callout('warn', 'lock', texts.problems[code], resolve && h('div', {}, resolve))
  }

  #historyOf(first: Shown): HistoryPanel {
    const { provider } = this.#options
    const { ledger } = first
    // The panel outlasts the audit that it began with.
    const auditor = (): Reading['auditor'] => (this.#shown ?? first).auditor
    const send: Send | undefined =
      provider &&
      (async ({ id, organization }, kind, text) => {
        const posting = await auditor().write({ entry: id, kind, text })
        const accepted = await provider.send(posting)
        ledger.add({ ...posting.message, replyTo: null, organization, agent: null })
        return accepted
      })
    const evidence = (ids: string[]): string => auditor().evidence(ids)
    return historyPanel({ ledger, filter: this.#filter, send, evidence, showAll: this.#showAll })
  }

  #reportButton(label: Child, work: 'saveReport' | 'toggleFormats'): HTMLElement {
    const whole = (): Promise<Audit> => this.#whole()
    return button(label, (self) =>
      attempt(self, this.#alert, async () =>
        (await loadPart('report'))[work]({ ...this.#options, whole, place: this.#formats, alert: this.#alert }, self),
      ),
    )
  }

  /** A file is never made of a preview or a summary. */
  async #whole(): Promise<Audit> {
    await this.#showAll()
    const shown = this.#shown
    if (!shown || isPreview(shown) || shown.audit.summary) throw new Error('There is no full audit to report.')
    return shown.audit
  }
}
