// An audit in W3C PROV-O. Each entry is an activity, and each transfer makes a copy that later activities use.
import type { Audit, AuditEntry } from '@ptn/client'
import { canonicalUri } from '@ptn/core'
import { gapsIn } from '../gaps.ts'
import { memberNamed } from '../members.ts'
import { dateTime, Graph, type Node, named } from './graph.ts'

const WEB_ADDRESS = /^https?:\/\/[a-z\d.-]+(?::\d+)?\/[^#[\]]*(?:#[^#[\]]*)?$/

export function graphOf(audit: Audit): Graph {
  const graph = new Graph()
  const gaps = gapsIn(audit)
  graph.describe({ '@id': '_:audit' }, ['ptn:Audit'], {
    'ptn:complete': gaps.length === 0,
    'rdfs:comment': gaps.join(' ') || null,
    'ptn:confirmedBy': audit.confirmedBy,
    'ptn:retractedEntries': audit.retracted.length,
    'ptn:erasedEntries': audit.erased.length,
  })
  const narrator = new Narrator(graph, audit)
  for (const entry of audit.entries) narrator.tell(entry)
  return graph
}

class Narrator {
  readonly #graph: Graph
  readonly #audit: Audit
  /** The transfers whose copies were used, and so arrived whatever their outcome says. */
  readonly #arrived: Set<string | null>

  constructor(graph: Graph, audit: Audit) {
    this.#graph = graph
    this.#audit = audit
    this.#arrived = new Set(audit.entries.map(({ derivedFrom }) => derivedFrom))
  }

  tell(entry: AuditEntry): void {
    const { id, recipient, imported } = entry
    const activity = this.#graph.describe(named('entry', id), ['prov:Activity'], {
      'prov:startedAtTime': dateTime(entry.time),
      'ptn:action': entry.action,
      'ptn:outcome': entry.outcome,
      'ptn:purpose': entry.purpose,
      'ptn:reason': entry.reason,
      'ptn:breakGlass': entry.breakGlass || null,
      'ptn:verdict': entry.verdict,
      'ptn:subject': entry.subject,
      'ptn:source': entry.source,
      'ptn:recipient': recipient === null ? null : this.#organization(recipient),
      'ptn:loggedBy': this.#organization(entry.organization),
      'ptn:imported': imported && true,
      'ptn:importedFrom': imported?.from,
      'rdfs:comment': entry.note,
    })
    for (const consent of entry.consent?.ids ?? [])
      this.#graph.describe(activity, [], {
        'ptn:consent': this.#graph.describe(named('consent', consent), ['prov:Entity']),
      })
    for (const field of entry.consent?.fields ?? []) this.#graph.describe(activity, [], { 'ptn:field': field })
    this.#associate(activity, entry)
    const data = this.#data(entry)
    this.#graph.describe(activity, [], { 'ptn:resource': data })
    // PROV has no words for what was only tried.
    if (entry.outcome === 'success' || this.#arrived.has(id)) this.#affect(activity, data, entry)
  }

  #associate(activity: Node, { id, agent: who, identity }: AuditEntry): void {
    const graph = this.#graph
    const agentNamed = (known: { id: string; name: string | null }): Node =>
      graph.describe(named('agent', this.#idOf(identity.organization), known.id), ['prov:Agent'], {
        'ptn:id': known.id,
        'rdfs:label': known.name,
      })
    const agent = graph.describe(agentNamed(who), [identity.kind === 'process' ? 'prov:SoftwareAgent' : 'prov:Person'])
    const association = graph.describe(named('association', id), ['prov:Association'], {
      'prov:agent': agent,
      'prov:hadRole': who.role
        ? graph.describe(named('role', who.role), ['prov:Role'], { 'rdfs:label': who.role })
        : null,
    })
    graph.describe(activity, [], { 'prov:wasAssociatedWith': agent, 'prov:qualifiedAssociation': association })
    graph.describe(agent, [], { 'prov:actedOnBehalfOf': this.#organization(identity.organization) })
    if (!identity.onBehalfOf) return
    const principal = agentNamed(identity.onBehalfOf)
    const delegation = graph.describe(named('delegation', id), ['prov:Delegation'], {
      'prov:agent': principal,
      'prov:hadActivity': activity,
    })
    graph.describe(agent, [], { 'prov:actedOnBehalfOf': principal, 'prov:qualifiedDelegation': delegation })
  }

  /** A path means something only at its provider, and may be the same there for every subject. */
  #data({ resource, label, derivedFrom, organization, subject }: AuditEntry): Node {
    const uri = canonicalUri(resource)
    const original = WEB_ADDRESS.test(uri) ? { '@id': uri } : named('resource', this.#idOf(organization), subject, uri)
    const node = derivedFrom ? named('copy', derivedFrom) : original
    return this.#graph.describe(node, ['prov:Entity'], { 'ptn:uri': resource, 'rdfs:label': label })
  }

  /** A resource may be written any number of times, and PROV lets an entity begin and end once: hence versions. */
  #affect(activity: Node, data: Node, { id, action }: AuditEntry): void {
    const graph = this.#graph
    if (action !== 'create') graph.describe(activity, [], { 'prov:used': data })
    if (action === 'transfer')
      graph.describe(named('copy', id), ['prov:Entity'], {
        'prov:wasDerivedFrom': data,
        'prov:wasGeneratedBy': activity,
      })
    if (action !== 'create' && action !== 'update' && action !== 'delete') return
    graph.describe(named('version', id), ['prov:Entity'], {
      'prov:specializationOf': data,
      [action === 'delete' ? 'prov:wasInvalidatedBy' : 'prov:wasGeneratedBy']: activity,
    })
  }

  /** A recipient that is no member may as well be a person. */
  #organization(idOrName: string): Node {
    const member = memberNamed(this.#audit, idOrName)
    if (!member) return this.#graph.describe(named('party', idOrName), ['prov:Agent'], { 'rdfs:label': idOrName })
    return this.#graph.describe(named('organization', member.id), ['prov:Agent', 'prov:Organization'], {
      'rdfs:label': member.name,
      'ptn:address': member.address || null,
    })
  }

  #idOf(organization: string): string {
    return memberNamed(this.#audit, organization)?.id ?? organization
  }
}
