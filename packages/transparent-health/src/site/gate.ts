import { type Track, tracker } from '@ptn/wrapper/express'
import type { Request } from 'express'
import { notForYou, notFound, notSignedIn } from '../http/failures.ts'
import type { Sessions } from '../http/sessions.ts'
import { isStaff, type Patient, subjectOf, type User } from '../people.ts'
import type { Site } from './site.ts'

/** Who is asking a site, and about whom. Each function throws a Failure if there is no such person. */
export interface Gate {
  track: Track
  user(request: Request): User
  /** Someone of this organization who works with records. */
  staff(request: Request): User
  officer(request: Request): User
  /** The patient in the path. */
  patient(request: Request): Patient
  /** The same, if it is they who ask. */
  self(request: Request): Patient
}

export function gateOf({ organization, provider, patients }: Site, sessions: Sessions): Gate {
  const user = (request: Request): User => sessions.userOf(request) ?? notSignedIn()
  const patient = (request: Request): Patient => patients.get(String(request.params.id)) ?? notFound()
  const employee = (request: Request): User => (user(request).worksAt === organization ? user(request) : notForYou())
  return {
    track: tracker(provider, { agent: (request) => sessions.userOf(request) }),
    user,
    staff: (request) => (isStaff(employee(request)) ? user(request) : notForYou()),
    officer: (request) => (employee(request).role === 'privacy officer' ? user(request) : notForYou()),
    patient,
    self: (request) => (user(request).id === subjectOf(patient(request)) ? patient(request) : notForYou()),
  }
}
