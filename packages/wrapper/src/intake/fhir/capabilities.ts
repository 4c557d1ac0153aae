import type { Answer } from './answer.ts'

export function capabilities(base: string, startedAt: Date): Answer {
  const auditEvent = {
    type: 'AuditEvent',
    documentation:
      'A created event has no address of its own. A search names one patient, by id or patient.identifier.',
    interaction: [{ code: 'create' }, { code: 'search-type' }],
    versioning: 'no-version',
    searchParam: [
      { name: 'patient', type: 'reference' },
      { name: 'date', type: 'date' },
    ],
  }
  const rest = {
    mode: 'server',
    security: { cors: false, description: 'Every request needs a listed client certificate or bearer token.' },
    resource: [auditEvent],
    interaction: [{ code: 'batch' }, { code: 'transaction' }],
  }
  return {
    status: 200,
    resource: {
      resourceType: 'CapabilityStatement',
      status: 'active',
      date: startedAt.toISOString(),
      kind: 'instance',
      software: { name: 'Provenance Tracking Network' },
      implementation: { description: 'An audit record repository', url: base },
      fhirVersion: '4.0.1',
      format: ['application/fhir+json', 'application/fhir+xml'],
      rest: [rest],
    },
  }
}
