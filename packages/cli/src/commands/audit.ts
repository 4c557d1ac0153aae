import { type Audit, type AuditEntry, createAuditor, walletSchema } from '@ptn/client'
import { expected } from '@ptn/core'
import { readJson } from '@ptn/host'
import { type Command, Option } from 'commander'
import { filled, providerOption, subjectOption } from '../options.ts'
import { EXIT, plural, printJson, printTable, tell } from '../output.ts'
import { withProvider } from '../with-provider.ts'

interface Flags {
  provider?: string
  subject?: string
  wallet?: string
  resource?: string
  format: 'table' | 'json'
  json?: boolean
}

const SEND_LEFTOVERS_MS = 3000
const PROBLEMS_SHOWN = 10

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
    .addOption(new Option('--format <format>', 'how to print it').choices(['table', 'json']).default('table'))
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .addHelpText(
      'after',
      `
Exit code 3 means that the history could not be confirmed as complete. What was found is still printed.

Examples:
  ptn audit --provider net/general-hospital --subject Patient/7
  ptn audit --wallet my-wallet.json`,
    )
    .action(async ({ provider: folder, subject, wallet, resource, format }: Flags, command: Command) => {
      if (wallet) return show(await createAuditor(await readJson(wallet, walletSchema)).audit({ resource }), format)
      if (!folder || !subject) return command.error('error: give --provider and --subject, or --wallet')
      await withProvider(folder, async (provider) => {
        // What an earlier process left in the outbox belongs in this audit.
        await provider.flush({ timeoutMs: SEND_LEFTOVERS_MS }).catch(expected)
        show({ subject, ...(await provider.audit({ subject, resource })) }, format)
        const { pending } = await provider.status()
        if (pending > 0)
          tell(
            `The provider's outbox holds ${plural(pending, 'entry', 'entries')} that the network has not acknowledged.`,
          )
      })
    })
}

function show(audit: Audit & { subject?: string }, format: Flags['format']): void {
  if (format === 'json') printJson(audit)
  else printEntries(audit)
  if (format === 'table' || !audit.complete) tellVerification(audit)
  process.exitCode = audit.complete ? EXIT.done : EXIT.unconfirmed
}

function rowOf({
  time,
  agent,
  organization,
  action,
  outcome,
  purpose,
  resource,
  recipient,
  note,
  reason,
  verdict,
}: AuditEntry): string[] {
  const who = `${agent.name ?? agent.id}${agent.role ? ` (${agent.role})` : ''}`
  const what = `${action}${recipient ? ` to ${recipient}` : ''}${outcome === 'success' ? '' : ` (${outcome})`}`
  return [
    time,
    who,
    organization,
    what,
    purpose || 'not stated',
    verdict,
    resource,
    [reason, note].filter(Boolean).join('; '),
  ]
}

function printEntries({ entries, erased }: Audit): void {
  const marks = erased.map(({ signedAt, organization, erasedAt }) => [
    signedAt,
    '',
    organization,
    '',
    '',
    '',
    '',
    `erased on ${erasedAt.slice(0, 10)}`,
  ])
  const rows = [...marks, ...entries.map(rowOf)].sort(([a = ''], [b = '']) => Date.parse(a) - Date.parse(b))
  if (rows.length > 0)
    printTable([['TIME', 'AGENT', 'ORGANIZATION', 'ACTION', 'PURPOSE', 'VERDICT', 'RESOURCE', 'NOTE'], ...rows])
}

function tellVerification({ complete, known, entries, erased, confirmedBy, copies, problems }: Audit): void {
  const count = entries.length + erased.length
  const found = !known
    ? 'No log is known for this subject'
    : count === 0
      ? 'No entries'
      : plural(count, 'entry', 'entries')
  const [only] = problems.length === 1 ? problems : []
  if (!complete && only && !only.entry) {
    tell(`ptn: The audit could not be confirmed. ${only.message}`)
    return
  }
  if (complete) tell(`${found}. Confirmed by ${confirmedBy} of ${copies} organizations.`)
  else tell('ptn: The audit could not be confirmed.')
  for (const { message, entry } of problems.slice(0, PROBLEMS_SHOWN)) tell(`  ${message}${entry ? ` (${entry})` : ''}`)
  if (problems.length > PROBLEMS_SHOWN) tell(`  --json lists ${problems.length - PROBLEMS_SHOWN} more.`)
}
