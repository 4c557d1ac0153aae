// What staff do with a record: open it, refer its patient, and pass an item on.
import { type Request, Router } from 'express'
import { getAsUser } from '../http/calls.ts'
import { notForYou } from '../http/failures.ts'
import { choiceField, MAX_LONG_TEXT, MAX_SHORT_TEXT, textField } from '../http/forms.ts'
import { partnersOf } from '../organizations.ts'
import { donePage, openedRecordPage } from '../pages/opened-record.ts'
import { patientsPage, purposePage } from '../pages/patients.ts'
import { recordPath, subjectOf, type User } from '../people.ts'
import { EMERGENCY, nameOfPurpose, PURPOSES } from '../purposes.ts'
import { fetchCopies } from './copies.ts'
import type { Gate } from './gate.ts'
import type { Excerpt } from './record-api.ts'
import { mayBreakGlass, REFERRAL } from './sharing.ts'
import { addItem, itemsAt, type Site } from './site.ts'

export function staffRoutes(site: Site, gate: Gate): Router {
  const { organization, provider, patients, store } = site

  const open = async (
    request: Request,
    agent: User,
    intentions: { purpose: string; reason?: string; breakGlass?: true },
  ): Promise<string> => {
    const patient = gate.patient(request)
    const ticked = [request.body.from].flat()
    const partners = partnersOf(organization).filter(({ name }) => intentions.breakGlass || ticked.includes(name))
    const fetched = await Promise.all(
      partners.map((from) => fetchCopies(site, request, { from, patient }, { ...intentions, agent })),
    )
    const { items } = await getAsUser<Excerpt>(request, recordPath(organization, patient), intentions)
    return openedRecordPage(agent, organization, { patient, items, fetched, purpose: intentions.purpose })
  }

  return Router()
    .get('/staff', (request, response) => {
      response.send(patientsPage(gate.staff(request), organization, [...patients.values()]))
    })
    .get('/staff/patients/:id', (request, response) => {
      response.send(purposePage(gate.staff(request), organization, gate.patient(request)))
    })
    .post('/staff/patients/:id', async (request, response) => {
      response.send(await open(request, gate.staff(request), { purpose: purposeIn(request) }))
    })
    .post('/staff/patients/:id/emergency', async (request, response) => {
      const agent = gate.staff(request)
      if (!mayBreakGlass(agent.role)) notForYou()
      const reason = textField(request, 'reason', MAX_LONG_TEXT)
      response.send(await open(request, agent, { purpose: EMERGENCY, reason, breakGlass: true }))
    })
    .post('/staff/patients/:id/referral', async (request, response) => {
      const agent = gate.staff(request)
      if (agent.role !== 'doctor') notForYou()
      const patient = gate.patient(request)
      await addItem(site, patient, REFERRAL, { agent, purpose: 'TREAT' })
      response.send(donePage(agent, 'Referred', `Star Hospital can now fetch the record of ${patient.name}.`))
    })
    .post('/staff/patients/:id/disclosure', async (request, response) => {
      const agent = gate.staff(request)
      const patient = gate.patient(request)
      const subject = subjectOf(patient)
      const held = [...itemsAt(site, patient).map((item) => ({ item, subject })), ...store.of(subject).copies]
      const { item, ...about } = choiceField(request, 'item', held, (each) => each.item.resource)
      const { resource, label } = item
      const recipient = textField(request, 'recipient', MAX_SHORT_TEXT)
      const purpose = purposeIn(request)
      // The recipient is no member and logs nothing, so this entry is the last that the patient sees of the data.
      await provider.log({ ...about, resource, label, agent, action: 'transfer', recipient, purpose })
      const extract = `To ${recipient}, for ${nameOfPurpose(purpose)}: ${patient.name}, ${label}.`
      response.send(donePage(agent, 'Released', extract))
    })
}

function purposeIn(request: Request): string {
  return choiceField(request, 'purpose', PURPOSES, ({ code }) => code).code
}
