import { Router } from 'express'
import { Failure } from '../http/failures.ts'
import type { Sessions } from '../http/sessions.ts'
import { STAFF } from '../made-up.ts'
import { signInPage } from '../pages/sign-in.ts'
import { type Hospital, recordPath, userOf } from '../people.ts'

/** A demo's sign-in: it believes whoever it is told. */
export function signInRoutes({ name, patients }: Hospital, sessions: Sessions): Router {
  const accounts = [
    ...STAFF.map((user) => ({ user, home: '/patients' })),
    ...[...patients.values()].map((patient) => ({ user: userOf(patient), home: recordPath(patient) })),
  ]
  const users = accounts.map(({ user }) => user)

  return Router()
    .get('/', (request, response) => {
      response.send(signInPage(sessions.of(request)?.user, name, users))
    })
    .post('/sign-in', (request, response) => {
      const account = accounts.find(({ user }) => user.id === request.body?.user)
      if (!account) throw new Failure(400, 'There is no such person', 'Go back to the start, and choose someone.')
      sessions.start(request, response, account.user)
      response.redirect(303, account.home)
    })
    .post('/sign-out', (request, response) => {
      sessions.end(request, response)
      response.redirect(303, '/')
    })
}
