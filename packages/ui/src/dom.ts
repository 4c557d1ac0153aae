// Everything on screen is built from nodes. No string is ever parsed as markup.

export type Child = Node | string | false | null | undefined | readonly Child[]

/** With these, a text could break out of its isolation and reverse the sentence around it. */
const BIDI_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  append(element, children)
  return element
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
  append(element, children)
  return element
}

export function setChildren(parent: Element, ...children: Child[]): void {
  parent.replaceChildren()
  append(parent, children)
}

/** Text that someone else wrote. */
export function quoted(text: string): HTMLElement {
  return h('bdi', {}, withoutControls(text))
}

export function withoutControls(text: string): string {
  return text.replace(BIDI_CONTROLS, '')
}

export function listed(items: readonly Child[]): Child[] {
  return items.map((item, index) => [index > 0 && ', ', item])
}

/** For something that is no control, so that the keyboard has a place to go on from. */
export function moveFocusTo(element: HTMLElement): void {
  element.tabIndex = -1
  element.focus()
}

/** Fills the `{slots}` in one of our texts. What is filled in is never searched for slots. */
export function fill(template: string, slots: Record<string, Child>): Child[] {
  return template.split(/\{(\w+)\}/).map((part, index) => (index % 2 === 0 ? part : slots[part]))
}

/** Constructed, because a strict content security policy forbids style elements. */
export function sheetOf(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(css)
  return sheet
}

export function append(parent: Element, child: Child): void {
  if (typeof child === 'string' || child instanceof Node) parent.append(child)
  else if (child) for (const each of child) append(parent, each)
}
