import { BlockList, isIP } from 'node:net'
import type { ReadOptions } from '@ptn/interop/read'
import { type Command, InvalidArgumentError } from 'commander'
import { stopSignal, untilAborted } from '../lifetime.ts'
import { filled, port, providerOption } from '../options.ts'
import { EXIT, plural, print, printJson, tell } from '../output.ts'
import { readOptionsOf, withReadFlags } from '../read-flags.ts'
import { report, withServingProvider } from '../serving.ts'

interface Flags extends ReadOptions {
  provider: string
  callers: string
  host: string
  port?: number
  syslogPort?: number
  tlsCert?: string
  tlsKey?: string
  publicUrl?: string
  json?: boolean
}

function httpsUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url?.protocol === 'https:' && url.href === url.origin + url.pathname) return url.href
  throw new InvalidArgumentError('It must be an https URL without a password or query.')
}

function isLoopback(host: string): boolean {
  const loopback = new BlockList()
  loopback.addSubnet('127.0.0.0', 8)
  loopback.addAddress('::1', 'ipv6')
  return isIP(host) ? loopback.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4') : host.toLowerCase() === 'localhost'
}

function misuseOf(flags: Flags): string | undefined {
  if (!flags.provider) return "required option '--provider <dir>' not specified"
  if (!flags.callers) return "required option '--callers <file>' not specified"
  if (flags.port === undefined && flags.syslogPort === undefined) return 'give --port, --syslog-port or both'
  if (!flags.tlsCert !== !flags.tlsKey) return '--tls-cert and --tls-key go together'
  if (flags.tlsCert) return undefined
  if (flags.syslogPort !== undefined) return 'syslog needs TLS: give --tls-cert and --tls-key'
  if (isLoopback(flags.host) || flags.publicUrl) return undefined
  return 'beyond this machine, give --tls-cert and --tls-key, or --public-url if TLS ends before the intake'
}

export function addIntake(program: Command): void {
  const intake = program
    .command('intake')
    .summary('take the audit events that other systems emit')
    .description('Takes FHIR AuditEvents and ATNA syslog from listed callers, answers searches, and prints its URLs.')
    // Commander would ask the subcommand for a mandatory option too.
    .addOption(providerOption().makeOptionMandatory(false))
    .option('--callers <file>', 'who may send and search, as JSON', filled)
    .option('--port <port>', 'the port for FHIR', port)
    .option('--syslog-port <port>', 'the port for syslog over TLS, usually 6514', port)
    .option('--host <address>', 'the address to listen on', filled, '127.0.0.1')
    .option('--tls-cert <file>', "the intake's certificate and its chain, in PEM", filled)
    .option('--tls-key <file>', 'its key, in PEM', filled)
    .option('--public-url <url>', 'the https URL at which TLS ends before the intake', httpsUrl)
  withReadFlags(intake, ['timeZone', 'repeatedHour', 'patientPath', 'mapSubject'])
    .option('--json', 'print {url, syslogUrl}')
    .allowExcessArguments(false)
    .addHelpText(
      'after',
      `
Example:
  ptn intake token
  echo '{"callers": [{"name": "ehr", "may": ["send", "search"],
    "credentials": [{"tokenSha256": "…"}]}]}' > callers.json
  ptn intake --provider net/general-hospital --callers callers.json --port 8002`,
    )
    .action((flags: Flags, command: Command) => {
      const misuse = misuseOf(flags)
      if (misuse) command.error(`error: ${misuse}`)
      return run(flags)
    })
  intake
    .command('token')
    .description('make a bearer token, and the hash that lists it')
    .option('--json', 'print {token, tokenSha256}')
    .action(printToken)
}

async function printToken({ json }: { json?: boolean }): Promise<void> {
  const { token, tokenSha256 } = (await import('@ptn/wrapper/intake')).newToken()
  if (json) printJson({ token, tokenSha256 })
  else
    print(
      `For the caller alone:  Authorization: Bearer ${token}`,
      `For its credentials:   { "tokenSha256": "${tokenSha256}" }`,
    )
}

async function run(flags: Flags): Promise<void> {
  const { tlsCert, tlsKey, syslogPort } = flags
  const signal = stopSignal()
  const { readCallers, readKeyPair, startIntake } = await import('@ptn/wrapper/intake')
  const callers = await readCallers(flags.callers, readOptionsOf(flags))
  const tls = tlsCert && tlsKey ? { ...(await readKeyPair(tlsCert, tlsKey)), syslogPort } : undefined
  await withServingProvider(flags.provider, async (provider) => {
    const options = { ...flags, folder: flags.provider, callers, tls, report }
    const { url, syslogUrl, counters, close } = await startIntake(provider, options)
    for (const { name, credentials } of tls ? [] : callers) {
      if (!credentials.some((each) => 'tokenSha256' in each))
        tell(`Without --tls-cert, ${name} cannot show a certificate.`)
    }
    if (flags.json) printJson({ url, syslogUrl })
    else print(...[url, syslogUrl].filter((each) => each !== undefined))
    await untilAborted(signal)
    await close()
    const { logged, withoutPatient, refused, kept, lost, searches, strangers } = counters
    tell(
      `Stopped after ${plural(logged, 'event')} logged and ${plural(searches, 'search', 'searches')}: ` +
        `${withoutPatient} without a patient, ${refused} refused, ${kept} kept, ${lost} lost, ${strangers} turned away.`,
    )
    if (lost > 0) process.exitCode = EXIT.failed
  })
}
