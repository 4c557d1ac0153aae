// HTML in which whatever is filled in is text, unless it was made here.

export class Markup {
  readonly source: string

  constructor(source: string) {
    this.source = source
  }
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[]

/** Control characters, and those with which a text could reverse the words around it. */
const UNPRINTABLE = /[^\P{Cc}\t\n\r]|[\p{Cs}\u202a-\u202e\u2066-\u2069]/gu

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((source, part, n) => source + render(contents[n - 1]) + part))
}

/** Text that someone else wrote. */
export function quoted(text: string): Markup {
  return html`<bdi>${text}</bdi>`
}

export function listed(texts: readonly string[]): Content {
  return texts.map((text, n) => [n > 0 && ', ', quoted(text)])
}

/** Fills the `{slots}` of one of our texts. */
export function fill(template: string, slots: Record<string, Content>): Content {
  return template.split(/\{(\w+)\}/).map((part, n) => (n % 2 === 0 ? part : slots[part]))
}

/** A line under a cell's main text, if there is a value for it. */
export function aside(name: string, value: Content): Content {
  return value ? html`<small>${name}: ${value}</small>` : null
}

export function table(columns: readonly [heading: string, widthPercent: number][], rows: readonly Content[][]): Markup {
  const head = columns.map(([heading, width]) => html`<th scope="col" style="width:${width}%">${heading}</th>`)
  const row = (cells: Content[]): Markup =>
    html`<tr>${cells.map((cell, n) => html`<td data-heading="${columns[n]?.[0]}">${cell}</td>`)}</tr>\n`
  return html`<table><thead><tr>${head}</tr></thead>\n<tbody>${rows.map(row)}</tbody></table>\n`
}

function render(content: Content): string {
  if (content instanceof Markup) return content.source
  if (Array.isArray(content)) return content.map(render).join('')
  if (content === false || content === null || content === undefined) return ''
  return String(content)
    .replace(UNPRINTABLE, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
