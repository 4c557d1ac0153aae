import { parseDuration } from '@ptn/core'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { stopSignal, untilAborted } from '../lifetime.ts'
import { duration, filled, list, port, providerOption } from '../options.ts'
import { plural, print, printJson, tell } from '../output.ts'
import { report, withServingProvider } from '../serving.ts'

interface Flags {
  provider: string
  upstream: URL
  port: number
  host: string
  routes?: string
  fhir?: boolean
  fhirBase?: string[]
  agentHeader?: string
  trustProxy?: string[]
  localPort?: number
  upstreamTimeout: string
  json?: boolean
}

function baseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname) return url
  throw new InvalidArgumentError('It must be an http or https URL without a password or query.')
}

function headerName(text: string): string {
  if (!/^[\w-]+$/.test(text)) throw new InvalidArgumentError("It must be a header's name, such as X-Remote-User.")
  if (/^((proxy-)?authorization|cookie)$/i.test(text)) {
    throw new InvalidArgumentError('That header holds credentials, which subjects would read in their audits.')
  }
  return text
}

export function addProxy(program: Command): void {
  program
    .command('proxy')
    .summary('track an app in any language, or a FHIR server')
    .description('Stands before an app, logs the accesses that pass through, and prints its own URL.')
    .addOption(providerOption())
    .requiredOption('--upstream <url>', 'the app; with --fhir, the base URL of the server', baseUrl)
    .requiredOption('--port <port>', 'the port to listen on', port)
    .option('--host <address>', 'the address to listen on', filled, '127.0.0.1')
    .addOption(new Option('--routes <file>', 'the routes to track, as JSON').argParser(filled).conflicts('fhir'))
    .option('--fhir', 'find the patients in FHIR R4 requests and answers')
    .addOption(
      new Option('--fhir-base <url>', 'another base URL by which references name this server; may be repeated')
        .argParser((text, earlier: string[] = []) => [...earlier, baseUrl(text).href])
        .conflicts('routes'),
    )
    .option('--agent-header <name>', "names the agent, in the app's response or a trusted proxy's request", headerName)
    .option('--trust-proxy <ranges>', 'who may name the agent and its address (default: this machine)', list)
    .option('--local-port <port>', 'serve POST /log and GET /status on this port of 127.0.0.1', port)
    .option('--upstream-timeout <duration>', 'how long the app may be silent', duration('1ms', '1d'), '60s')
    .option('--json', 'print {url, localUrl}')
    .addHelpText(
      'after',
      `
Example:
  ptn proxy --provider net/general-hospital --upstream http://127.0.0.1:8080/fhir \\
    --port 8000 --fhir --agent-header X-Remote-User`,
    )
    .action((flags: Flags, command: Command) => {
      if (!flags.fhir && !flags.routes) command.error('error: say what to track, with --routes <file> or --fhir')
      if (flags.routes && flags.upstream.pathname !== '/') {
        command.error('error: with --routes, paths are passed on as they are, so --upstream must not have one')
      }
      return run(flags)
    })
}

async function run(flags: Flags): Promise<void> {
  const signal = stopSignal()
  const { readRoutes, startProxy } = await import('@ptn/wrapper/proxy')
  const tracking = flags.routes ? await readRoutes(flags.routes) : 'fhir'
  await withServingProvider(flags.provider, async (provider) => {
    const { url, localUrl, counters, close } = await startProxy(provider, {
      ...flags,
      tracking,
      trustedProxies: flags.trustProxy,
      fhirBases: flags.fhirBase,
      upstreamTimeoutMs: parseDuration(flags.upstreamTimeout),
      report,
    })
    if (!flags.agentHeader) tell('Without --agent-header, every agent is logged as anonymous.')
    if (localUrl) tell(`Log by hand at ${localUrl}/log, and see the counters at ${localUrl}/status.`)
    if (flags.json) printJson({ url, localUrl })
    else print(url)
    await untilAborted(signal)
    await close()
    tell(`Stopped after ${plural(counters.requests, 'request')}, with ${counters.unattributed} unattributed.`)
  })
}
