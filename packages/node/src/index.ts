export {
  changeNodeSettings,
  connectNodeFolder,
  createNodeFolder,
  type NodeFolder,
  readNodeFolder,
  readNodeView,
} from './folder.ts'
export { type RunningNode, startNode } from './node.ts'
export type { NodeSettings, SettingOverrides } from './settings.ts'
export type { NodeStatus } from './status.ts'
