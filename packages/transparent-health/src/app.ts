import { fileURLToPath } from 'node:url'
import express, { type Express } from 'express'
import { answerFailure, notFound } from './http/failures.ts'
import { refuseOtherSites, securityHeaders } from './http/security.ts'
import { Sessions } from './http/sessions.ts'
import { MY_HEALTH } from './organizations.ts'
import type { Patient } from './people.ts'
import { type NodeSwitch, networkRoutes } from './portal/network.ts'
import { recordRoutes } from './portal/record.ts'
import { researchRoutes } from './portal/research.ts'
import { signInRoutes } from './portal/sign-in.ts'
import { type NewAgent, volunteerRoutes } from './portal/volunteer.ts'
import { platformAt } from './site/platform.ts'
import { siteRoutes } from './site/routes.ts'
import { type Site, siteOf } from './site/site.ts'

export interface AppParts {
  sites: readonly Site[]
  patients: ReadonlyMap<string, Patient>
  node: NodeSwitch
  newAgent: NewAgent
}

const ASSETS = fileURLToPath(new URL('../assets', import.meta.url))

/** Five sites and the portal in front of them. They share a server and a sign-in, and reach each other by HTTP alone. */
export function createApp({ sites, patients, node, newAgent }: AppParts): Express {
  const sessions = new Sessions()
  const gateways = [...new Set(sites.flatMap(({ provider }) => provider.gateways))]
  const platform = platformAt(siteOf(sites, MY_HEALTH))
  const app = express()
    .disable('x-powered-by')
    .disable('etag')
    .use(securityHeaders(gateways), refuseOtherSites)
    .use('/assets', express.static(ASSETS))
    .use(`${MY_HEALTH.path}/research`, platform.handler)
    .use(express.urlencoded({ limit: '16kb' }))
  for (const site of sites) app.use(site.organization.path, siteRoutes(site, sessions))
  return app
    .use(signInRoutes(patients, sessions), recordRoutes(patients, sessions), networkRoutes(node, gateways, sessions))
    .use(researchRoutes(sites, platform, sessions), volunteerRoutes(sites, newAgent, sessions))
    .use(notFound, answerFailure(sessions))
}
