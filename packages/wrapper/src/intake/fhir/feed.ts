// The FHIR feed of IHE's ITI-20. A success is sent only once the entries are on disk.
import { STATUS_CODES } from 'node:http'
import { Refusal } from '../../proxy/refusal.ts'
import { admit, failure, type Read } from '../admit.ts'
import type { IntakeParts } from '../parts.ts'
import { type Answer, type Call, outcomeOf, refusalAnswer } from './answer.ts'
import { readEnvelope } from './body.ts'
import type { Posted } from './envelope.ts'

export async function takeEvent(parts: IntakeParts, call: Call): Promise<Answer> {
  const posted = await readEnvelope(call.request, parts.limits)
  if (posted.resourceType !== 'AuditEvent') throw new Refusal(400, 'Post an AuditEvent here, and a Bundle to the base.')
  return take(parts, call, admitted(parts, call, posted))
}

export async function takeBundle(parts: IntakeParts, call: Call): Promise<Answer> {
  const { resourceType, type, entries } = await readEnvelope(call.request, parts.limits)
  if (resourceType !== 'Bundle' || (type !== 'batch' && type !== 'transaction'))
    throw new Refusal(400, 'Post a batch or transaction Bundle here, and a single event to /AuditEvent.')
  let room = parts.limits.patients
  const reads = entries.map((posted) => {
    const read = admitted(parts, call, posted)
    if ('event' in read) room -= read.event.about.length
    if (room < 0) throw new Refusal(413, `A Bundle's events may name ${parts.limits.patients} patients. Send several.`)
    return read
  })
  for (const [n, read] of reads.entries()) {
    if (type === 'transaction' && 'skipped' in read && read.skipped.isFailure)
      throw new Refusal(422, `Nothing was logged, because of entry ${n + 1}. ${read.skipped.reason}`)
  }
  const answers = await Promise.all(reads.map((read) => take(parts, call, read)))
  const entry = answers.map(({ status, resource }) => ({
    response: { status: `${status} ${STATUS_CODES[status]}`, outcome: status === 201 ? undefined : resource },
  }))
  return {
    status: 200,
    resource: { resourceType: 'Bundle', type: `${type}-response`, entry: entry.length > 0 ? entry : undefined },
  }
}

function admitted(parts: IntakeParts, { caller }: Call, { resourceType, method = 'POST', read }: Posted): Read {
  if (resourceType !== 'AuditEvent' || method.toUpperCase() !== 'POST' || !read)
    return failure('An entry must hold one AuditEvent, with the method POST.')
  return admit(parts, caller, read)
}

async function take({ provider, tally }: IntakeParts, { caller }: Call, read: Read): Promise<Answer> {
  if ('event' in read) {
    const { ids } = await provider.relay(read.event)
    tally.counters.logged++
    return accepted(201, `Logged for ${ids.length === 1 ? 'one patient' : `${ids.length} patients`}.`)
  }
  const { reason, isFailure } = read.skipped
  if (isFailure) {
    tally.count('refused', caller.name, reason)
    return refusalAnswer(new Refusal(422, reason))
  }
  tally.counters.withoutPatient++
  return accepted(200, `Accepted and counted, but not stored. ${reason}`)
}

function accepted(status: number, diagnostics: string): Answer {
  return { status, resource: outcomeOf({ severity: 'information', code: 'informational', diagnostics }) }
}
