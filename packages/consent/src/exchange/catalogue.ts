// An exchange's definitions. Only its serialiser's count, so nobody else can take a name, and none ever changes.
import { getOrCreate, PtnError } from '@ptn/core'
import { isSameName } from './constraint.ts'
import type { Definition, OfType } from './messages.ts'

type Fixed = OfType<'policy' | 'table' | 'collection'>

export class Catalogue {
  readonly serialiser: string
  /** By kind and name. A name with rival definitions has none: nobody could tell which of them others go by. */
  readonly #fixed = new Map<string, Fixed | 'rivals'>()
  readonly #addresses = new Map<string, OfType<'address'>>()

  constructor(serialiser: string) {
    this.serialiser = serialiser
  }

  add(writer: string, definition: Definition): void {
    if (definition.type === 'address') {
      if (definition.time > (this.#addresses.get(writer)?.time ?? '')) this.#addresses.set(writer, definition)
    } else if (writer === this.serialiser) {
      getOrCreate(this.#fixed, keyOf(definition), () => definition)
      if (this.conflictsWith(definition)) this.#fixed.set(keyOf(definition), 'rivals')
    }
  }

  conflictsWith(definition: Fixed): boolean {
    const known = this.#fixed.get(keyOf(definition))
    return known !== undefined && JSON.stringify(known) !== JSON.stringify(definition)
  }

  get policy(): OfType<'policy'> | undefined {
    return this.#find('policy', '')
  }

  table(name: string): OfType<'table'> | undefined {
    return this.#find('table', name)
  }

  collection(name: string): OfType<'collection'> | undefined {
    return this.#find('collection', name)
  }

  all<Type extends Fixed['type']>(type: Type): OfType<Type>[] {
    return [...this.#fixed.values()].filter(
      (each): each is Fixed & OfType<Type> => each !== 'rivals' && each.type === type,
    )
  }

  /** For a name as a person typed it. */
  called<Type extends 'table' | 'collection'>(type: Type, name: string): OfType<Type> {
    const all = this.all(type) as OfType<'table' | 'collection'>[]
    const found = all.find((each) => isSameName(each.name, name))
    if (found) return found as OfType<Type>
    if (this.#fixed.has(keyOf({ type, name })))
      throw new PtnError('refused', `The ${type} ${name} has rival definitions. Define one with another name.`)
    const names = all.map((each) => each.name).join(', ')
    throw new PtnError(
      'not-found',
      `There is no ${type} ${name}. ${names ? `There are ${names}.` : 'Define it first.'}`,
    )
  }

  isMember(organization: string, collection: string): boolean {
    return this.collection(collection)?.members.includes(organization) ?? false
  }

  get participants(): string[] {
    const members = this.all('collection').flatMap((collection) => collection.members)
    return [...new Set([this.serialiser, ...(this.policy?.endorsers ?? []), ...members])]
  }

  addressOf(organization: string): string | undefined {
    return this.#addresses.get(organization)?.url
  }

  /** By its exact name. */
  #find<Type extends Fixed['type']>(type: Type, name: string): OfType<Type> | undefined {
    const found = this.#fixed.get(keyOf({ type, name }))
    return found === 'rivals' || (found && 'name' in found && found.name !== name) ? undefined : (found as OfType<Type>)
  }
}

function keyOf({ type, name = '' }: { type: string; name?: string }): string {
  return `${type} ${name.toLowerCase()}`
}
