// The privacy office as data manager: who acts for this organization, and whom they have made a guardian.
import { Router } from 'express'
import { notFound } from '../http/failures.ts'
import { guardiansPage } from '../pages/guardians.ts'
import type { Gate } from './gate.ts'
import { acknowledged, type Site } from './site.ts'

export function guardianRoutes(site: Site, gate: Gate): Router {
  const { consent } = site.provider
  const path = `${site.organization.path}/privacy/guardians`

  return Router()
    .get('/privacy/guardians', async (request, response) => {
      const user = gate.officer(request)
      const [agents, associations] = await Promise.all([consent.delegations(), consent.guardians()])
      const subjects = [...new Set(associations.map(({ subject }) => subject))]
      const wards = await Promise.all(subjects.map(async (subject) => ({ subject, ...(await consent.of(subject)) })))
      response.send(guardiansPage(user, site, agents, wards))
    })
    .post('/privacy/guardians/end', async (request, response) => {
      gate.officer(request)
      const { id, subject } = (await consent.guardians()).find((each) => each.id === request.body?.id) ?? notFound()
      await consent.revoke({ id, subject, by: 'controller' })
      await acknowledged(site)
      response.redirect(303, path)
    })
    .post('/privacy/guardians/dismiss', async (request, response) => {
      gate.officer(request)
      const { id } = (await consent.delegations()).find((each) => each.id === request.body?.id) ?? notFound()
      await consent.dismiss({ id })
      response.redirect(303, path)
    })
}
