// An app as a user of the package would write it. It serves one request to itself, and prints what the audit shows.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import express from 'express'
import { createAuditor } from 'provenance-network/client'
import { tracker } from 'provenance-network/express'
import { formatAudit } from 'provenance-network/interop'
import { openProvider } from 'provenance-network/wrapper'

declare global {
  namespace Express {
    interface Request {
      user?: { id: string; name: string; role: string }
    }
  }
}

const [folder = '', subject = ''] = process.argv.slice(2)
const app = express()
app.use((req, _res, next) => {
  req.user = { id: 'dr-okafor', name: 'Dr Okafor', role: 'doctor' }
  next()
})

const provider = await openProvider(folder)
const track = tracker(provider, { agent: (req) => req.user })

app.get('/patients/:id/conditions/:cid', track({ subject: (req) => req.params.id, label: 'Condition' }), (req, res) => {
  res.json({ condition: req.params.cid })
})

const server = app.listen(0, '127.0.0.1')
await once(server, 'listening')
const resource = `/patients/${subject}/conditions/c1`
const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${resource}`)
const served = await response.json()
server.close()

await provider.log({
  subject,
  resource,
  agent: { id: 'billing' },
  action: 'transfer',
  purpose: 'TREAT',
  recipient: 'Insurer',
})
await provider.flush()

const auditor = createAuditor(provider.auditAccess(subject))
const audit = await auditor.audit()
await provider.close()
const exported = JSON.parse(formatAudit(audit, 'fhir')).entry.length
console.log(JSON.stringify({ served, actions: audit.entries.map(({ action }) => action), exported }))

// @ts-expect-error The declarations must be real ones, which know the actions.
export const unknownAction: Parameters<typeof provider.log>[0]['action'] = 'peek'
