import { type Audit, createAuditor, type Wallet, walletSchema } from '@ptn/client'
import { type AuditAccess, expected, parseDuration } from '@ptn/core'
import { readJson } from '@ptn/host'
import { AUDIT_FORMATS, type AuditFormat, checkOptions, type FormatOptions, formatAudit } from '@ptn/interop/write'
import type { FolderProvider } from '@ptn/wrapper'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { follow } from '../audit/follow.ts'
import { printAuditTable } from '../audit/table.ts'
import { tellVerification } from '../audit/verification.ts'
import { duration, filled, providerOption, subjectOption } from '../options.ts'
import { EXIT, plural, printable, printJson, tell } from '../output.ts'
import { withProvider } from '../with-provider.ts'

interface Flags extends FormatOptions {
  provider?: string
  wallet?: string
  format: 'table' | 'json' | AuditFormat
  follow?: boolean
  every?: string
}

const SEND_LEFTOVERS_MS = 3000
const DEFAULT_EVERY = '5s'

/** With another format these would be ignored, and their user misled. */
const ONLY_FOR: [flag: string, name: keyof Flags, formats: Flags['format'][]][] = [
  ['--follow', 'follow', ['ndjson']],
  ['--bom', 'bom', ['csv']],
  ['--language', 'language', ['html']],
  ['--time-zone', 'timeZone', ['html', 'hipaa']],
  ['--requested-on', 'requestedOn', ['hipaa']],
]

const HELP = `
Formats:
  fhir            an R4 Bundle of AuditEvents, after IHE's Basic Audit Log Patterns
  turtle, jsonld  W3C PROV-O
  csv             safe to open in a spreadsheet
  ndjson          one entry on each line
  hipaa           a printable accounting of disclosures (45 CFR 164.528), as HTML
  html            a printable report of every access

Exit code 3 means that the history could not be confirmed as complete. What was found is still printed.

Examples:
  ptn audit --provider net/general-hospital --subject Patient/7
  ptn audit --provider net/general-hospital --subject Patient/7 --format hipaa > accounting.html
  ptn audit --wallet my-wallet.json --format ndjson --follow`

export function addAudit(program: Command): void {
  program
    .command('audit')
    .summary("show who used a subject's data")
    .description("Prints the verified history of a subject's data, oldest first.")
    .addOption(providerOption().makeOptionMandatory(false))
    .addOption(subjectOption().makeOptionMandatory(false))
    .addOption(
      new Option('--wallet <file>', "a subject's recovery file, in place of those two")
        .argParser(filled)
        .conflicts('subject'),
    )
    .option('--resource <uri>', 'this resource only', filled)
    .addOption(
      new Option('--format <format>', 'how to print it').choices(['table', 'json', ...AUDIT_FORMATS]).default('table'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--follow', 'ndjson: go on printing entries as they arrive')
    .option('--every <duration>', `how often --follow asks (default: ${DEFAULT_EVERY})`, duration('100ms', '1d'))
    .option('--bom', 'csv: begin with a byte-order mark, for Excel')
    .addOption(new Option('--language <code>', 'html: the language of the page').choices(['en', 'de']))
    .option('--time-zone <name>', 'html, hipaa: such as Europe/Berlin (default: UTC)', checked('timeZone'))
    .option('--requested-on <date>', 'hipaa: the day when the six years end (default: today)', checked('requestedOn'))
    .addHelpText('after', HELP)
    .action(run)
}

function checked(name: 'timeZone' | 'requestedOn'): (text: string) => string {
  return (text) => {
    try {
      checkOptions({ [name]: text })
      return text
    } catch (error) {
      throw new InvalidArgumentError(expected(error).message)
    }
  }
}

async function run(flags: Flags, command: Command): Promise<void> {
  const { provider: folder, subject, wallet, resource, format, every = DEFAULT_EVERY } = flags
  for (const [flag, name, formats] of ONLY_FOR)
    if (flags[name] && !formats.includes(format)) command.error(`error: ${flag} needs --format ${formats.join(' or ')}`)
  if (flags.every && !flags.follow) command.error('error: --every needs --follow')
  const following = (cards: AuditAccess | Wallet): Promise<void> => follow(cards, resource, parseDuration(every))

  if (wallet) {
    const cards = await readJson(wallet, walletSchema)
    return flags.follow ? following(cards) : show(await createAuditor(cards).audit({ resource }), flags)
  }
  if (!folder || !subject) return command.error('error: give --provider and --subject, or --wallet')
  // A follower needs only the card, so it holds nothing in the folder while it runs.
  if (flags.follow) return following(await afterLeftovers(folder, async (provider) => provider.auditAccess(subject)))
  await afterLeftovers(folder, async (provider) =>
    show({ subject, ...(await provider.audit({ subject, resource })) }, flags),
  )
}

/** What an earlier process left in the outbox belongs in this audit. */
function afterLeftovers<T>(folder: string, use: (provider: FolderProvider) => Promise<T>): Promise<T> {
  return withProvider(folder, async (provider) => {
    await provider.flush({ timeoutMs: SEND_LEFTOVERS_MS }).catch(expected)
    const result = await use(provider)
    const { pending } = await provider.status()
    if (pending > 0)
      tell(`The provider's outbox holds ${plural(pending, 'entry', 'entries')} that the network has not acknowledged.`)
    return result
  })
}

function show(audit: Audit & { subject?: string }, { format, ...options }: Flags): void {
  process.exitCode = audit.complete ? EXIT.done : EXIT.unconfirmed
  if (format === 'json') printJson(audit)
  else if (format === 'table') printAuditTable(audit)
  else {
    const text = formatAudit(audit, format, options)
    // A file gets users' text as it is, but a terminal would obey it.
    process.stdout.write(process.stdout.isTTY ? text.split('\n').map(printable).join('\n') : text)
  }
  // Most formats cannot tell an unknown subject, such as a mistyped one, from one whose data nobody has used.
  if (format === 'table' || !audit.complete || (format !== 'json' && !audit.known)) tellVerification(audit)
  if (format === 'csv' && audit.retracted.length + audit.erased.length > 0)
    tell(`Left out: ${audit.retracted.length} retracted and ${audit.erased.length} erased. --format html lists them.`)
}
