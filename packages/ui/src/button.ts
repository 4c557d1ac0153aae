// The script that a page includes:
//
//   <script src="/audit/button.js" defer></script>
//   <ptn-audit resource="/patients/1/conditions/2" label="Asthma"></ptn-audit>
//
// Without `resource`, the button audits everything about the signed-in subject. With `badge`, it audits as the page
// loads, and shows how much is new. On a page with several providers' data, `route="/star/audit/"` says where this
// item's provider has mounted its `auditRoute`.
//
// It only draws the button. The rest is fetched from beside it, when someone reaches for the button.
import type { Target } from './audit.ts'
import { baseSheet } from './base-style.ts'
import { h, setChildren } from './dom.ts'
import { EYE, glyph, SPINNER } from './glyph.ts'
import { column, countedIn, type Language, languageOf } from './languages.ts'
import { BUTTON_TABLE } from './texts/button.ts'

// Known only while the script first runs, and never to a module, which gets the usual place.
const scriptUrl = document.currentScript?.getAttribute('src') ?? '/audit/button.js'

/** Badges take turns, so that a page full of them does not run into a gateway's rate limit. */
let counting: Promise<void> = Promise.resolve()
/** Fired when a dialog closes: what it showed is no longer new to any button. */
const looks = new EventTarget()

function loadAudit(): Promise<typeof import('./audit.ts')> {
  return import('./audit.ts')
}

class AuditButton extends HTMLElement {
  static readonly observedAttributes = ['resource', 'label', 'lang', 'badge']
  readonly #root = this.attachShadow({ mode: 'open' })
  readonly #button = h('button', { type: 'button', class: 'audit', part: 'button', 'aria-haspopup': 'dialog' })
  readonly #alert = h('div', { role: 'alert' })
  #news = 0
  #isOpening = false
  #isWaitingToCount = false

  constructor() {
    super()
    this.#root.adoptedStyleSheets = [baseSheet]
    this.#root.append(this.#button, this.#alert)
    this.#button.addEventListener('click', () => this.#open())
    for (const type of ['pointerenter', 'focus']) this.#button.addEventListener(type, () => loadAudit().catch(() => {}))
  }

  connectedCallback(): void {
    looks.addEventListener('look', this.#recount)
    this.#draw()
    this.#count()
  }

  disconnectedCallback(): void {
    looks.removeEventListener('look', this.#recount)
  }

  attributeChangedCallback(name: string): void {
    if (name === 'resource' || name === 'badge') {
      this.#news = 0
      this.#count()
    }
    this.#draw()
  }

  get #resource(): string | undefined {
    return this.getAttribute('resource') ?? undefined
  }

  get #target(): Target {
    const route = this.getAttribute('route')?.replace(/\/?$/, '/')
    return { route: new URL(route ?? scriptUrl, document.baseURI), resource: this.#resource }
  }

  get #language(): Language {
    return languageOf(this.closest('[lang]')?.getAttribute('lang') ?? document.documentElement.lang)
  }

  get #label(): string {
    return this.getAttribute('label') || (this.#resource ?? column(BUTTON_TABLE.everything, this.#language))
  }

  #draw(): void {
    const language = this.#language
    const texts = column(BUTTON_TABLE, language)
    const news = this.#news
    const badge = h('span', { class: 'badge', part: 'badge', 'aria-hidden': 'true' }, String(news))
    const icon = this.#isOpening ? glyph('spinner', SPINNER) : glyph('eye', EYE)
    setChildren(this.#button, icon, texts.audit, news > 0 && badge)
    this.#button.lang = language
    this.#alert.lang = language
    // All buttons on a page have one name, so a screen reader needs this to tell them apart.
    this.#button.setAttribute(
      'aria-description',
      this.#label + (news > 0 ? `, ${countedIn(language, texts.news, news)}` : ''),
    )
  }

  readonly #recount = (): void => {
    if (this.#news > 0) this.#count()
  }

  #count(): void {
    if (this.#isWaitingToCount || !this.hasAttribute('badge')) return
    this.#isWaitingToCount = true
    counting = counting.then(async () => {
      this.#isWaitingToCount = false
      if (!this.isConnected) return
      const news = await loadAudit()
        .then(({ countNews }) => countNews(this.#target))
        .catch(() => 0)
      this.#news = this.hasAttribute('badge') ? news : 0
      this.#draw()
    })
  }

  async #open(): Promise<void> {
    if (this.#isOpening) return
    this.#isOpening = true
    setChildren(this.#alert)
    this.#draw()
    try {
      const { openAudit } = await loadAudit()
      const dialog = await openAudit(this.#root, this.#target, this.#label, this.#language)
      dialog.addEventListener('close', () => looks.dispatchEvent(new Event('look')))
    } catch {
      setChildren(this.#alert, column(BUTTON_TABLE.notLoaded, this.#language))
    }
    this.#isOpening = false
    this.#draw()
  }
}

if (!customElements.get('ptn-audit')) customElements.define('ptn-audit', AuditButton)
