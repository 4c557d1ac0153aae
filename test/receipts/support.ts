// FHIR Consents to import, and a hospital on a real network to import them.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ConsentImporter, readConsents } from '../../packages/interop/src/consent/index.ts'
import { formatConsent } from '../../packages/interop/src/write/index.ts'
import { quietProvider } from '../support/accesses.ts'
import { startCluster } from '../support/cluster.ts'
import { scratch } from '../support/processes.ts'

export const [HOME, STAR, PHARMACY] = ['general-hospital', 'star-hospital', 'corner-pharmacy']

const HL7 = 'http://terminology.hl7.org/CodeSystem/'
const concept = (system, code) => ({ coding: [{ system: HL7 + system, code }] })

export const actor = (reference, role = 'PRCP') => ({ role: concept('v3-ParticipationType', role), reference })
export const member = (id) => actor({ type: 'Organization', identifier: { value: id } })
export const purpose = (code) => ({ system: `${HL7}v3-ActReason`, code })
export const action = (code) => concept('consentaction', code)
export const type = (code) => ({ system: 'http://hl7.org/fhir/resource-types', code })
export const policy = (code) => ({ policyRule: concept('v3-ActCode', code) })
export const permit = (to, more) => ({ type: 'permit', actor: [member(to)], ...more })
export const deny = (to, more) => ({ type: 'deny', actor: [member(to)], ...more })

export const consentOf = (subject, provision, more) => ({
  resourceType: 'Consent',
  id: 'c1',
  status: 'active',
  scope: concept('consentscope', 'patient-privacy'),
  patient: { reference: subject },
  dateTime: '2024-03-04',
  provision,
  ...more,
})

export const bundleOf = (...resources) => ({
  resourceType: 'Bundle',
  type: 'collection',
  entry: resources.map((resource) => ({ resource })),
})

export function toXml(value, name = value.resourceType) {
  if (Array.isArray(value)) return value.map((each) => toXml(each, name)).join('')
  if (typeof value !== 'object') return `<${name} value="${value}"/>\n`
  const { resourceType, url, ...children } = value
  if (resourceType && name !== resourceType) return `<${name}>${toXml(value)}</${name}>`
  const inside = Object.entries(children).map(([key, child]) => (child === undefined ? '' : toXml(child, key)))
  const attribute = resourceType ? ' xmlns="http://hl7.org/fhir"' : url ? ` url="${url}"` : ''
  return `<${name}${attribute}>\n${inside.join('')}</${name}>\n`
}

const folder = scratch()
let files = 0

export function fileOf(content) {
  const path = join(folder, `consents-${files++}`)
  writeFileSync(path, typeof content === 'string' || content instanceof Buffer ? content : JSON.stringify(content))
  return path
}

export async function openHospital() {
  const cluster = await startCluster()
  const [{ dir }] = cluster.providers
  const provider = await quietProvider(dir)
  const members = await provider.consent.members()
  return {
    dir,
    provider,
    /** One run of an import. Returns each resource's outcome. */
    async take(content, options = {}) {
      const importer = new ConsentImporter(provider, { ...options, members, home: HOME })
      const outcomes = []
      for await (const found of readConsents(fileOf(content), options)) outcomes.push(await importer.take(found))
      return outcomes
    },
    may: async (subject, use) => (await provider.consent.check({ subject, purpose: 'TREAT', ...use })).permitted,
    async receipt(subject, id, format) {
      const { organizations } = members.charter
      return JSON.parse(formatConsent({ ...(await provider.consent.of(subject)), organizations }, id, format))
    },
    async close() {
      await provider.close({ timeoutMs: 0 })
      await cluster.stop()
    },
  }
}

/** Every term at once, but for those that exclude each other. */
export const FULL_TERMS = {
  to: [STAR, 'Acme  "Labs"'],
  purposes: ['HRESCH', 'urn:oid:2.16.756|NORM', 'our own'],
  roles: ['doctor', ' nurse'],
  agents: ['dee'],
  actions: ['read', 'search', 'transfer'],
  from: '2024-01-01T00:00:00.000Z',
  expires: '2999-01-01T00:00:00.000Z',
  fields: ['age', 'address.city', 'Größe\n'],
  dataset: 'PATIENT',
  apart: [['age', 'address.city']],
  ttlSeconds: 0,
  keepSeconds: 3_155_760_000,
  singleUse: false,
  everySeconds: 60,
  countries: ['US', 'CH'],
  authority: PHARMACY,
  pseudonymous: true,
}

/** The ids of three consents of this subject: with every term, with the fewest, and in answer to a notice. */
export async function variedConsents({ consent }, subject) {
  const notice = await consent.ask({
    subject,
    notice: {
      title: 'Sleep study',
      jurisdiction: 'CH',
      policyUrl: 'https://general.example/privacy',
      fields: [{ name: 'diagnosis', category: 'Health', sensitive: true }],
      offers: [{ label: 'Better sleep', terms: { to: PHARMACY, purposes: ['HRESCH'], fields: ['diagnosis'] } }],
    },
  })
  return [
    (await consent.grant({ subject, source: 'Binder 7', ...FULL_TERMS })).id,
    (await consent.grant({ subject, method: 'session', to: HOME, noShare: true })).id,
    ...(await consent.agree({ subject, notice: notice.id, choices: [{ offer: 0 }] })).ids,
  ]
}
