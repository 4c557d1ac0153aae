import { auditRoute } from '@ptn/wrapper/express'
import { type Request, Router } from 'express'
import type { Sessions } from '../http/sessions.ts'
import { GENERAL } from '../organizations.ts'
import { consentRoutes, summaryApi } from './consents.ts'
import { deskRoutes } from './desk.ts'
import { gateOf } from './gate.ts'
import { guardianRoutes } from './guardians.ts'
import { patientRoutes } from './patient.ts'
import { recordApi } from './record-api.ts'
import type { Site } from './site.ts'
import { staffRoutes } from './staff.ts'

export function siteRoutes(site: Site, sessions: Sessions): Router {
  const gate = gateOf(site, sessions)
  const subject = (request: Request): string | undefined => {
    const user = sessions.userOf(request)
    return user?.role === 'patient' ? user.id : undefined
  }
  return Router()
    .use(site.organization === GENERAL ? summaryApi(site, gate) : consentRoutes(site, gate), guardianRoutes(site, gate))
    .use('/audit', auditRoute(site.provider, { subject }))
    .use(recordApi(site, gate), patientRoutes(site, gate), staffRoutes(site, gate), deskRoutes(site, gate))
}
