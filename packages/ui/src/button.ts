// The script that a page includes:
//
//   <script src="/audit/button.js" defer></script>
//   <ptn-audit resource="/patients/1/conditions/2" label="Asthma"></ptn-audit>
//
// Without `resource`, the button audits everything about the signed-in subject. On a page that shows several
// providers' data, `route="/star/audit/"` says where this item's provider has mounted its `auditRoute`.
import { checkAsSignedIn } from './check.ts'
import { openDialog } from './dialog.ts'
import { h } from './dom.ts'
import { icon } from './icons.ts'
import { styleSheet } from './styles.ts'
import { texts } from './texts.ts'

// Known only while the script first runs, and never to a module, which gets the usual place.
const scriptUrl = document.currentScript?.getAttribute('src') ?? '/audit/button.js'

class AuditButton extends HTMLElement {
  static readonly observedAttributes = ['resource', 'label']
  readonly #root = this.attachShadow({ mode: 'open' })
  readonly #button = h(
    'button',
    { type: 'button', class: 'audit', part: 'button', lang: texts.language, 'aria-haspopup': 'dialog' },
    icon('eye'),
    texts.audit,
  )

  constructor() {
    super()
    this.#root.adoptedStyleSheets = [styleSheet]
    this.#root.append(this.#button)
    this.#button.addEventListener('click', () => this.#open())
    this.#describe()
  }

  attributeChangedCallback(): void {
    this.#describe()
  }

  get #resource(): string | undefined {
    return this.getAttribute('resource') ?? undefined
  }

  get #label(): string {
    return this.getAttribute('label') || (this.#resource ?? texts.everything)
  }

  /** All buttons on a page have one name, so a screen reader needs this to tell them apart. */
  #describe(): void {
    this.#button.setAttribute('aria-description', this.#label)
  }

  #open(): void {
    const resource = this.#resource
    const route = this.getAttribute('route')?.replace(/\/?$/, '/')
    const accessUrl = new URL('access', new URL(route ?? scriptUrl, document.baseURI))
    openDialog(this.#root, { label: this.#label, check: () => checkAsSignedIn(accessUrl, resource) })
  }
}

if (!customElements.get('ptn-audit')) customElements.define('ptn-audit', AuditButton)
