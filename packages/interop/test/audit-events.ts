// Small AuditEvents and audit messages, and ways to read them.
import * as assert from 'uvu/assert'

const ROLES = 'http://terminology.hl7.org/CodeSystem/object-role'

export const RECORDED = '2024-03-01T10:00:00.000Z'

export function patient(what: unknown) {
  return { what, role: { system: ROLES, code: '1' } }
}

export function data(what: unknown, more = {}) {
  return { what, role: { system: ROLES, code: '4' }, ...more }
}

export function system(role: string, name: string, more = {}) {
  return { type: { coding: [{ code: role }] }, who: { display: name }, requestor: false, ...more }
}

export function auditEvent(more = {}, id = '7') {
  return {
    resourceType: 'AuditEvent',
    action: 'R',
    recorded: RECORDED,
    agent: [{ who: { reference: 'Practitioner/ana' }, requestor: true }],
    entity: [patient({ reference: `Patient/${id}` })],
    ...more,
  }
}

export function auditEventXml(id = '7', inner = '') {
  return `<AuditEvent xmlns="http://hl7.org/fhir">${inner}<action value="R"/><recorded value="${RECORDED}"/>
<agent><who><reference value="Practitioner/ana"/></who><requestor value="true"/></agent>
<entity><what><reference value="Patient/${id}"/></what></entity></AuditEvent>`
}

export function auditMessage(id = '7', { event = '<EventID csd-code="110110"/>', more = '' } = {}) {
  return [
    `<AuditMessage><EventIdentification EventActionCode="R" EventDateTime="${RECORDED}" EventOutcomeIndicator="0">`,
    `${event}</EventIdentification><ActiveParticipant UserID="viewer" UserIsRequestor="true"/>`,
    `<ParticipantObjectIdentification ParticipantObjectID="${id.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}"`,
    ` ParticipantObjectTypeCode="1" ParticipantObjectTypeCodeRole="1"/>${more}</AuditMessage>`,
  ].join('')
}

export function eventIn(result) {
  assert.ok(result.event, result.skipped?.reason)
  return result.event
}

/** Its subjects, or `failure` or `skipped`. */
export function gist({ event, skipped }): string {
  if (event) return event.about.map(({ subject }) => subject).join(' ')
  return skipped.isFailure ? 'failure' : 'skipped'
}

export async function* inChunks(text: string, size: number) {
  for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size)
}

/** Also checks that it makes no difference where the text is cut. */
export async function readAll(reader, text: string, options = {}) {
  const read = async (size: number) => (await Array.fromAsync(reader(inChunks(text, size), options))).flat()
  const whole = await read(text.length)
  assert.equal(await read(Math.ceil(text.length / 997)), whole)
  return whole
}
