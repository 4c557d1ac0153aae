// The script that a page includes:
//
//   <script src="/audit/button.js" defer></script>
//   <ptn-audit resource="/patients/1/conditions/2" label="Asthma"></ptn-audit>
//
// Without `resource`, the button audits everything about the signed-in subject. With `badge`, it audits as the page
// loads, and shows how much is new. On a page with several providers' data, `route="/star/audit/"` says where this
// item's provider has mounted its `auditRoute`.
import { type CheckResult, check } from './check.ts'
import { openDialog } from './dialog.ts'
import { h, setChildren } from './dom.ts'
import { icon } from './icons.ts'
import { counted, type Language, languageOf, speak, textsIn } from './language.ts'
import { unseen } from './news.ts'
import { ProviderLink } from './provider-link.ts'
import { styleSheet } from './styles.ts'
import { cardsFor } from './wallet-store.ts'

// Known only while the script first runs, and never to a module, which gets the usual place.
const scriptUrl = document.currentScript?.getAttribute('src') ?? '/audit/button.js'

/** Badges take turns, so that a page full of them does not run into a gateway's rate limit. */
let counting: Promise<void> = Promise.resolve()
/** Fired when a dialog closes: what it showed is no longer new to any button. */
const looks = new EventTarget()

class AuditButton extends HTMLElement {
  static readonly observedAttributes = ['resource', 'label', 'lang', 'badge']
  readonly #root = this.attachShadow({ mode: 'open' })
  readonly #button = h('button', { type: 'button', class: 'audit', part: 'button', 'aria-haspopup': 'dialog' })
  #news = 0
  #isWaitingToCount = false

  constructor() {
    super()
    this.#root.adoptedStyleSheets = [styleSheet]
    this.#root.append(this.#button)
    this.#button.addEventListener('click', () => this.#open())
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

  get #provider(): ProviderLink {
    const route = this.getAttribute('route')?.replace(/\/?$/, '/')
    return new ProviderLink(new URL(route ?? scriptUrl, document.baseURI))
  }

  get #language(): Language {
    return languageOf(this.closest('[lang]')?.getAttribute('lang') ?? document.documentElement.lang)
  }

  get #label(): string {
    return this.getAttribute('label') || (this.#resource ?? textsIn(this.#language).everything)
  }

  #draw(): void {
    const { audit, counts } = textsIn(this.#language)
    const news = this.#news
    const badge = h('span', { class: 'badge', part: 'badge', 'aria-hidden': 'true' }, String(news))
    setChildren(this.#button, icon('eye'), audit, news > 0 && badge)
    this.#button.lang = this.#language
    // All buttons on a page have one name, so a screen reader needs this to tell them apart.
    this.#button.setAttribute('aria-description', this.#label + (news > 0 ? `, ${counted(counts.news, news)}` : ''))
  }

  #check(resource: string | undefined): Promise<CheckResult> {
    return check(async () => cardsFor(await this.#provider.access(), resource), resource)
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
      const result = await this.#check(this.#resource)
      this.#news = 'audit' in result && this.hasAttribute('badge') ? unseen(result).length : 0
      this.#draw()
    })
  }

  #open(): void {
    const resource = this.#resource
    speak(this.#language)
    const dialog = openDialog(this.#root, {
      label: this.#label,
      resource,
      provider: this.#provider,
      check: () => this.#check(resource),
    })
    dialog.addEventListener('close', () => looks.dispatchEvent(new Event('look')))
  }
}

if (!customElements.get('ptn-audit')) customElements.define('ptn-audit', AuditButton)
