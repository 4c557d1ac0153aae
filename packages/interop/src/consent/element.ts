// A part of a resource that knows its path. Unlike a log, a consent is read strictly: what is skipped could be a limit.
import { PtnError } from '@ptn/core'

export class Unsupported extends PtnError {
  readonly element: string

  constructor(element: string, reason: string) {
    super('invalid-input', reason)
    this.element = element
  }
}

export class Element {
  readonly value: unknown
  readonly path: string

  constructor(value: unknown, path: string) {
    this.value = value
    this.path = path
  }

  refuse(reason: string, name?: string): never {
    throw new Unsupported(name ? `${this.path}.${name}` : this.path, reason)
  }

  all(name: string): Element[] {
    return this.#values(name).map((value, n) => new Element(value, `${this.path}.${name}[${n}]`))
  }

  /** From XML, every child comes in a list. */
  one(name: string): Element | undefined {
    const [value, ...more] = this.#values(name)
    if (more.length > 0) this.refuse('There must be only one.', name)
    return value === undefined ? undefined : new Element(value, `${this.path}.${name}`)
  }

  text(name: string): string | undefined {
    const value = this.one(name)?.value
    if (value === undefined) return undefined
    const text = typeof value === 'object' ? '' : String(value).trim()
    if (text.includes('\ufffd') && name !== 'display' && name !== 'title')
      this.refuse('It holds a character that could not be decoded. Set --encoding, or correct it.', name)
    return text || this.refuse('It must have a value.', name)
  }

  /** The code that a CodeableConcept has in this system. */
  codeIn(system: string): string | undefined {
    const codings = this.all('coding').filter((coding) => coding.text('system') === system)
    const [code, ...others] = new Set(codings.map((coding) => coding.text('code')))
    return others.length > 0 ? this.refuse('It has several codes of one system.') : code
  }

  /** Refuses any other child. `why` has the reasons for those that R4 has and we do not support. */
  allow(names: readonly string[], why: Record<string, string> = {}): void {
    for (const key of Object.keys(this.#children())) {
      // In JSON, `_end` holds the extensions of `end`, and may stand in for its value.
      const name = key.replace(/^_/, '')
      if (['id', 'extension', 'fhir_comments'].includes(name) || this.#values(key).length === 0) continue
      if (!names.includes(name))
        this.refuse(
          Object.hasOwn(why, name) ? (why[name] as string) : 'It is not supported here in FHIR R4.',
          name.slice(0, 64),
        )
      if (this.#values(name).length === 0) this.refuse('It must have a value.', name)
    }
  }

  #children(): Record<string, unknown> {
    const { value } = this
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value)
    return isObject ? (value as Record<string, unknown>) : this.refuse('It must be an element with children.')
  }

  #values(name: string): unknown[] {
    return [this.#children()[name] ?? []].flat()
  }
}
