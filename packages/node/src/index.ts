import type { RunningNode } from './node.ts'
import type { SettingOverrides } from './settings.ts'

export { backUp } from './backup/back-up.ts'
export { restore } from './backup/restore.ts'
export {
  changeNodeSettings,
  connectNodeFolder,
  createNodeFolder,
  type NodeFolder,
  readNodeFolder,
  readNodeView,
} from './folder.ts'
export type { NodeSettings } from './settings.ts'
export type { NodeStatus } from './status.ts'
export { checkStore } from './store/check.ts'
export type { RunningNode, SettingOverrides }

/** libp2p takes a while to load, and only a running node needs it. */
export async function startNode(path: string, overrides: SettingOverrides = {}): Promise<RunningNode> {
  return (await import('./node.ts')).startNode(path, overrides)
}
