import { parseDuration } from '@ptn/core'
import { type Command, InvalidArgumentError } from 'commander'
import { stopSignal } from '../../lifetime.ts'
import { duration, filled, port, providerOption } from '../../options.ts'
import { serveUntil, withServingProvider } from '../../serving.ts'

interface Flags {
  provider: string
  host: string
  port: number
  url?: string
  every: string
  json?: boolean
}

function origin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin
  throw new InvalidArgumentError('It must be an http or https URL without a path, such as https://exchange.example.')
}

export function addServe(group: Command): void {
  group
    .command('serve')
    .summary("keep this organization's copies, and do its part in releases")
    .description(
      'Each organization in an exchange runs one. It prints its URL, and tells the others through the network.',
    )
    .addOption(providerOption())
    .option('--host <address>', 'the address to listen on', filled, '127.0.0.1')
    .option('--port <port>', 'the port to listen on; 0 is any that is free', port, 0)
    .option('--url <url>', 'where the others reach it (default: where it listens)', origin)
    .option(
      '--every <duration>',
      'how often it looks for withdrawals, and for what it has missed',
      duration('100ms', '1h'),
      '5s',
    )
    .option('--json', 'print {url}')
    .action((flags: Flags, command: Command) => {
      if (['0.0.0.0', '::'].includes(flags.host) && !flags.url) command.error('error: with that --host, give --url too')
      return serve(flags)
    })
}

async function serve(flags: Flags): Promise<void> {
  const signal = stopSignal()
  const { serveExchange } = await import('@ptn/wrapper/exchange')
  await withServingProvider(flags.provider, async (provider) => {
    const server = await serveExchange(provider, { ...flags, everyMs: parseDuration(flags.every) })
    await serveUntil(signal, server, flags.json)
  })
}
