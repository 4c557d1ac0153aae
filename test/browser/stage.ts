// The real `ptn demo`, and a real browser to visit it with.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { BrowserContextOptions } from 'playwright-core'
import { openProvider, type Provider } from '../../packages/wrapper/src/public.ts'
import { isAlive, launchPtn, scratch } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { launchBrowser, newVisitor, type Visitor } from './browser.ts'

interface Devnet {
  nodes: { pid: number }[]
  providers: [{ name: string; dir: string }]
}

export interface Stage {
  url: string
  devnet: Devnet
  /** The hospital's own folder, opened beside the app. */
  provider: Provider
  visitor(options?: BrowserContextOptions): Promise<Visitor>
  /** Kills all nodes but the first few. */
  killNodes(survivors: number): Promise<void>
  close(): Promise<void>
}

export async function startStage({ fhirDir }: { fhirDir?: string } = {}): Promise<Stage> {
  const dir = scratch()
  const demo = launchPtn(['demo', '--dir', dir, '--port', '0', ...(fhirDir ? ['--fhir', fhirDir] : [])])
  const [url, browser] = await Promise.all([demo.firstLine(), launchBrowser()])
  const devnet: Devnet = JSON.parse(readFileSync(join(dir, 'devnet.json'), 'utf8'))
  const provider = await openProvider(devnet.providers[0].dir)
  return {
    url,
    devnet,
    provider,
    visitor: (options) => newVisitor(browser, options),
    async killNodes(survivors): Promise<void> {
      const victims = devnet.nodes.slice(survivors).map(({ pid }) => pid)
      for (const pid of victims.filter(isAlive)) process.kill(pid, 'SIGKILL')
      await until('the nodes are gone', () => !victims.some(isAlive))
    },
    async close(): Promise<void> {
      await Promise.all([browser.close(), provider.close()])
      await demo.stop()
    },
  }
}
