// Texts are written in tables, each as [English, German]. `{name}` is a slot, so each language orders a sentence its
// own way. `one|many` are the two forms of a text with a `{count}`.

const LANGUAGES = ['en', 'de'] as const

export type Language = (typeof LANGUAGES)[number]
export type Row = [english: string, german: string]
export interface Table {
  [key: string]: Row | Table
}
export type Column<T> = T extends Row ? string : { [Key in keyof T]: Column<T[Key]> }

export function column<T extends Table | Row>(table: T, language: Language): Column<T> {
  if (Array.isArray(table)) return table[LANGUAGES.indexOf(language)] as Column<T>
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => [key, column<Row>(value, language)]),
  ) as Column<T>
}

/** The first of these tags that we have texts for, or else English. */
export function languageOf(...tags: string[]): Language {
  return tags.flatMap((tag) => LANGUAGES.filter((each) => each === tag.toLowerCase().split('-')[0]))[0] ?? 'en'
}

export function countedIn(language: Language, template: string, count: number): string {
  const [one = '', many = one] = template.split('|')
  return (count === 1 ? one : many).replace('{count}', count.toLocaleString(language))
}
