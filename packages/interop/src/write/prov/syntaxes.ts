import { type Graph, PREFIXES, type Value } from './graph.ts'

/** Its context is inside it, so that reading it fetches nothing. */
export function toJsonLd({ nodes }: Graph): string {
  const graph = [...nodes].map(([id, { types, properties }]) => ({
    '@id': id,
    '@type': oneOrList([...types]),
    ...Object.fromEntries([...properties].map(([property, values]) => [property, oneOrList([...values.values()])])),
  }))
  return `${JSON.stringify({ '@context': PREFIXES, '@graph': graph })}\n`
}

export function toTurtle({ nodes }: Graph): string {
  const prefixes = Object.entries(PREFIXES).map(([prefix, iri]) => `@prefix ${prefix}: <${iri}> .\n`)
  const blocks = [...nodes].map(([id, { types, properties }]) => {
    const lines = [...properties].map(
      ([property, values]) => `${property} ${[...values.values()].map(term).join(', ')}`,
    )
    return `\n${term({ '@id': id })}\n  ${[`a ${[...types].join(', ')}`, ...lines].join(' ;\n  ')} .\n`
  })
  return prefixes.join('') + blocks.join('')
}

function oneOrList<T>(values: T[]): T | T[] {
  return values.length === 1 ? (values[0] as T) : values
}

/** JSON's strings, whole numbers and booleans are Turtle's too. */
function term(value: Value): string {
  if (typeof value !== 'object') return JSON.stringify(value)
  if ('@value' in value) return `${JSON.stringify(value['@value'])}^^${value['@type']}`
  return value['@id'].startsWith('_:') ? value['@id'] : `<${value['@id']}>`
}
