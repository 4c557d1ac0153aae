// Keeps a reader's place while what they are reading is redrawn. An element with a `data-key` is the same thing as the
// one that had that key before.

const CONTROLS = 'button, summary, input, textarea'

function keyedIn(content: HTMLElement): Map<string | undefined, HTMLElement> {
  const elements = Array.from(content.querySelectorAll<HTMLElement>('[data-key]'))
  return new Map(elements.map((element) => [element.dataset.key, element]))
}

function controlsOf(element: HTMLElement): HTMLElement[] {
  return [element, ...Array.from(element.querySelectorAll<HTMLElement>(CONTROLS))]
}

export function keepingPlace(content: HTMLElement, redraw: () => void): void {
  const scroller = content.closest('dialog') ? content : document.documentElement
  const { scrollTop } = scroller
  const edge = Math.max(0, content.getBoundingClientRect().top)
  const before = [...keyedIn(content)].map(([key, element]) => ({
    key,
    element,
    top: element.getBoundingClientRect().top,
  }))
  const focused = (content.getRootNode() as Document | ShadowRoot).activeElement as HTMLElement | null
  const hadFocus = focused && content.contains(focused)
  const owner = focused?.closest<HTMLElement>('[data-key]')
  const index = owner && focused ? controlsOf(owner).indexOf(focused) : -1

  redraw()

  const after = keyedIn(content)
  for (const { key, element } of before) {
    if (element.hasAttribute('open')) after.get(key)?.setAttribute('open', '')
  }
  if (hadFocus) {
    const heir = after.get(owner?.dataset.key)
    const next = focused.isConnected ? focused : ((heir && controlsOf(heir)[index]) ?? content)
    if (!next.matches(`${CONTROLS}, select`)) next.tabIndex = -1
    next.focus({ preventScroll: true })
  }
  if (scrollTop === 0) return
  scroller.scrollTop = scrollTop
  const anchor = before.find(({ key, top }) => top > edge && after.has(key))
  const top = after.get(anchor?.key)?.getBoundingClientRect().top
  if (anchor && top !== undefined) scroller.scrollTop += top - anchor.top
}
