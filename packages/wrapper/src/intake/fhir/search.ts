// AuditEvent search by patient and date (IHE's ITI-81), from the verified audit.
import type { Audit } from '@ptn/client'
import { expected, PtnError } from '@ptn/core'
import { isForm } from '../../proxy/fhir/formats.ts'
import { Refusal } from '../../proxy/refusal.ts'
import type { IntakeParts } from '../parts.ts'
import type { Answer, Call, Issue } from './answer.ts'
import { readText } from './body.ts'
import { parseQuery } from './query.ts'
import { searchset } from './searchset.ts'

const FLUSH_MS = 2000

export function searcher({ provider, tally, limits }: IntakeParts): (call: Call) => Promise<Answer> {
  let underWay = 0

  async function search(call: Call): Promise<Answer> {
    const { caller, verifiedBy, source } = call
    if (call.request.method === 'POST') await addForm(call, limits.searchFormBytes)
    const query = parseQuery(call.query, caller.reading, limits.pageEntries)
    const { subject } = query
    const isBehind = (await provider.flush({ timeoutMs: FLUSH_MS }).catch(expected)) instanceof PtnError
    const audit = await provider.audit({ subject })
    const isUnanswered = audit.problems.some(({ code }) => code === 'unreachable' || code === 'unconfirmed')
    // If this fails, nothing is served.
    await provider.log({
      subject,
      resource: 'AuditEvent',
      label: 'Audit trail',
      action: 'search',
      agent: { id: caller.name, kind: 'process', verifiedBy },
      outcome: isUnanswered ? 'failed' : 'success',
      source,
    })
    if (isUnanswered) throw new Refusal(503, 'The network has not confirmed the audit. Try again later.')
    tally.counters.searches++
    return { status: 200, resource: searchset(call, query, audit, issuesOf(audit, isBehind)) }
  }

  return async (call) => {
    // Each holds a whole history in memory.
    if (underWay >= limits.searchesAtOnce) throw new Refusal(429, `${underWay} searches are running. Try again soon.`)
    underWay++
    return search(call).finally(() => underWay--)
  }
}

async function addForm({ request, query }: Call, maxBytes: number): Promise<void> {
  const text = await readText(request, maxBytes)
  if (text !== '' && !isForm(request.headers))
    throw new Refusal(415, 'Send the parameters as application/x-www-form-urlencoded.')
  for (const [name, value] of new URLSearchParams(text)) query.append(name, value)
}

function issuesOf({ complete, known, problems, erased }: Audit, isBehind: boolean): Issue[] {
  const issues: Issue[] = []
  const add = (severity: Issue['severity'], code: string, diagnostics: string): unknown =>
    issues.push({ severity, code, diagnostics })
  if (!complete) add('warning', 'incomplete', 'The audit is not complete, so events may be missing.')
  if (isBehind) add('warning', 'incomplete', 'The newest events are still on their way to the network.')
  for (const message of new Set(problems.map(({ message }) => message))) add('warning', 'processing', message)
  if (complete && !known) add('information', 'not-found', 'No log is known for this patient. Check the id.')
  if (erased.length > 0) add('information', 'deleted', `Entries that were erased, of any date: ${erased.length}.`)
  return issues
}
