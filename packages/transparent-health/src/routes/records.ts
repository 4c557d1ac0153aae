import { tracker } from '@ptn/wrapper/express'
import { type Request, type RequestHandler, Router } from 'express'
import { Failure, notFound } from '../http/failures.ts'
import type { Session, Sessions } from '../http/sessions.ts'
import { patientsPage, purposePage } from '../pages/doctor.ts'
import { doctorsRecordPage, ownRecordPage } from '../pages/record.ts'
import { DETAILS_LABEL, type Hospital, itemPath, type Patient, recordPath, subjectOf, type User } from '../people.ts'
import { OWN_REQUEST, PURPOSES, type Purpose } from '../purposes.ts'

export function recordRoutes({ name, provider, patients }: Hospital, sessions: Sessions): Router {
  const sessionOf = (request: Request): Session => sessions.of(request) ?? notSignedIn()
  const patientOf = (request: Request): Patient => patients.get(String(request.params.id)) ?? notFound()
  const track = tracker(provider, { agent: (request) => sessionOf(request).user })

  const doctorOf = (request: Request): User => {
    const { user } = sessionOf(request)
    if (user.role !== 'doctor') throw new Failure(403, 'This page is for doctors', 'You can see only your own record.')
    return user
  }

  const statedPurpose = (request: Request): Purpose | undefined => {
    const { opened } = sessionOf(request)
    return opened?.patientId === patientOf(request).id ? opened.purpose : undefined
  }

  const isOwn = (request: Request): boolean => sessionOf(request).user.id === subjectOf(patientOf(request))
  const purposeCode = (request: Request): string | undefined =>
    isOwn(request) ? OWN_REQUEST : statedPurpose(request)?.code

  // Before tracking begins: being asked for a purpose is no access.
  const askForPurpose: RequestHandler = (request, response, next) => {
    const { role } = sessionOf(request).user
    const stated = statedPurpose(request)
    if (role === 'doctor' && !stated) response.redirect(303, `${recordPath(patientOf(request))}/purpose`)
    else next()
  }

  const showRecord: RequestHandler = (request, response) => {
    const { user } = sessionOf(request)
    const patient = patientOf(request)
    const stated = statedPurpose(request)
    if (!stated && !isOwn(request)) {
      throw new Failure(403, 'This is not your record', 'The person whose record it is can see that you tried.')
    }
    for (const item of patient.items) {
      track.mark(request, { subject: subjectOf(patient), resource: itemPath(patient, item), label: item.label })
    }
    response.send(stated ? doctorsRecordPage(user, patient, stated) : ownRecordPage(user, name, patient))
  }

  return Router()
    .get('/patients', (request, response) => {
      response.send(patientsPage(doctorOf(request), name, [...patients.values()]))
    })
    .get('/patients/:id/purpose', (request, response) => {
      response.send(purposePage(doctorOf(request), patientOf(request)))
    })
    .post('/patients/:id/purpose', (request, response) => {
      doctorOf(request)
      const patient = patientOf(request)
      const purpose = PURPOSES.find(({ code }) => code === request.body?.purpose)
      if (!purpose) throw new Failure(400, 'A purpose is needed', 'Go back, and say why you need this record.')
      sessions.update(request, { opened: { patientId: patient.id, purpose } })
      response.redirect(303, recordPath(patient))
    })
    .get(
      '/patients/:id',
      askForPurpose,
      track({ subject: (request) => subjectOf(patientOf(request)), label: DETAILS_LABEL, purpose: purposeCode }),
      showRecord,
    )
}

function notSignedIn(): never {
  throw new Failure(401, 'You are not signed in', 'Go back to the start, and choose who you want to be.')
}
