// Evidence for someone who has nothing else: the charter's history, and exhibits that are judged by it.
import { type DescribedEntry, describeEntry } from '@ptn/client'
import {
  charterId,
  type Ejection,
  EntryVerifier,
  expected,
  type Finding,
  historySchema,
  isValidAt,
  judge,
  LIMITS,
  listOf,
  openContent,
  PtnError,
  packHistory,
  parse,
  type SignedCharter,
  toHex,
  View,
} from '@ptn/core'
import { readJson, writeJson } from '@ptn/host'
import * as v from 'valibot'
import { hexBytesSchema, VIEW_FILE_BYTES } from './charter/charter-file.ts'
import { expectNetwork } from './charter/source.ts'

export type Proof = { organization: string; statement: string } & (
  | ({ kind: 'node-fault' } & Finding)
  | { kind: 'entry'; entry: DescribedEntry }
)

export interface Verdict {
  network: string
  networkName: string
  /** One for each exhibit that holds. */
  proofs: Proof[]
  /** One for each that does not. */
  problems: string[]
}

const fileSchema = v.strictObject({
  format: v.literal(1),
  type: v.literal('evidence'),
  charters: historySchema,
  exhibits: listOf(v.looseObject({ kind: v.string() }), LIMITS.nodes, 1),
})

const FAULTS: Record<Finding['fault'], string> = {
  forged: 'signed for a forged entry',
  hidden: 'hid an entry that it had signed for',
  lost: 'lost an entry that it had signed for, which can befall an honest node and ejects nobody',
}

/** How each kind of exhibit is judged. A new kind needs no new format: older versions say that they do not know it. */
const JUDGES = new Map<string, (exhibit: unknown, view: View) => Promise<Proof>>([
  ['node-fault', judgeNodeFault],
  ['entry', judgeEntry],
])

async function judgeNodeFault(exhibit: unknown, { network, charters, members }: View): Promise<Proof> {
  const { evidence } = parse(v.object({ evidence: hexBytesSchema }), exhibit, 'It')
  const finding = await judge(evidence, network, charters)
  const organization = members.operatorOf(finding.node).name
  return { kind: 'node-fault', ...finding, organization, statement: sentenceOn(finding, organization) }
}

async function judgeEntry(exhibit: unknown, { members }: View): Promise<Proof> {
  const { entry: bytes, key } = parse(v.object({ entry: hexBytesSchema, key: hexBytesSchema }), exhibit, 'It')
  const proven = await new EntryVerifier(members).open(bytes)
  const content = proven.body ? openContent(key, proven.body) : undefined
  if (content?.type !== 'access') throw new PtnError('bad-evidence', 'The key does not open that entry to a use.')
  if (!isValidAt(proven.batch.key, proven.batch.timeMs)) {
    throw new PtnError('bad-evidence', 'The entry was signed with a key that was not valid at the time.')
  }
  const entry = describeEntry(proven, content, members)
  const { organization, agent, action, resource, subject, time, purpose, recipient, outcome } = entry
  const facts = [
    `${action} of ${resource}`,
    `subject ${subject}`,
    `by ${agent.name ?? agent.id}`,
    recipient && `to ${recipient}`,
    `purpose ${purpose ?? 'not stated'}`,
    outcome,
    time,
  ]
  return {
    kind: 'entry',
    organization,
    entry,
    statement: `${organization} signed for: ${facts.filter(Boolean).join(', ')}.`,
  }
}

export function sentenceOn({ node, fault, entry }: Finding, organization?: string): string {
  return `Node ${node}${organization ? ` of ${organization}` : ''} ${FAULTS[fault]}: ${entry}.`
}

export function writeEvidenceFile(path: string, { charters }: View, ejections: readonly Ejection[]): Promise<void> {
  const exhibits = ejections.map(({ evidence }) => ({ kind: 'node-fault', evidence: toHex(evidence) }))
  return writeJson(path, { format: 1, type: 'evidence', charters: packHistory(charters), exhibits }, { create: true })
}

/** Rejects unless the charter's history holds. It uses no network and no clock. */
export async function verifyEvidenceFile(path: string, pinned: string | undefined): Promise<Verdict> {
  const file = await readJson(path, v.looseObject({}), VIEW_FILE_BYTES)
  if (file.type === 'consent-proof')
    throw new PtnError('invalid-input', `${path} is a proof of consent, which needs the network: "ptn consent verify".`)
  const { charters, exhibits } = parse(fileSchema, file, path, 'invalid-input')
  const network = charterId((charters[0] as SignedCharter).charter)
  expectNetwork(path, network, pinned)
  const view = await View.open(network, { charters, evidence: [] }).catch((error) =>
    Promise.reject(new PtnError('bad-evidence', `${path} proves nothing. ${expected(error).message}`)),
  )
  const verdict: Verdict = { network, networkName: view.charter.name, proofs: [], problems: [] }
  for (const [index, exhibit] of exhibits.entries()) {
    const result =
      (await JUDGES.get(exhibit.kind)?.(exhibit, view).catch(expected)) ??
      new PtnError('unsupported-version', 'Its kind needs a newer version of provenance-network.')
    if (result instanceof PtnError) verdict.problems.push(`Exhibit ${index + 1}: ${result.message}`)
    else verdict.proofs.push(result)
  }
  return verdict
}
