import { Router } from 'express'
import { choiceField } from '../http/forms.ts'
import type { Sessions } from '../http/sessions.ts'
import { OFFICERS, RESEARCHER, STAFF, VOLUNTEER } from '../made-up.ts'
import { signInPage } from '../pages/sign-in.ts'
import { homeOf, type Patient, userOf } from '../people.ts'

/** A demo's sign-in: it believes whoever it is told. */
export function signInRoutes(patients: ReadonlyMap<string, Patient>, sessions: Sessions): Router {
  const people = {
    patients: [...patients.values()].map(userOf),
    staff: STAFF,
    studies: [RESEARCHER, VOLUNTEER],
    officers: OFFICERS,
  }

  return Router()
    .get('/', (request, response) => {
      response.send(signInPage(sessions.userOf(request), people))
    })
    .post('/sign-in', (request, response) => {
      const user = choiceField(request, 'user', Object.values(people).flat(), ({ id }) => id)
      sessions.start(request, response, user)
      response.redirect(303, homeOf(user))
    })
    .post('/sign-out', (request, response) => {
      sessions.end(request, response)
      response.redirect(303, '/')
    })
}
