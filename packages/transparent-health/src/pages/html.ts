// Markup comes only from template literals in our source. Whatever else is put into them is escaped.

type Fragment = Html | string | false | undefined | readonly Fragment[]

class Html {
  readonly #markup: string

  constructor(markup: string) {
    this.#markup = markup
  }

  toString(): string {
    return this.#markup
  }
}

export type { Html }

/** Values may stand in text and in quoted attributes. */
export function html(markup: TemplateStringsArray, ...values: Fragment[]): Html {
  return new Html(String.raw({ raw: markup }, ...values.map(render)))
}

function render(value: Fragment): string {
  if (!value) return ''
  if (value instanceof Html) return value.toString()
  if (typeof value === 'string') return value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
  return value.map(render).join('')
}
