// As much of RDF as an audit needs.
import { getOrCreate } from '@ptn/core'
import { NAMESPACE } from '../namespace.ts'

export const PREFIXES = {
  prov: 'http://www.w3.org/ns/prov#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  ptn: `${NAMESPACE}term:`,
}

export type Term = `${keyof typeof PREFIXES}:${string}`
export interface Node {
  '@id': string
}
/** As JSON-LD spells it. */
export type Value = Node | { '@value': string; '@type': Term } | string | number | boolean

export interface Description {
  types: Set<Term>
  /** Each property's values, by their JSON. */
  properties: Map<string, Map<string, Value>>
}

export class Graph {
  readonly nodes: Map<string, Description> = new Map()

  /** Adds to what is known of a node, and returns it. */
  describe(node: Node, types: Term[], properties: Record<Term, Value | null | undefined> = {}): Node {
    const known = getOrCreate(this.nodes, node['@id'], (): Description => ({ types: new Set(), properties: new Map() }))
    for (const type of types) known.types.add(type)
    for (const [property, given] of Object.entries(properties)) {
      if (given === null || given === undefined) continue
      const value = typeof given === 'string' ? wellFormed(given) : given
      getOrCreate(known.properties, property, () => new Map()).set(JSON.stringify(value), value)
    }
    return node
  }
}

/** A node of ours. Its IRI is valid whatever the parts are, and differs if they do. */
export function named(kind: string, ...parts: string[]): Node {
  const escaped = (part: string): string =>
    part.replace(/\p{Cs}|\P{Cs}+/gu, (run) =>
      wellFormed(run) === run ? encodeURIComponent(run) : `+${run.charCodeAt(0).toString(16)}`,
    )
  return { '@id': [NAMESPACE + kind, ...parts.map(escaped)].join(':') }
}

export function dateTime(time: string): Value {
  return { '@value': time, '@type': 'xsd:dateTime' }
}

function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\ufffd')
}
