// A platform with a store that a test can reach into, two centres, and people's devices.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import express from 'express'
import { WalletSigner } from '../../packages/client/src/consent/index.ts'
import { CardAuditor } from '../../packages/client/src/index.ts'
import { aboutPlatform, newCardAt, Participant } from '../../packages/client/src/research/index.ts'
import { openCentre, openPlatform } from '../../packages/wrapper/src/research/public.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'

export const [PLATFORM, STAR, CORNER] = ['myhealth', 'star-hospital', 'corner-pharmacy']
export const agent = { id: 'dr-ray', name: 'Doctor Ray', role: 'researcher' }

export async function openWorld() {
  const cluster = await startCluster({ reconcileEvery: '1h' })
  // The platform is a member with no node.
  const dirs = [PLATFORM, STAR, CORNER].map((id) => join(cluster.dir, id))
  const providers = await Promise.all(dirs.map((dir) => quietProvider(dir)))
  const app = express().use(express.json())
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`
  const store = new Map()
  const flush = () => Promise.all(providers.map((provider) => provider.flush()))

  return {
    cluster,
    dirs,
    providers,
    app,
    origin,
    store,
    flush,
    /** Each is another server of the one platform. */
    mount(path, overrides = {}) {
      const platform = openPlatform(providers[0], {
        fields: [{ name: 'age', label: 'Age' }, { name: 'asthma', label: 'Asthma' }, 'visits'],
        centres: ['Star Hospital', CORNER],
        load: (subject) => store.get(subject),
        save: (subject, data) => store.set(subject, data),
        ...overrides,
      })
      app.use(path, platform.handler)
      const url = origin + path
      const [star, corner] = providers.slice(1).map((provider) => openCentre(provider, { platform: PLATFORM, url }))
      return { platform, url, star, corner }
    },
    async close() {
      server.close().closeAllConnections()
      await Promise.all(providers.map((provider) => provider.close({ timeoutMs: 0 })))
      await cluster.stop()
    },
  }
}

/** Someone with no account, who has opted in and uploaded this. */
export async function volunteer(url, data) {
  const card = await newCardAt(url)
  const device = new Participant(card, await aboutPlatform(url), url)
  await device.optIn()
  await device.upload(data)
  const signer = new WalletSigner(card)
  const audit = () => new CardAuditor(card).audit()
  const noticeOf = async (title) => (await audit()).notices.find((notice) => notice.title === title)
  return {
    card,
    subject: card.subject,
    device,
    signer,
    audit,
    noticeOf,
    /** Returns the pseudonym. */
    async approve(title, choice = {}) {
      const notice = await noticeOf(title)
      await signer.agree(notice, [{ offer: 0, ...choice }], [])
      return notice.reference.slice(0, 32)
    },
  }
}

/** What the manual's section on research has between these two marks. */
export function fromManual(start, end) {
  const page = readFileSync(new URL('../../docs/sharing.md', import.meta.url), 'utf8')
  return page.split('\n## Research access\n')[1].split(start)[1].split(end)[0]
}

/** The code and message of the error that the work ends with. */
export { failureOf } from '../consent/support.ts'
