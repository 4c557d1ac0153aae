import jsonld from 'jsonld'
import { Parser, Store } from 'n3'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { checkTerms } from '../../../../scripts/prov-terms.ts'
import { formatAudit } from '../../src/write/index.ts'
import { AWKWARD, audit, entry, entryOf, journey, variedAudit } from './audits.ts'

const PROV = 'http://www.w3.org/ns/prov#'
const LABEL = 'http://www.w3.org/2000/01/rdf-schema#label'
const OURS = 'urn:provenance-network:'
const parsed = (given) => new Parser({ format: 'text/turtle' }).parse(formatAudit(given, 'turtle'))

/** Gives the values at the end of a path from an entry. `^` goes backwards. */
function walkerOf(entries) {
  const store = new Store(parsed(audit(entries)))
  const step = (nodes, name) =>
    nodes.flatMap((node) =>
      name.startsWith('^')
        ? store.getSubjects(PROV + name.slice(1), node, null)
        : store.getObjects(node, name === 'label' ? LABEL : PROV + name, null),
    )
  return ({ id }, path) =>
    path
      .split(' ')
      .reduce(step, [`${OURS}entry:${id}`])
      .map(({ value }) => value)
}

test('Turtle and JSON-LD are the same graph, with valid IRIs, whatever the text', async () => {
  const varied = variedAudit()
  const documentLoader = (url) => assert.unreachable(`It fetched ${url}.`)
  const fromJsonLd = await jsonld.toRDF(JSON.parse(formatAudit(varied, 'jsonld')), { safe: true, documentLoader })
  // There is one blank node, so this is canonical.
  const spell = ({ termType, value, datatype }) => (termType === 'BlankNode' ? '_' : [value, datatype?.value])
  const canonical = (quads) =>
    quads.map((it) => JSON.stringify([it.subject, it.predicate, it.object].map(spell))).sort()
  const quads = parsed(varied)
  assert.ok(quads.length > 1000)
  assert.equal(canonical(fromJsonLd), canonical(quads))
  for (const { termType, value } of quads.flatMap(({ subject, object }) => [subject, object]))
    if (termType === 'NamedNode')
      assert.match(value, /^(urn|https?):([\w\-.~:/?@!$&'()*+,;=]|%[\dA-F]{2})+(#[^#\s]*)?$/)
})

test('a use of a copy leads back across each transfer to the original', () => {
  const [sent, used, sold] = journey()
  const walk = walkerOf([sent, used, sold])
  assert.equal(walk(used, 'used wasGeneratedBy'), [`${OURS}entry:${sent.id}`])
  assert.equal(walk(used, 'used wasDerivedFrom label'), ['Asthma'])
  assert.equal(walk(sold, '^wasGeneratedBy wasDerivedFrom wasDerivedFrom label'), ['Asthma'])
})

test('an agent has a role in the activity, and acts for an organization and perhaps a person', () => {
  const [sent, used, sold] = journey()
  const walk = walkerOf([sent, used, sold])
  assert.equal(walk(sent, 'qualifiedAssociation hadRole label'), ['surgeon'])
  assert.equal(walk(sent, 'wasAssociatedWith actedOnBehalfOf label'), ['Star Hospital'])
  assert.equal(walk(sold, '^hadActivity agent label'), ['Steven Special'])
})

test('a refused attempt used nothing, and made no copy', () => {
  const refused = entry({ action: 'transfer', outcome: 'refused' })
  assert.equal(
    ['used', '^wasGeneratedBy'].flatMap((path) => walkerOf([refused])(refused, path)),
    [],
  )
})

test('different ids are different agents, and so are equal ids at different organizations', () => {
  const entries = [...AWKWARD, '\ufffd'].map((text) => entryOf(text))
  entries.push(entryOf('7', { organization: 'Star Hospital' }))
  const walk = walkerOf(entries)
  assert.is(new Set(entries.flatMap((each) => walk(each, 'wasAssociatedWith'))).size, entries.length)
})

test('the check against an ontology finds an unknown term, and a wrong domain or range', () => {
  const head = `@prefix : <${PROV}> . @prefix o: <http://www.w3.org/2002/07/owl#> . @prefix s: <${LABEL.slice(0, -5)}> .`
  const ontology = `${head} :A a o:Class . :B a o:Class . :p a o:ObjectProperty; s:domain :A; s:range :B .`
  const check = (triple) => checkTerms(`${head} <urn:a> a :A . <urn:b> a :B . ${triple} .`, ontology)
  assert.is(check('<urn:a> :p <urn:b>'), 3)
  assert.throws(() => check('<urn:a> a :p'), /no class/)
  assert.throws(() => check('<urn:a> :q <urn:b>'), /no ObjectProperty/)
  assert.throws(() => check('<urn:b> :p <urn:b>'), /domain/)
  assert.throws(() => check('<urn:a> :p <urn:a>'), /range/)
})

test.run()
