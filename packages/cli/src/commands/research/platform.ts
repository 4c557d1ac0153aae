import { createServer } from 'node:http'
import { parseData } from '@ptn/consent/research'
import { listen, readAnyJson } from '@ptn/host'
import { checkCentres, openPlatform } from '@ptn/wrapper/research'
import { type Command, Option } from 'commander'
import { stopSignal } from '../../lifetime.ts'
import { filled, port, providerOption, subjectOption } from '../../options.ts'
import { print, printJson, tell } from '../../output.ts'
import { serveUntil, withServingProvider } from '../../serving.ts'
import { withProvider } from '../../with-provider.ts'
import { readSettings } from './settings.ts'

interface Flags {
  provider: string
  settings: string
  json?: boolean
}

interface RegisterFlags extends Flags {
  subject: string
  agent: string
  optedIn?: 'paper' | 'session'
}

const SETTINGS_HELP = `
The settings are JSON. "store" is a folder, or a URL that takes GET and PUT with ?subject=.
  {"format": 1, "store": "data", "fields": ["age", "asthma"], "centres": ["Star Hospital"]}`

function settingsOption(): Option {
  return new Option('--settings <file>', "the platform's fields, centres and store")
    .argParser(filled)
    .makeOptionMandatory()
}

export function addResearchServe(group: Command): void {
  group
    .command('serve')
    .summary('run a platform')
    .description('Serves a research platform to subjects and centres, and prints its URL.')
    .addOption(providerOption())
    .addOption(settingsOption())
    .requiredOption('--port <port>', 'the port to listen on', port)
    .option('--host <address>', 'the address to listen on', filled, '127.0.0.1')
    .option('--json', 'print {url}')
    .addHelpText('after', SETTINGS_HELP)
    .action(async (flags: Flags & { port: number; host: string }) => {
      const signal = stopSignal()
      const settings = await readSettings(flags.settings)
      await withServingProvider(flags.provider, async (provider) => {
        const { handler } = openPlatform(provider, settings)
        await checkCentres(provider, settings)
        const server = await listen(createServer(handler), flags.host, flags.port)
        tell(`People enrol at ${server.url}/enrol.`)
        await serveUntil(signal, server, flags.json)
      })
    })
}

export function addResearchRegister(group: Command): void {
  const optedIn = new Option('--opted-in <how>', 'first record that the subject has opted in')
  group
    .command('register')
    .summary("register or update a subject's data")
    .description("Registers the hashes of a subject's data on the platform's word, saves it, and prints its version.")
    .argument('<file>', 'a JSON object with one property for each field', filled)
    .addOption(providerOption())
    .addOption(settingsOption())
    .addOption(subjectOption())
    .requiredOption('--agent <id>', 'the person or process that registers it', filled)
    .addOption(optedIn.choices(['paper', 'session']))
    .option('--json', 'print {version}')
    .addHelpText('after', SETTINGS_HELP)
    .action(async (file: string, { subject, agent, optedIn: method, ...flags }: RegisterFlags) => {
      const [settings, given] = [await readSettings(flags.settings), await readAnyJson(file)]
      await withProvider(flags.provider, async (provider) => {
        const platform = openPlatform(provider, settings)
        // Before the opt-in, so that a bad file changes nothing.
        const data = parseData(
          given,
          settings.fields.map((field) => (typeof field === 'string' ? field : field.name)),
        )
        if (method) await platform.enrol({ subject, method })
        const result = await platform.register({ subject, data, agent: { id: agent } })
        if (flags.json) printJson(result)
        else print(String(result.version))
      })
    })
}
