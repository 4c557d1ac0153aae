// A process that runs some of our nodes.
import { type RunningNode, startNode } from '../../../packages/node/src/node.ts'
import type { SettingOverrides } from '../../../packages/node/src/settings.ts'
import { serve } from '../../processes/serve.ts'

export interface HostApi {
  start(dir: string, overrides: SettingOverrides): Promise<void>
  stop(dir: string): Promise<void>
  status(): { entries: number; catchingUp: boolean }[]
}

const running = new Map<string, RunningNode>()

serve<HostApi>({
  async start(dir, overrides) {
    running.set(dir, await startNode(dir, { logLevel: 'error', ...overrides }))
  },
  async stop(dir) {
    const node = running.get(dir)
    running.delete(dir)
    await node?.stop()
  },
  status: () =>
    Array.from(running.values(), (node) => node.status()).map(({ entries, catchingUp }) => ({ entries, catchingUp })),
})
