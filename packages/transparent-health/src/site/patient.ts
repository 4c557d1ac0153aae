// What patients can do with their own record at a site.
import { randomUUID } from 'node:crypto'
import type { Restriction } from '@ptn/wrapper/public'
import { Router } from 'express'
import { choiceField, MAX_SHORT_TEXT, textField } from '../http/forms.ts'
import { itemPath, type Patient, SELF_REPORTED, subjectOf, userOf } from '../people.ts'
import { OWN_REQUEST } from '../purposes.ts'
import type { Gate } from './gate.ts'
import { addItem, itemsAt, type Site } from './site.ts'

const TREATMENT_ONLY: Restriction = { purposes: ['TREAT'] }

export function patientRoutes(site: Site, gate: Gate): Router {
  const { organization, provider, store } = site

  const setSensitive = async (patient: Patient, resource: string, isSensitive: boolean): Promise<void> => {
    const subject = subjectOf(patient)
    await provider.restrict({ subject, resource, restriction: isSensitive ? TREATMENT_ONLY : null })
    store.update(subject, ({ sensitive }) => ({
      sensitive: sensitive.filter((other) => other !== resource).concat(isSensitive ? resource : []),
    }))
  }

  return Router()
    .get('/patients/:id/messages', (request, response) => {
      response.json(store.of(subjectOf(gate.self(request))).messages)
    })
    .post('/patients/:id/items', async (request, response) => {
      const patient = gate.self(request)
      const section = choiceField(request, 'kind', SELF_REPORTED, String)
      const item = {
        section,
        id: randomUUID(),
        label: textField(request, 'name', MAX_SHORT_TEXT),
        status: 'self-reported',
      }
      const resource = itemPath(organization, patient, item)
      // First, so that nobody can fetch the item before it is protected.
      if (request.body.sensitive === 'yes') await setSensitive(patient, resource, true)
      await addItem(site, patient, item, { agent: userOf(patient), purpose: OWN_REQUEST })
      response.redirect(303, `/record#${resource}`)
    })
    .post('/patients/:id/sensitive', async (request, response) => {
      const patient = gate.self(request)
      const { resource } = choiceField(request, 'item', itemsAt(site, patient), (item) => item.resource)
      await setSensitive(patient, resource, request.body.sensitive === 'yes')
      response.redirect(303, `/record#${resource}`)
    })
}
