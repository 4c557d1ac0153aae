// A field agent who comes ready with a key. A real one makes it on their own device, and each organization authorises it.
import { Router } from 'express'
import type { Sessions } from '../http/sessions.ts'
import { LEO, VOLUNTEER } from '../made-up.ts'
import { GENERAL, STAR } from '../organizations.ts'
import { volunteerPage } from '../pages/guardians.ts'
import { homeOf } from '../people.ts'
import { type Site, siteOf } from '../site/site.ts'
import { SUMMARY_FIELDS } from '../summary.ts'

/** What `ptn consent` makes for an agent: their file, and the public key that is in it. */
export type NewAgent = (name: string) => { file: object; key: string }

const WEEK_MS = 7 * 86_400_000

export function volunteerRoutes(sites: readonly Site[], newAgent: NewAgent, sessions: Sessions): Router {
  let formUrl: Promise<string> | undefined

  const authorise = async (): Promise<string> => {
    const { file, key } = newAgent(VOLUNTEER.name)
    const agent = { key, name: VOLUNTEER.name, expires: new Date(Date.now() + WEEK_MS) }
    const fields = SUMMARY_FIELDS.map(({ name }) => name)
    const grants = await Promise.all([
      siteOf(sites, GENERAL).provider.consent.authorise({ ...agent, powers: ['associate'] }),
      siteOf(sites, STAR).provider.consent.authorise({ ...agent, powers: ['collect'], purposes: ['HRESCH'], fields }),
    ])
    const authorised = JSON.stringify({ ...file, delegations: grants.flatMap(({ delegations }) => delegations) })
    return `${GENERAL.path}/audit/agent#agent=${Buffer.from(authorised).toString('base64url')}`
  }

  return Router().get(homeOf(VOLUNTEER), async (request, response) => {
    const user = sessions.expect(request, VOLUNTEER)
    formUrl ??= authorise()
    response.send(volunteerPage(user, LEO, await formUrl))
  })
}
