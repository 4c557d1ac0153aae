// Makes the folders of a local network: one steward, one organization for each node, and providers.
import { join } from 'node:path'
import {
  type Charter,
  charterId,
  createSigner,
  DEFAULT_TERMS,
  nodeId,
  type Organization,
  pointOf,
  signCharter,
  signingDid,
  systemEnvironment,
  View,
} from '@ptn/core'
import { writeKey } from '@ptn/host'
import { connectNodeFolder, createNodeFolder, type NodeFolder } from '@ptn/node'
import { connectProviderFolder, createProviderFolder } from '@ptn/wrapper'
import { createOrganizationFolder, idFromName } from '../organization-folder.ts'
import { freePorts } from './ports.ts'

export interface Layout {
  network: string
  nodes: { id: string; dir: string; gateway: string }[]
  providers: { name: string; dir: string }[]
}

export interface Founding {
  nodes: number
  reconcileEvery: string
  terms?: Partial<Pick<Charter, 'retention' | 'limits'>> | undefined
  /** How many of the first nodes the others bootstrap from. With one, two that have not met cannot while it is down. */
  hubs?: number
}

const PROVIDERS = ['General Hospital', 'Star Hospital', 'Corner Pharmacy', 'Mutual Insurance', 'MyHealth']

function randomSeed(): Uint8Array {
  return systemEnvironment.randomBytes(32)
}

function distinctNodeSeeds(count: number): Uint8Array[] {
  const byPoint = new Map<number, Uint8Array>()
  while (byPoint.size < count) {
    const seed = randomSeed()
    byPoint.set(pointOf(nodeId.encode(createSigner(seed).publicKey)), seed)
  }
  return [...byPoint.values()]
}

async function createOrganization(dir: string, index: number): Promise<Organization> {
  const name = PROVIDERS[index] ?? `Organization ${index + 1}`
  const id = idFromName(name)
  const details = {
    id,
    name,
    address: `${index + 1} Example Street, Exampleton`,
    contact: `privacy@${id}.example`,
    country: 'US',
  }
  const profile = await createOrganizationFolder(join(dir, id), details)
  const signingKeys =
    index < PROVIDERS.length
      ? [{ key: await createProviderFolder(join(dir, id), id), from: new Date(0).toISOString(), until: null }]
      : []
  return { ...profile, signingKeys }
}

export async function foundDevnet(
  dir: string,
  { nodes: count, reconcileEvery, terms, hubs = 2 }: Founding,
): Promise<Layout> {
  const stewardSeed = randomSeed()
  await writeKey(join(dir, 'steward.key'), 'steward', stewardSeed)
  const steward = createSigner(stewardSeed)
  const organizations: Organization[] = []
  while (organizations.length < Math.max(count, PROVIDERS.length))
    organizations.push(await createOrganization(dir, organizations.length))

  const ports = await freePorts(2 * count)
  const addressOf = (index: number): string => `/ip4/127.0.0.1/tcp/${ports[count + index]}`
  const folders: NodeFolder[] = []
  for (const [index, seed] of distinctNodeSeeds(count).entries()) {
    const settings = {
      listen: [addressOf(index)],
      bootstrap: Array.from({ length: Math.min(hubs, index) }, (_, hub) => addressOf(hub)),
      port: ports[index],
      reconcileEvery,
    }
    folders.push(await createNodeFolder(join(dir, `node-${index + 1}`), settings, seed))
  }

  const copies = Math.min(count, DEFAULT_TERMS.copies)
  const charter: Charter = {
    format: 1,
    name: 'a local network',
    version: 1,
    previous: null,
    stewards: [{ name: 'Local steward', key: signingDid.encode(steward.publicKey) }],
    threshold: 1,
    organizations,
    nodes: folders.map(({ id }, index) => ({
      id,
      organization: (organizations[index] as Organization).id,
      state: 'active',
      admitted: 1,
    })),
    ...DEFAULT_TERMS,
    ...terms,
    copies,
    quorum: Math.floor(copies / 2) + 1,
  }
  const network = charterId(charter)
  const view = await View.open(network, {
    charters: [signCharter({ charter, signatures: [] }, network, steward)],
    evidence: [],
  })
  for (const folder of folders) await connectNodeFolder(folder, view)

  const nodes = folders.map(({ id, path, settings }) => ({
    id,
    dir: path,
    gateway: `http://127.0.0.1:${settings.port}`,
  }))
  const gateways = nodes.map(({ gateway }) => gateway)
  const providers: Layout['providers'] = []
  for (const [index, { id, name }] of organizations.slice(0, PROVIDERS.length).entries()) {
    // Each starts with its own organization's gateway.
    const ownFirst = [...gateways.slice(index), ...gateways.slice(0, index)]
    await connectProviderFolder(join(dir, id), view, ownFirst)
    providers.push({ name, dir: join(dir, id) })
  }
  return { network, nodes, providers }
}
