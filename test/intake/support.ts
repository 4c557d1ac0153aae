import 'reflect-metadata'
import { KeyObject, X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { request as plainRequest } from 'node:http'
import { request } from 'node:https'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { connect } from 'node:tls'
import { BasicConstraintsExtension, X509CertificateGenerator } from '@peculiar/x509'
import { EC, newKeys } from '../../packages/wrapper/test/identity/certificates.ts'
import { scratch } from '../support/processes.ts'

export const fingerprintOf = ({ cert }) => new X509Certificate(cert).fingerprint256

/** Without an issuer it is an authority, which signs itself. */
export async function issue(name, issuer = undefined, validity = {}) {
  const keys = await newKeys(EC)
  const certificate = await X509CertificateGenerator.create({
    subject: `CN=${name}`,
    issuer: `CN=${issuer?.name ?? name}`,
    publicKey: keys.publicKey,
    signingKey: (issuer?.keys ?? keys).privateKey,
    signingAlgorithm: { name: 'ECDSA', hash: 'SHA-256' },
    extensions: [new BasicConstraintsExtension(!issuer, undefined, true)],
    ...validity,
  })
  const key = KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' })
  return { name, keys, cert: certificate.toString('pem'), key }
}

const folder = scratch()

export function save(name, content) {
  const path = join(folder, name)
  writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content))
  return path
}

export const auditEvent = (patient, overrides = {}) => ({
  resourceType: 'AuditEvent',
  type: { system: 'http://terminology.hl7.org/CodeSystem/audit-event-type', code: 'rest' },
  action: 'R',
  recorded: '2024-03-01T09:15:00Z',
  outcome: '0',
  agent: [{ who: { reference: 'Practitioner/dee', display: 'Zoë Dee' }, requestor: true }],
  source: { observer: { display: 'chart' } },
  entity: patient ? [{ what: typeof patient === 'string' ? { reference: patient } : patient }] : [],
  ...overrides,
})

export const bundle = (type, resources) => ({
  resourceType: 'Bundle',
  type,
  entry: resources.map((resource) => ({ resource, request: { method: 'POST', url: resource.resourceType } })),
})

export function auditMessage(patient, { time = '2024-03-01T09:15:00Z', user = 'zoë' } = {}) {
  const object = `<ParticipantObjectIdentification ParticipantObjectID="${patient}" ParticipantObjectTypeCode="1"
    ParticipantObjectTypeCodeRole="1"><ParticipantObjectIDTypeCode csd-code="2"/></ParticipantObjectIdentification>`
  return `<85>1 2024-03-01T09:15:01Z host app 1 IHE+RFC-3881 - \ufeff<?xml version="1.0" encoding="UTF-8"?>
<AuditMessage>
  <EventIdentification EventActionCode="R" EventDateTime="${time}" EventOutcomeIndicator="0">
    <EventID csd-code="110110" codeSystemName="DCM" originalText="Patient Record"/>
  </EventIdentification>
  <ActiveParticipant UserID="${user}" UserIsRequestor="true"/>
  <AuditSourceIdentification AuditSourceID="viewer"/>
  ${patient ? object : ''}
</AuditMessage>`
}

export const counted = (message) => `${Buffer.byteLength(message)} ${message}`

/** `as` is a token or a certificate, and `ca` the server's own. A body that is an object goes as JSON. */
export async function call(url, { ca = undefined, as = {}, body = undefined, headers = {}, ...init } = {}) {
  const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body)
  const outgoing = (url.startsWith('https') ? request : plainRequest)(url, {
    method: body === undefined ? 'GET' : 'POST',
    agent: false,
    ca,
    cert: as.cert,
    key: as.key,
    headers: {
      ...(body !== undefined && { 'content-type': 'application/fhir+json' }),
      ...(as.token && { authorization: `Bearer ${as.token}` }),
      ...headers,
    },
    ...init,
  })
  const [response] = await once(outgoing.end(isRaw ? body : JSON.stringify(body)), 'response')
  outgoing.on('error', () => {})
  const answer = await text(response)
  const json = response.headers['content-type'].includes('json') ? JSON.parse(answer) : undefined
  return { status: response.statusCode, headers: response.headers, text: answer, json }
}

/** `gone` resolves once the intake has let go of the connection. */
export async function dial(url, ca, { cert = undefined, key = undefined } = {}, options = {}) {
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(url).port), ca, cert, key, ...options })
  const closed = new Promise((resolve) => socket.on('error', () => {}).on('close', resolve))
  await once(socket.resume(), 'secureConnect')
  return Object.assign(socket, { gone: closed })
}
