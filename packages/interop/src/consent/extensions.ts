// The terms that our own receipts put in extensions.
import type { Terms } from '@ptn/consent'
import { EXTENDED_TERMS, EXTENSION } from '../write/consent/terms.ts'
import type { Element } from './element.ts'
import type { Context } from './options.ts'

export const UNKNOWN_MODIFIER = 'A modifier extension changes the meaning, and this one is not known.'

const MAX_EXTENSIONS = 512

const VALUE_OF: Record<(typeof EXTENDED_TERMS)[keyof typeof EXTENDED_TERMS], (extension: Element) => unknown> = {
  text: (extension) => exactText(extension, 'valueString'),
  list: (extension) => exactText(extension, 'valueString'),
  sets: (extension) => extension.all('extension').map((field) => exactText(field, 'valueString')),
  number: (extension) => Number(extension.text('valueDecimal')),
  flag(extension) {
    const text = extension.text('valueBoolean')
    return text === 'true' || (text === 'false' ? false : extension.refuse('It must be true or false.'))
  },
}

/** The values are checked later, with the rest of the terms. */
export function extendedTermsOf(provision: Element, context: Context): Partial<Terms> {
  const terms: Record<string, unknown> = {}
  for (const place of ['modifierExtension', 'extension']) {
    const extensions = provision.all(place)
    if (extensions.length > MAX_EXTENSIONS) provision.refuse(`The limit is ${MAX_EXTENSIONS} in one provision.`, place)
    for (const extension of extensions) {
      const url = extension.text('url')
      const [name, kind] = Object.entries(EXTENDED_TERMS).find(([each]) => url === EXTENSION + each) ?? []
      if (name && kind) {
        const value = VALUE_OF[kind](extension)
        if (kind === 'list' || kind === 'sets') terms[name] = [...((terms[name] ?? []) as unknown[]), value]
        else terms[name] = name in terms ? extension.refuse('There must be only one.') : value
      } else if (place === 'extension') context.note(`${extension.path} is not known, and is not evaluated.`)
      else extension.refuse(UNKNOWN_MODIFIER)
    }
  }
  return terms
}

/** What a receipt of ours says was recorded from paper stays so. No signature comes with a file. */
export function methodOf(consent: Element, context: Context): 'paper' | 'import' {
  let method: 'paper' | 'import' = 'import'
  for (const extension of consent.all('extension')) {
    const url = extension.text('url')
    if (url === `${EXTENSION}method` && extension.text('valueString') === 'paper') method = 'paper'
    if (!url?.startsWith(EXTENSION)) context.note(`${extension.path} is not known, and is not evaluated.`)
  }
  return method
}

/** The reverse of `toExact`. */
export function exactText(parent: Element, name: string): string {
  const text = parent.text(name) ?? parent.refuse('It is missing.', name)
  try {
    return text.startsWith('"') ? JSON.parse(text) : text
  } catch {
    return parent.refuse('It starts with a quote, and is no JSON string.', name)
  }
}
