import * as v from 'valibot'
import { toHex } from './bytes.ts'
import { type Charter, charterId } from './charter.ts'
import { bytesOf, decode, encode, listOf } from './codec.ts'
import { getOrCreate } from './collections.ts'
import { PtnError } from './errors.ts'
import { type Finding, judge } from './evidence.ts'
import { checkRoom, historySchema, packHistory, shareItems } from './history.ts'
import { LIMITS } from './limits.ts'
import { Membership } from './membership.ts'
import { bucketOf, Placement } from './placement.ts'
import { sha256 } from './primitives.ts'
import type { Witness } from './statements.ts'
import { openCharter, type SignedCharter } from './succession.ts'

/** What a view is made from. It proves itself to anyone who knows the network's id. */
export interface ViewDocument {
  charters: SignedCharter[]
  evidence: Uint8Array[]
}

const documentSchema = v.object({
  format: v.literal(1),
  charters: historySchema,
  evidence: listOf(bytesOf(1, LIMITS.requestBytes), LIMITS.nodes),
})

export function encodeViewDocument({ charters, evidence }: ViewDocument): Uint8Array {
  return encode({ format: 1, charters: packHistory(charters), evidence })
}

export function decodeViewDocument(bytes: Uint8Array, what: string = 'The view document'): ViewDocument {
  return decode(documentSchema, bytes, what)
}

export interface Ejection {
  finding: Finding
  evidence: Uint8Array
}

/** The charter with its history, and the ejections that evidence has proven. Immutable, and verified throughout. */
export class View {
  readonly network: string
  readonly id: string
  readonly members: Membership
  readonly charter: Charter
  readonly charters: readonly SignedCharter[]
  readonly #ejections: ReadonlyMap<string, Ejection>
  readonly #placements = new Map<number, Placement>()
  #bytes: Uint8Array | undefined

  private constructor(network: string, charters: readonly SignedCharter[], ejections: ReadonlyMap<string, Ejection>) {
    this.network = network
    this.charters = charters
    this.charter = (charters.at(-1) as SignedCharter).charter
    this.members = new Membership(network, this.charter)
    this.#ejections = ejections
    this.id = toHex(sha256(encode([charterId(this.charter), [...ejections.keys()].sort()])))
  }

  static async open(network: string, document: ViewDocument): Promise<View> {
    const first = await openCharter(firstVersion(network, document), network, undefined)
    checkRoom([first])
    return new View(network, [first], new Map()).merge(document)
  }

  /** The view that knows both this and the document; this very object if the document adds nothing. */
  async merge(document: ViewDocument): Promise<View> {
    firstVersion(this.network, document)
    const charters = [...this.charters]
    // Each version names the one before it, so the last that both have speaks for all.
    const shared = Math.min(charters.length, document.charters.length)
    const [ours, theirs] = [charters, document.charters].map((list) =>
      charterId((list[shared - 1] as SignedCharter).charter),
    )
    if (ours !== theirs) {
      throw new PtnError(
        'bad-charter',
        `Another version ${shared} of the charter is in force. Start again from that one.`,
      )
    }
    for (const { charter, signatures } of document.charters.slice(shared)) {
      const previous = (charters.at(-1) as SignedCharter).charter
      charters.push(await openCharter({ charter: shareItems(charter, previous), signatures }, this.network, previous))
    }
    if (charters.length > this.charters.length) checkRoom(charters)

    const ejections = new Map(this.#ejections)
    const known = new Set(this.ejections.map(({ evidence }) => toHex(sha256(evidence))))
    for (const evidence of document.evidence) {
      if (known.has(toHex(sha256(evidence)))) continue
      const finding = await judge(evidence, this.network, charters)
      if (finding.fault === 'lost') throw new PtnError('bad-evidence', 'A loss across epochs ejects nobody.')
      const key = admissionKey(finding.node, finding.admitted)
      if (!ejections.has(key)) ejections.set(key, { finding, evidence: evidence.slice() })
    }
    checkRoomForEvidence([...ejections.values()])
    const grew = charters.length > this.charters.length || ejections.size > this.#ejections.size
    return grew ? new View(this.network, charters, ejections) : this
  }

  /** Every proven ejection, also of nodes that were readmitted since. */
  get ejections(): Ejection[] {
    return [...this.#ejections.values()]
  }

  get document(): ViewDocument {
    return { charters: [...this.charters], evidence: this.ejections.map(({ evidence }) => evidence) }
  }

  get bytes(): Uint8Array {
    this.#bytes ??= encodeViewDocument(this.document)
    return this.#bytes
  }

  /** The evidence that keeps a node out at present. */
  ejectionOf(node: string): Ejection | undefined {
    return this.#ejections.get(admissionKey(node, this.members.node(node).admitted))
  }

  isEjected(node: string): boolean {
    return this.members.node(node).state === 'ejected' || this.ejectionOf(node) !== undefined
  }

  /** Whether the node holds logs or is still handing them over. */
  takesPart(node: string): boolean {
    const state = this.members.findNode(node)?.state
    return (state === 'active' || state === 'retiring') && !this.isEjected(node)
  }

  isNamedBy({ view, charter }: Witness): boolean {
    return view === this.id && charter === this.charter.version
  }

  replicasOf(log: Uint8Array): readonly string[] {
    return this.placement().assign(bucketOf(log)).replicas
  }

  placement(version: number = this.charter.version): Placement {
    return getOrCreate(this.#placements, version, () => {
      const { nodes, copies } = (this.charters[version - 1] as SignedCharter).charter
      const active = nodes.filter(({ state }) => state === 'active')
      const ejected = active.filter(({ id, admitted }) => this.#ejections.has(admissionKey(id, admitted)))
      return new Placement(active, copies, new Set(ejected.map(({ id }) => id)))
    })
  }
}

function admissionKey(node: string, admitted: number): string {
  return `${node}@${admitted}`
}

function checkRoomForEvidence(ejections: readonly Ejection[]): void {
  const bytes = ejections.reduce((sum, { evidence }) => sum + evidence.length, 0)
  if (ejections.length <= LIMITS.nodes && bytes <= LIMITS.evidenceBytes) return
  throw new PtnError('too-large', 'The view has no room for more evidence. The stewards can eject the node instead.')
}

function firstVersion(network: string, { charters: [first] }: ViewDocument): SignedCharter {
  if (first && charterId(first.charter) === network) return first
  throw new PtnError('wrong-network', `That charter belongs to another network than ${network}.`)
}
