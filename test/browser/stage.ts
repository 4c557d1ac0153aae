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
  providers: [{ name: string; dir: string }, ...{ name: string; dir: string }[]]
}

export interface Stage {
  url: string
  devnet: Devnet
  /** The hospital's own folder, opened beside the app. */
  provider: Provider
  visitor(options?: BrowserContextOptions): Promise<Visitor>
  /** Stops the demo, and starts it again on the same folder and port. */
  restart(): Promise<void>
  /** Kills all nodes but the first few. */
  killNodes(survivors: number): Promise<void>
  close(): Promise<void>
}

export async function startStage({ fhirDir }: { fhirDir?: string } = {}): Promise<Stage> {
  const dir = scratch()
  const launch = (port: string): ReturnType<typeof launchPtn> =>
    launchPtn(['demo', '--dir', dir, '--port', port, ...(fhirDir ? ['--fhir', fhirDir] : [])])
  const readDevnet = (): Devnet => JSON.parse(readFileSync(join(dir, 'devnet.json'), 'utf8'))
  let demo = launch('0')
  const [url, browser] = await Promise.all([demo.firstLine(), launchBrowser()])
  const provider = await openProvider(readDevnet().providers[0].dir)
  return {
    url,
    get devnet(): Devnet {
      return readDevnet()
    },
    provider,
    visitor: (options) => newVisitor(browser, options),
    async restart(): Promise<void> {
      await demo.stop()
      demo = launch(new URL(url).port)
      await demo.firstLine()
    },
    async killNodes(survivors): Promise<void> {
      const victims = readDevnet()
        .nodes.slice(survivors)
        .map(({ pid }) => pid)
      for (const pid of victims.filter(isAlive)) process.kill(pid, 'SIGKILL')
      await until('the nodes are gone', () => !victims.some(isAlive))
    },
    async close(): Promise<void> {
      await Promise.all([browser.close(), provider.close()])
      await demo.stop()
    },
  }
}
