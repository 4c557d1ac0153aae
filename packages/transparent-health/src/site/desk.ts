// Where a site answers for its entries: each agent's inbox, and the privacy office.
import { type Request, Router } from 'express'
import { notFound, unconfirmed } from '../http/failures.ts'
import { MAX_LONG_TEXT, textField } from '../http/forms.ts'
import { STAFF } from '../made-up.ts'
import { activityPage, inboxPage, privacyPage } from '../pages/desk.ts'
import type { User } from '../people.ts'
import type { Gate } from './gate.ts'
import { acknowledged, type Site } from './site.ts'

export function deskRoutes(site: Site, gate: Gate): Router {
  const { organization, provider } = site
  const staff = STAFF.filter(({ worksAt }) => worksAt === organization)

  /** `about` narrows it to the threads about one agent. */
  const answer = async (request: Request, agent: User, about?: string): Promise<void> => {
    const text = textField(request, 'answer', MAX_LONG_TEXT)
    const { threads, complete } = await provider.inbox({ agent: about })
    const { id } =
      threads.find((thread) => thread.id === request.body.thread) ?? (complete ? notFound() : unconfirmed())
    await provider.answer({ thread: id, agent, text })
    await acknowledged(site)
  }

  return Router()
    .get('/staff/inbox', async (request, response) => {
      const user = gate.staff(request)
      response.send(inboxPage(user, site, await provider.inbox({ agent: user.id })))
    })
    .post('/staff/inbox', async (request, response) => {
      const user = gate.staff(request)
      await answer(request, user, user.id)
      response.redirect(303, `${organization.path}/staff/inbox`)
    })
    .get('/privacy', async (request, response) => {
      const user = gate.officer(request)
      const [inbox, emergencies] = await Promise.all([provider.inbox(), provider.activity({ breakGlass: true })])
      response.send(privacyPage(user, site, { inbox, emergencies, staff }))
    })
    .post('/privacy', async (request, response) => {
      await answer(request, gate.officer(request))
      response.redirect(303, `${organization.path}/privacy`)
    })
    .get('/privacy/activity', async (request, response) => {
      const user = gate.officer(request)
      const { agent: id, before, breakGlass } = request.query
      const agent = id === undefined ? undefined : (staff.find((each) => each.id === id) ?? notFound())
      const filter = { agent, breakGlass: breakGlass === 'yes' }
      const activity = await provider.activity({ ...filter, agent: agent?.id, before: before?.toString() })
      response.send(activityPage(user, site, filter, activity))
    })
}
