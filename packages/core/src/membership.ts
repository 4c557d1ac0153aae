import type { Charter, CharterNode, Organization, SigningKey } from './charter.ts'
import { PtnError } from './errors.ts'
import { nodeId } from './names.ts'

/** One verified version of the charter, indexed. Versions only add members and keys, so it knows all earlier ones. */
export class Membership {
  readonly network: string
  readonly charter: Charter
  readonly #organizations: Map<string, Organization>
  readonly #nodes: Map<string, CharterNode>

  constructor(network: string, charter: Charter) {
    this.network = network
    this.charter = charter
    this.#organizations = new Map(charter.organizations.map((organization) => [organization.id, organization]))
    this.#nodes = new Map(charter.nodes.map((node) => [node.id, node]))
  }

  findNode(id: string): CharterNode | undefined {
    return this.#nodes.get(id)
  }

  node(id: string): CharterNode {
    return this.#nodes.get(id) ?? notListed(`Node ${id}`)
  }

  nodeKey(id: string): Uint8Array {
    return nodeId.decode(this.node(id).id)
  }

  organization(id: string): Organization {
    return this.#organizations.get(id) ?? notListed(`Organization ${id}`)
  }

  findOrganization(idOrName: string): Organization | undefined {
    return this.#organizations.get(idOrName) ?? this.charter.organizations.find(({ name }) => name === idOrName)
  }

  /** An organization's name first, then its id. One that is no member has only the name that it was given. */
  namesOf(idOrName: string): [string, ...string[]] {
    const member = this.findOrganization(idOrName)
    return member ? [member.name, member.id] : [idOrName]
  }

  operatorOf(node: string): Organization {
    return this.organization(this.node(node).organization)
  }

  signingKey(organization: string, did: string): SigningKey {
    return (
      this.organization(organization).signingKeys.find(({ key }) => key === did) ??
      notListed(`Key ${did} of ${organization}`)
    )
  }
}

function notListed(what: string): never {
  throw new PtnError('not-a-member', `${what} is not in the charter. The stewards have to add it.`)
}
