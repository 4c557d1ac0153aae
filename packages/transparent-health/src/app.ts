import { fileURLToPath } from 'node:url'
import { auditRoute } from '@ptn/wrapper/express'
import express, { type Express } from 'express'
import { answerFailure, notFound } from './http/failures.ts'
import { refuseOtherSites, securityHeaders } from './http/security.ts'
import { Sessions } from './http/sessions.ts'
import type { Hospital } from './people.ts'
import { recordRoutes } from './routes/records.ts'
import { signInRoutes } from './routes/sign-in.ts'

const ASSETS = fileURLToPath(new URL('../assets', import.meta.url))

export function createApp(hospital: Hospital): Express {
  const sessions = new Sessions()
  const signedInSubject = (request: express.Request): string | undefined => {
    const user = sessions.of(request)?.user
    return user?.role === 'patient' ? user.id : undefined
  }
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(securityHeaders(hospital.provider.gateways), refuseOtherSites)
    .use('/assets', express.static(ASSETS))
    .use('/audit', auditRoute(hospital.provider, { subject: signedInSubject }))
    .use(express.urlencoded({ limit: '4kb' }))
    .use(signInRoutes(hospital, sessions), recordRoutes(hospital, sessions))
    .use(notFound, answerFailure(sessions))
}
