// Consent between sites: staff ask a patient of the general hospital for a summary, and read what has been granted.
import { type Request, Router } from 'express'
import { urlOf } from '../http/calls.ts'
import { Failure, notForYou, notFound } from '../http/failures.ts'
import { choiceField } from '../http/forms.ts'
import { GENERAL } from '../organizations.ts'
import { consentsPage, summaryPage } from '../pages/consents.ts'
import { type Patient, recordPath, subjectOf } from '../people.ts'
import { PURPOSES } from '../purposes.ts'
import { SUMMARY_FIELDS, summaryOf } from '../summary.ts'
import type { Gate } from './gate.ts'
import { acknowledged, itemsAt, type Site } from './site.ts'

const LASTS_SECONDS = 90 * 86_400
/** So that a visitor sees a withdrawal work at once. */
const TTL_SECONDS = 1

export function summaryApi(site: Site, gate: Gate): Router {
  const { track } = gate
  return Router().get(
    '/patients/:id/summary',
    async (request, _response, next) => {
      gate.patient(request)
      // Breaking the glass passes a consent, and this site has another way in for that.
      const { member, breakGlass } = await track.requester(request)
      next(member && !breakGlass ? undefined : notForYou())
    },
    track({ subject: (request) => subjectOf(gate.patient(request)), label: 'Summary', consent: true }),
    (request, response) => {
      const patient = gate.patient(request)
      const ordinary = itemsAt(site, patient).filter(({ sensitive }) => !sensitive)
      // The whole summary: the middleware takes out what was not granted.
      response.json(summaryOf(patient, ordinary))
    },
  )
}

export function consentRoutes(site: Site, gate: Gate): Router {
  const { organization, provider, patients, store } = site
  const path = `${organization.path}/staff/consents`
  const patientIn = (request: Request): Patient => choiceField(request, 'patient', [...patients.values()], subjectOf)

  return Router()
    .get('/staff/consents', async (request, response) => {
      const user = gate.staff(request)
      const [{ consents }, duties] = await Promise.all([provider.consent.received(), provider.consent.duties()])
      // Without those for research, whose subjects are not known here.
      const named = consents.filter(({ subject }) => subject !== null)
      response.send(consentsPage(user, site, { consents: named, duties, hasAsked: 'asked' in request.query }))
    })
    .post('/staff/consents', async (request, response) => {
      const { name } = gate.staff(request)
      const { code, name: label } = choiceField(request, 'purpose', PURPOSES, (purpose) => purpose.code)
      const fields = SUMMARY_FIELDS.map((field) => field.name)
      const terms = { to: organization.name, purposes: [code], fields, ttlSeconds: TTL_SECONDS }
      const notice = {
        title: 'A summary of your record',
        text: `${name} would like to read a summary of what ${GENERAL.name} keeps about you.`,
        fields: [...SUMMARY_FIELDS],
        offers: [{ label, lastsSeconds: LASTS_SECONDS, terms }],
      }
      await provider.consent.ask({ subject: subjectOf(patientIn(request)), provider: GENERAL.name, notice })
      await acknowledged(site)
      response.redirect(303, `${path}?asked`)
    })
    .post('/staff/consents/summary', async (request, response) => {
      const [agent, patient] = [gate.staff(request), patientIn(request)]
      const purpose = choiceField(request, 'purpose', PURPOSES, ({ code }) => code).code
      const url = urlOf(request, `${recordPath(GENERAL, patient)}/summary`)
      const { response: answer } = await provider.fetch(url, { from: GENERAL.name, agent, purpose })
      const body = await answer.text()
      if (!answer.ok) throw new Failure(answer.status, `${GENERAL.name} sent nothing`, body)
      store.update(subjectOf(patient), () => ({ summary: JSON.parse(body) }))
      response.send(summaryPage(agent, site, patient, JSON.parse(body)))
    })
    .post('/staff/consents/deletion', async (request, response) => {
      gate.staff(request)
      const { id, subject } =
        (await provider.consent.duties()).find((duty) => duty.id === request.body?.id) ?? notFound()
      if (subject !== null) store.update(subject, () => ({ summary: undefined }))
      await provider.consent.deleted({ id })
      await acknowledged(site)
      response.redirect(303, path)
    })
}
