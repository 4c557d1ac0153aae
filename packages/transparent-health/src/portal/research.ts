// The research centre of Star Hospital, which studies what people have measured at home.
import { type Centre, openCentre, type Platform } from '@ptn/wrapper/research/public'
import { type Request, Router } from 'express'
import { urlOf } from '../http/calls.ts'
import { choiceField, MAX_SHORT_TEXT, textField } from '../http/forms.ts'
import type { Sessions } from '../http/sessions.ts'
import { RESEARCHER } from '../made-up.ts'
import { MY_HEALTH, STAR } from '../organizations.ts'
import { COUNTS, readingsPage, researchPage } from '../pages/research.ts'
import { homeOf } from '../people.ts'
import { enrolMadeUp, RESEARCH_FIELDS, tamper } from '../site/platform.ts'
import { type Site, siteOf } from '../site/site.ts'

const STUDY_DAYS = 90

export function researchRoutes(sites: readonly Site[], platform: Platform, sessions: Sessions): Router {
  const path = homeOf(RESEARCHER)
  let opened: Centre | undefined
  const centreFor = (request: Request): Centre => {
    sessions.expect(request, RESEARCHER)
    const url = urlOf(request, `${MY_HEALTH.path}/research`)
    opened ??= openCentre(siteOf(sites, STAR).provider, { platform: MY_HEALTH.name, url })
    return opened
  }

  return Router()
    .get(path, async (request, response) => {
      response.send(researchPage(RESEARCHER, await centreFor(request).requests(), 'altered' in request.query))
    })
    .post(path, async (request, response) => {
      const centre = centreFor(request)
      const study = { title: textField(request, 'title', MAX_SHORT_TEXT), days: STUDY_DAYS }
      const fields = RESEARCH_FIELDS.map(({ name }) => name)
      await enrolMadeUp(siteOf(sites, MY_HEALTH), platform)
      await centre.ask({ ...study, fields, count: choiceField(request, 'count', COUNTS, String), agent: RESEARCHER })
      response.redirect(303, path)
    })
    .post(`${path}/data`, async (request, response) => {
      response.send(readingsPage(RESEARCHER, await centreFor(request).read({ agent: RESEARCHER })))
    })
    .post(`${path}/tamper`, (request, response) => {
      sessions.expect(request, RESEARCHER)
      tamper(siteOf(sites, MY_HEALTH))
      response.redirect(303, `${path}?altered`)
    })
}
