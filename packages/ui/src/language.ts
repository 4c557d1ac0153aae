import { fallsUnder } from '@ptn/core'
import { Failure } from './failure.ts'
import { type Column, column, countedIn, type Language, type Table } from './languages.ts'
import english from './texts/english.ts'

export type Texts = typeof english

const LOADERS: Record<Language, () => Promise<Texts>> = {
  en: async () => english,
  de: async () => (await import('./texts/german.ts')).default,
}

// One audit is on screen at a time, so its language is set here once and not handed to every view.
export let language: Language = 'en'
export let texts: Texts = english
const formats = new Map<string, Intl.DateTimeFormat>()

export async function speak(next: Language): Promise<void> {
  texts = await LOADERS[next]().catch(() => Promise.reject(new Failure('notLoaded')))
  language = next
  formats.clear()
}

export function reword(next: Texts): void {
  texts = next
}

/** For a table that comes with a part. The function gives its texts in the language of the moment. */
export function spoken<T extends Table>(table: T): () => Column<T> {
  return () => column(table, language)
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
  return countedIn(language, template, count)
}

/** A rare code gets the words of the nearest broader one. Another system's is shown as it is. */
export function purposeInWords(code: string | null): string {
  if (!code) return texts.notStated
  if (Object.hasOwn(texts.purposes, code)) return texts.purposes[code as keyof Texts['purposes']]
  const broader = Object.keys(texts.purposes).findLast((each) => fallsUnder(code, each))
  return broader ? `${purposeInWords(broader)} (${code})` : code
}
