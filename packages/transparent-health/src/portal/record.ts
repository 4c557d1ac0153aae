// The patient's one record. The portal keeps nothing: it asks each site in the patient's name, and each logs that.
import { type Request, Router } from 'express'
import { getAsUser } from '../http/calls.ts'
import { notForYou, notSignedIn } from '../http/failures.ts'
import type { Sessions } from '../http/sessions.ts'
import { GENERAL, ORGANIZATIONS } from '../organizations.ts'
import { type Part, recordPage } from '../pages/record.ts'
import { type Organization, type Patient, recordPath, subjectOf } from '../people.ts'
import { OWN_REQUEST } from '../purposes.ts'
import type { Excerpt } from '../site/record-api.ts'
import type { Message } from '../site/store.ts'

export function recordRoutes(patients: ReadonlyMap<string, Patient>, sessions: Sessions): Router {
  return Router()
    .get('/audit/button.js', (_request, response) => {
      // Every site serves the same script, and a page needs it once.
      response.redirect(`${GENERAL.path}/audit/button.js`)
    })
    .get('/record', async (request, response) => {
      const user = sessions.userOf(request) ?? notSignedIn()
      const patient = [...patients.values()].find((each) => subjectOf(each) === user.id) ?? notForYou()
      const parts = await Promise.all(ORGANIZATIONS.map((organization) => partAt(organization, patient, request)))
      response.send(recordPage(user, patient, parts))
    })
}

/** One provider's failure should not hide what the others keep. */
async function partAt(organization: Organization, patient: Patient, request: Request): Promise<Part> {
  const path = recordPath(organization, patient)
  try {
    const [{ items }, messages] = await Promise.all([
      getAsUser<Excerpt>(request, path, { purpose: OWN_REQUEST }),
      getAsUser<Message[]>(request, `${path}/messages`),
    ])
    return { organization, answered: true, items, messages }
  } catch {
    return { organization, answered: false, items: [], messages: [] }
  }
}
