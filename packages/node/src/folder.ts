// A node's folder: node.json, node.key, view.cbor, head.json, addresses.json, admin.json, the reserve and the store.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createSigner, fromHex, hexOf, nodeId, PtnError, systemEnvironment, toHex, type View } from '@ptn/core'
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
import { openStore } from './engine.ts'
import { recordNewStore } from './replica/standing.ts'
import { type NodeSettings, override, type SettingOverrides, settingsSchema } from './settings.ts'
import { holdStoreFiles } from './store/files.ts'
import { HEAD_BYTES } from './store/timeline.ts'

export interface NodeFolder {
  path: string
  id: string
  seed: Uint8Array
  settings: NodeSettings
}

const SETTINGS = 'node.json'
const KEY = 'node.key'
const HEAD = 'head.json'

function idOf(seed: Uint8Array): string {
  return nodeId.encode(createSigner(seed).publicKey)
}

export async function createNodeFolder(
  path: string,
  overrides: SettingOverrides,
  seed: Uint8Array = systemEnvironment.randomBytes(32),
): Promise<NodeFolder> {
  const folder = { path: resolve(path), id: idOf(seed), seed, settings: override({}, overrides) }
  if (existsSync(join(path, SETTINGS)))
    throw new PtnError('bad-folder', `${path} holds a node already. Choose another folder.`)
  refuseKeyWithoutSettings(path, KEY, SETTINGS)
  await writeKey(join(path, KEY), 'node', seed)
  const files = await holdStoreFiles(folder)
  try {
    await recordNewStore(await openStore(seed, files.database, systemEnvironment))
  } finally {
    await files.close()
  }
  await writeJson(join(path, SETTINGS), folder.settings)
  return folder
}

export async function readNodeFolder(path: string): Promise<NodeFolder> {
  if (!existsSync(join(path, SETTINGS))) {
    throw new PtnError(
      'bad-folder',
      `The node folder ${path} ${whyWithout(path, SETTINGS)}. Check the path, or make one with "ptn devnet" or "ptn node init".`,
    )
  }
  const settings = await readJson(join(path, SETTINGS), settingsSchema)
  const seed = await readKey(join(path, KEY), 'node')
  return { path: resolve(path), id: idOf(seed), seed, settings }
}

/** Pins the node to a network, and gives it the view to start from. */
export async function connectNodeFolder(
  { path, id, settings }: NodeFolder,
  given: View,
  overrides: SettingOverrides = {},
): Promise<void> {
  if (settings.network !== null && settings.network !== given.network) {
    throw new PtnError(
      'wrong-network',
      `The node in ${path} belongs to network ${settings.network}. Make a new node for another network.`,
    )
  }
  // A node must never fall back to an earlier view.
  const known = await readView(path, given.network).catch((error) => void unlessNewer(error))
  const view = (await known?.merge(given.document)) ?? given
  view.members.node(id)
  const connected = { ...override(settings, overrides), network: view.network }
  await writeView(path, view)
  await writeJson(join(path, SETTINGS), connected)
}

export async function readNodeView({ path, settings: { network } }: NodeFolder): Promise<View> {
  const advice = 'Run "ptn node connect".'
  const view =
    network &&
    (await readView(path, network).catch(({ code, message }: PtnError) =>
      Promise.reject(new PtnError(code, `${message} ${advice}`)),
    ))
  if (!view) throw new PtnError('bad-folder', `The node in ${path} has no charter yet. ${advice}`)
  return view
}

/** Kept outside the store, so that a store that was swapped for an older one gives itself away. */
export function writeHead({ path }: NodeFolder, head: Uint8Array): Promise<void> {
  return writeJson(join(path, HEAD), { format: 1, head: toHex(head) })
}

export function readHead({ path }: NodeFolder): Promise<Uint8Array | undefined> {
  const schema = v.object({ format: v.literal(1), head: hexOf(HEAD_BYTES) })
  return readJson(join(path, HEAD), schema).then(
    ({ head }) => fromHex(head),
    (error) => void unlessNewer(error),
  )
}

export async function changeNodeSettings(path: string, overrides: SettingOverrides): Promise<void> {
  await writeJson(join(path, SETTINGS), override((await readNodeFolder(path)).settings, overrides))
}
