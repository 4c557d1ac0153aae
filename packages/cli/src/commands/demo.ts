import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fromHex, PtnError } from '@ptn/core'
import type { Command } from 'commander'
import { type NodeSwitch, startDevnet } from '../devnet/devnet.ts'
import { isFree } from '../devnet/ports.ts'
import { stopSignal, untilAborted } from '../lifetime.ts'
import { filled, port } from '../options.ts'
import { print, tell } from '../output.ts'

interface Flags {
  port?: number
  dir?: string
  fhir?: string
}

const USUAL_PORT = 7300
const MAIL_SECONDS = 2

export function addDemo(program: Command): void {
  program
    .command('demo')
    .summary('try it: a local network and five providers on it')
    .description(
      'Runs a local network and Transparent Health: two hospitals, a pharmacy, an insurer and a health app. Prints its URL.',
    )
    .option('--port <port>', `the app's port (default: ${USUAL_PORT}, or a free one)`, port)
    .option(
      '--dir <dir>',
      'keep the network and the records here, and use them again (default: a temporary folder)',
      filled,
    )
    .option('--fhir <dir>', 'also load the patients in this folder of FHIR R4 bundles', filled)
    .action(async (flags: Flags) => {
      const signal = stopSignal()
      const { loadPatients, startTransparentHealth } = await import('@ptn/transparent-health')
      // Both before the network, which takes seconds to start.
      await loadPatients(flags.fhir)
      if (flags.port && !(await isFree(flags.port))) {
        throw new PtnError(
          'in-use',
          `Port ${flags.port} is in use, or closed to this user. Choose another with --port.`,
        )
      }

      const dir = flags.dir ?? (await mkdtemp(join(tmpdir(), 'ptn-demo-')))
      tell('Starting a local network…')
      let devnet: Awaited<ReturnType<typeof startDevnet>>
      try {
        devnet = await startDevnet({ dir }, signal)
        if (!devnet) return
        const { network, providers, nodes } = devnet.description
        const appPort = flags.port ?? ((await isFree(USUAL_PORT)) ? USUAL_PORT : 0)
        for (const provider of providers) await readMailOften(provider.dir)
        // The first node is the first provider's own.
        const node = { ...(devnet.switches[0] as NodeSwitch), operator: providers[0]?.name ?? '' }
        const app = await startTransparentHealth({
          providers,
          node,
          newAgent: await agentMaker(network),
          port: appPort,
          fhirDir: flags.fhir,
        })
        tell(`Transparent Health is running on ${nodes.length} nodes. Ctrl-C stops it. Open:`)
        print(app.url)
        await untilAborted(signal)
        await app.close()
      } finally {
        await devnet?.stop()
        if (!flags.dir) await rm(dir, { recursive: true, force: true })
      }
    })
}

async function agentMaker(network: string): Promise<(name: string) => { file: object; key: string }> {
  const { keyOf, newAgent, personOf } = await import('@ptn/consent')
  return (name) => {
    const file = newAgent(network, name)
    return { file, key: keyOf(personOf(network, fromHex(file.seed))) }
  }
}

/** So that a wallet's claim, or a request for consent, arrives while the visitor is still looking. */
async function readMailOften(dir: string): Promise<void> {
  const { readProviderSettings, writeProviderSettings } = await import('@ptn/wrapper')
  await writeProviderSettings(dir, { mailSeconds: MAIL_SECONDS, ...(await readProviderSettings(dir)) })
}
