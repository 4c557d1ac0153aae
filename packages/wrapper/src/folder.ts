// A provider's folder: its settings and keys. The outbox and what it remembers live there too.
import { existsSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { parseGatewayUrl } from '@ptn/client'
import {
  cidSchema,
  createSigner,
  listOf,
  messageOf,
  organizationIdSchema,
  PtnError,
  parse,
  type Restriction,
  restrictionSchema,
  type Signer,
  signingDid,
  systemEnvironment,
  type View,
} from '@ptn/core'
import {
  readJson,
  readKey,
  readView,
  refuseKeyWithoutSettings,
  unlessNewer,
  whyWithout,
  writeJson,
  writeKey,
  writeView,
} from '@ptn/host'
import * as v from 'valibot'

export interface ProviderSettings {
  format: 1
  organization: string
  /** Null until the provider is connected to a network. */
  network: string | null
  gateways: string[]
  /** What holds for all of this provider's data. */
  restrictions?: Restriction | undefined
  /** Whether staff appear in entries under a pseudonym. */
  pseudonyms?: boolean | undefined
  spotCheckSeconds?: number | undefined
  /** How often to look for mail from other members' software, such as a request for consent. */
  mailSeconds?: number | undefined
}

export interface ProviderFolder {
  path: string
  settings: ProviderSettings & { network: string }
  derivationSecret: Uint8Array
}

const SETTINGS = 'provider.json'
const DERIVATION_SECRET = 'derivation-secret.key'
const SIGNING_KEY = /^signing-(\d+)\.key$/

const interval = v.optional(v.pipe(v.number(), v.minValue(0.05)))
const settingsSchema = v.strictObject({
  format: v.literal(1),
  organization: organizationIdSchema,
  network: v.nullable(cidSchema),
  gateways: listOf(v.string(), 4096),
  restrictions: v.optional(restrictionSchema),
  pseudonyms: v.optional(v.boolean()),
  spotCheckSeconds: interval,
  mailSeconds: interval,
})

/** Makes a new provider's folder, and returns its signing key's did:key. */
export async function createProviderFolder(path: string, organization: string): Promise<string> {
  parse(organizationIdSchema, organization, "The organization's id", 'invalid-input')
  // Even if its secret is gone: under a new one, every subject would silently start an empty history.
  if (existsSync(join(path, SETTINGS)))
    throw new PtnError('bad-folder', `${path} holds a provider already. Choose another folder.`)
  refuseKeyWithoutSettings(path, DERIVATION_SECRET, SETTINGS)
  await writeKey(join(path, DERIVATION_SECRET), 'derivation', systemEnvironment.randomBytes(32))
  const key = await addSigningKey(path)
  await writeProviderSettings(path, { format: 1, organization, network: null, gateways: [] })
  return key
}

/** Pins the provider to a network, and gives it gateways and the view to start from. */
export async function connectProviderFolder(path: string, given: View, gateways: string[]): Promise<void> {
  const settings = await readProviderSettings(path)
  if (settings.network !== null && settings.network !== given.network) {
    throw new PtnError(
      'wrong-network',
      `The provider in ${path} belongs to network ${settings.network}. Make a new provider for another network.`,
    )
  }
  const known = await readView(path, given.network).catch((error) => void unlessNewer(error))
  const view = (await known?.merge(given.document)) ?? given
  const { name, signingKeys } = view.members.organization(settings.organization)
  const held = await readSigningDids(path)
  if (!signingKeys.some(({ key }) => held.includes(key))) {
    throw new PtnError('not-a-member', `Key ${held[0]} of ${name} is not in the charter. The stewards have to add it.`)
  }
  await writeView(path, view)
  await writeProviderSettings(path, { ...settings, network: view.network, gateways })
}

export async function addSigningKey(path: string): Promise<string> {
  const seed = systemEnvironment.randomBytes(32)
  const [newest = 0] = await signingKeyNumbers(path)
  await writeKey(join(path, `signing-${newest + 1}.key`), 'signing', seed)
  return signingDid.encode(createSigner(seed).publicKey)
}

export function writeProviderSettings(path: string, settings: ProviderSettings): Promise<void> {
  return writeJson(join(path, SETTINGS), settings)
}

export async function readProviderSettings(path: string): Promise<ProviderSettings> {
  if (!existsSync(join(path, SETTINGS))) {
    throw new PtnError(
      'bad-folder',
      `The provider folder ${path} ${whyWithout(path, SETTINGS)}. Check the path, or make one with "ptn devnet" or "ptn provider init".`,
    )
  }
  const settings = await readJson(join(path, SETTINGS), settingsSchema)
  try {
    return { ...settings, gateways: settings.gateways.map(parseGatewayUrl) }
  } catch (error) {
    throw new PtnError('invalid-input', `${join(path, SETTINGS)} is not valid. ${messageOf(error)}`)
  }
}

export async function readProviderFolder(path: string): Promise<ProviderFolder> {
  const { network, ...settings } = await readProviderSettings(path)
  if (network === null || settings.gateways.length === 0) {
    throw new PtnError('bad-folder', `The provider in ${path} has no network yet. Run "ptn provider connect".`)
  }
  const derivationSecret = await readKey(join(path, DERIVATION_SECRET), 'derivation')
  return { path: resolve(path), settings: { ...settings, network }, derivationSecret }
}

/** Newest first. */
export async function readSigners(path: string): Promise<[Signer, ...Signer[]]> {
  const seeds = await Promise.all(
    (await signingKeyNumbers(path)).map((n) => readKey(join(path, `signing-${n}.key`), 'signing')),
  )
  const [newest, ...older] = seeds.map(createSigner)
  if (!newest)
    throw new PtnError('bad-folder', `The provider folder ${path} has no signing key. Run "ptn provider rotate".`)
  return [newest, ...older]
}

/** The public halves, newest first. */
export async function readSigningDids(path: string): Promise<string[]> {
  return (await readSigners(path)).map(({ publicKey }) => signingDid.encode(publicKey))
}

async function signingKeyNumbers(path: string): Promise<number[]> {
  const numbers = (await readdir(path)).flatMap((name) => SIGNING_KEY.exec(name)?.[1] ?? [])
  return numbers.map(Number).sort((a, b) => b - a)
}
