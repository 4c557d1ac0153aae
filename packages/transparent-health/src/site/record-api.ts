// The one route by which a record is read: by the patient, by this site's staff, and by other members.
import { type Request, type RequestHandler, Router } from 'express'
import { Failure } from '../http/failures.ts'
import { DETAILS_LABEL, isStaff, recordPath, type ServedItem, subjectOf } from '../people.ts'
import type { Gate } from './gate.ts'
import { sharedWith } from './sharing.ts'
import { itemsAt, type Site } from './site.ts'

export interface Excerpt {
  items: ServedItem[]
  /** The path of the rest. */
  next?: string | undefined
}

/** The origins of a transfer travel in a header, so a member gets a long record in parts. */
const ITEMS_PER_TRANSFER = 50

export function recordApi(site: Site, gate: Gate): Router {
  const { track } = gate
  const details = {
    subject: (request: Request): string => subjectOf(gate.patient(request)),
    resource: (request: Request): string => recordPath(site.organization, gate.patient(request)),
    label: DETAILS_LABEL,
  }

  const excerptFor = async (request: Request): Promise<Excerpt | undefined> => {
    const { member, purpose, breakGlass } = await track.requester(request)
    if (member) {
      const asker = { organization: member.organization, role: member.agent.role, purpose, breakGlass }
      const shared = sharedWith(asker, itemsAt(site, gate.patient(request)))
      const start = Number(request.query.start) || 0
      const end = start + ITEMS_PER_TRANSFER
      if (!shared) return undefined
      return {
        items: shared.slice(start, end),
        next: end < shared.length ? `${details.resource(request)}?start=${end}` : undefined,
      }
    }
    const user = gate.user(request)
    const patient = gate.patient(request)
    if (user.id === subjectOf(patient)) return { items: itemsAt(site, patient) }
    if (user.worksAt !== site.organization || !isStaff(user)) return undefined
    return { items: [...itemsAt(site, patient), ...site.store.of(subjectOf(patient)).copies.map(({ item }) => item)] }
  }

  // Before the handshake, whose terms would tell a stranger of the patient's restrictions.
  const decide: RequestHandler = async (request, response, next) => {
    response.locals.excerpt = await excerptFor(request)
    next(response.locals.excerpt ? undefined : 'route')
  }

  const send: RequestHandler = (request, response) => {
    const excerpt: Excerpt = response.locals.excerpt
    const subject = details.subject(request)
    const origins = new Map(site.store.of(subject).copies.map(({ item, origin }) => [item.resource, origin]))
    for (const { resource, label } of excerpt.items) {
      // With its origin, the use of a copy shows in the audit of the original.
      const origin = origins.get(resource)
      track.mark(request, origin ? { origin, resource, label } : { subject, resource, label })
    }
    response.json(excerpt)
  }

  return Router()
    .get('/patients/:id', decide, track({ ...details, requireHandshake: true }), send)
    .get('/patients/:id', track(details), () => {
      throw new Failure(403, 'This is not your record', 'The person whose record it is can see that you tried.')
    })
}
