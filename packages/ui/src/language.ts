import { fallsUnder } from '@ptn/core'
import { LANGUAGES, type Row, TABLE, type Table } from './texts.ts'

type Column<T> = T extends Row ? string : { [Key in keyof T]: Column<T[Key]> }
export type Language = (typeof LANGUAGES)[number]
export type Texts = Column<typeof TABLE>

export function column<T extends Table | Row>(table: T, language: Language): Column<T> {
  if (Array.isArray(table)) return table[LANGUAGES.indexOf(language)] as Column<T>
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => [key, column<Row>(value, language)]),
  ) as Column<T>
}

const COLUMNS = LANGUAGES.map((each) => column(TABLE, each))

export function textsIn(language: Language): Texts {
  return COLUMNS[LANGUAGES.indexOf(language)] as Texts
}

/** The first of these tags that we have texts for, or else English. */
export function languageOf(...tags: string[]): Language {
  return tags.flatMap((tag) => LANGUAGES.filter((each) => each === tag.toLowerCase().split('-')[0]))[0] ?? 'en'
}

// One audit is on screen at a time, so its language is set here once and not handed to every view.
export let language: Language = 'en'
export let texts: Texts = textsIn(language)
const formats = new Map<string, Intl.DateTimeFormat>()

export function speak(next: Language): void {
  language = next
  texts = textsIn(next)
  formats.clear()
}

/** In the reader's own habits, as long as they are in the language of the texts around them. */
export function dates(
  options: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' },
): Intl.DateTimeFormat {
  const key = JSON.stringify(options)
  const format =
    formats.get(key) ??
    new Intl.DateTimeFormat(navigator.languages.find((tag) => tag.split('-')[0] === language) ?? language, options)
  formats.set(key, format)
  return format
}

export function counted(template: string, count: number): string {
  const [one = '', many = one] = template.split('|')
  return (count === 1 ? one : many).replace('{count}', count.toLocaleString(language))
}

/** A rare code gets the words of the nearest broader one. Another system's is shown as it is. */
export function purposeInWords(code: string | null): string {
  if (!code) return texts.notStated
  if (Object.hasOwn(texts.purposes, code)) return texts.purposes[code as keyof Texts['purposes']]
  const broader = Object.keys(texts.purposes).findLast((each) => fallsUnder(code, each))
  return broader ? `${purposeInWords(broader)} (${code})` : code
}
