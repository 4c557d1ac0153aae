import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Parser, Store, type Term } from 'n3'
import { formatAudit } from '../packages/interop/src/write/index.ts'

const PROV = 'http://www.w3.org/ns/prov#'
const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#'
const RDFS = 'http://www.w3.org/2000/01/rdf-schema#'
const OWL = 'http://www.w3.org/2002/07/owl#'

/** Holds an export with every kind of entry against the W3C's ontology. Returns the number of PROV terms in it. */
export async function checkProvTerms(folder: string): Promise<number> {
  // Resolved at run time, which keeps test code out of the type check.
  const { variedAudit } = await import(import.meta.resolve('../packages/interop/test/write/audits.ts'))
  return checkTerms(formatAudit(variedAudit(), 'turtle'), readFileSync(join(folder, 'vocab', 'prov-o.ttl'), 'utf8'))
}

/** Stricter than OWL: a node has to be given the class that a domain or range would imply. */
export function checkTerms(turtle: string, ontologyTurtle: string): number {
  const graph: Store = new Store(new Parser().parse(turtle))
  const ontology: Store = new Store(new Parser().parse(ontologyTurtle))
  const about = (term: Term, property: string): Term[] => ontology.getObjects(term, property, null)
  const isA = (term: Term, kind: string): boolean => about(term, `${RDF}type`).some(({ value }) => value === OWL + kind)
  const lineOf = (kind: Term): Term[] => [kind, ...about(kind, `${RDFS}subClassOf`).flatMap(lineOf)]
  const itemsOf = (list: Term): Term[] => [...about(list, `${RDF}first`), ...about(list, `${RDF}rest`).flatMap(itemsOf)]
  const classesOf = (node: Term): Term[] =>
    node.termType === 'Literal' ? [node.datatype] : graph.getObjects(node, `${RDF}type`, null).flatMap(lineOf)
  const belongs = (node: Term, kind: Term): boolean =>
    [kind, ...about(kind, `${OWL}unionOf`).flatMap(itemsOf)].some((one) => classesOf(node).some((it) => it.equals(one)))

  const used = new Set<string>()
  for (const { subject, predicate, object } of graph.getQuads(null, null, null, null)) {
    if (object.value.startsWith(PROV) && predicate.value === `${RDF}type`) {
      used.add(object.value)
      assert.ok(isA(object, 'Class'), `${object.value} is no class`)
      for (const other of lineOf(object).flatMap((kind) => about(kind, `${OWL}disjointWith`)))
        assert.ok(!belongs(subject, other), `${object.value} is disjoint with ${other.value}`)
    }
    if (!predicate.value.startsWith(PROV)) continue
    used.add(predicate.value)
    const kind = object.termType === 'Literal' ? 'DatatypeProperty' : 'ObjectProperty'
    assert.ok(isA(predicate, kind), `${predicate.value} is no ${kind}`)
    for (const [end, node] of [
      ['domain', subject],
      ['range', object],
    ] as const) {
      for (const required of about(predicate, RDFS + end))
        assert.ok(belongs(node, required), `${node.value} is outside the ${end} of ${predicate.value}`)
    }
  }
  return used.size
}
