// Providers on a real network, each with an audit route, and people's devices.
import { once } from 'node:events'
import express from 'express'
import { claimCard, handInAt, prepareGuardian, WalletSigner } from '../../packages/client/src/consent/index.ts'
import { CardAuditor } from '../../packages/client/src/index.ts'
import { delegate, keyOf, mandatesOf, newAgent, personOf } from '../../packages/consent/src/index.ts'
import { fromHex } from '../../packages/core/src/index.ts'
import { auditRoute } from '../../packages/wrapper/src/adapters/express.ts'
import { changeProviderSettings, quietProvider } from '../support/accesses.ts'

export const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString()

/** `layout` is a cluster or a devnet. The header `signed-in` stands for a session. */
export async function openOrganizations({ network, providers: folders }) {
  for (const { dir } of folders) changeProviderSettings(dir, { mailSeconds: 0.3 })
  const providers = await Promise.all(folders.map(({ dir }) => quietProvider(dir)))
  const app = express()
  for (const [n, provider] of providers.entries())
    app.use(`/${n}/audit`, auditRoute(provider, { subject: (request) => request.get('signed-in') }))
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  const url = `http://127.0.0.1:${server.address().port}`
  const routeOf = (provider) => `${url}/${providers.indexOf(provider)}/audit/`
  const flush = () => Promise.all(providers.map((provider) => provider.flush()))
  const post = (provider, path, subject, body) =>
    fetch(routeOf(provider) + path, {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'ptn-audit': '1', 'signed-in': subject },
    })
  const deviceOf = (card) => ({
    card,
    signer: new WalletSigner(card),
    audit: () => flush().then(() => new CardAuditor(card).audit()),
  })

  return {
    providers,
    app,
    url,
    routeOf,
    post,
    flush,
    /** A subject who has made a wallet. */
    async subjectAt(provider, subject) {
      const card = await claimCard(network, async (body) => (await post(provider, 'claim', subject, body)).json())
      return deviceOf({ ...card, route: routeOf(provider) })
    },
    /** A guardian who has opened an invitation. */
    async guardianAt(provider, invitation, choices = []) {
      const card = await (await prepareGuardian(invitation))(choices, handInAt(routeOf(provider)))
      return deviceOf({ ...card, route: routeOf(provider) })
    },
    agent(name) {
      const file = newAgent(network, name)
      const holder = { key: keyOf(personOf(network, fromHex(file.seed))), name }
      return {
        file,
        key: holder.key,
        mandate: (power) => mandatesOf(file, power)[0],
        /** From an organization, or from another agent's mandate. Returns the delegation's id. */
        async authorisedBy(above, grant) {
          const whole = { holder, expires: inDays(7), ...grant }
          const chain = above.consent ? [await above.consent.agents.authorise(whole)] : delegate(above, whole)
          file.delegations.push(...chain.map(({ signed }) => signed))
          return chain[0].id
        },
      }
    },
    async close() {
      server.close().closeAllConnections()
      await Promise.all(providers.map((provider) => provider.close({ timeoutMs: 0 })))
    },
  }
}

/** The code of the error that the work ends with. */
export const failureOf = (work) =>
  work.then(
    () => 'no failure',
    ({ code, message }) => `${code}: ${message}`,
  )
