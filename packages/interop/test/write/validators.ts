// Two validators of FHIR R4 that others have written.
import { indexStructureDefinitionBundle, validateResource } from '@medplum/core'
import { readJson } from '@medplum/definitions'
import { Fhir } from 'fhir'

const NEEDED = ['Resource', 'DomainResource', 'Bundle', 'AuditEvent', 'Consent', 'OperationOutcome']
const resources = readJson('fhir/r4/profiles-resources.json')
indexStructureDefinitionBundle(readJson('fhir/r4/profiles-types.json'))
indexStructureDefinitionBundle({ ...resources, entry: resources.entry.filter((it) => NEEDED.includes(it.resource.id)) })
const fhir = new Fhir()

export const VALIDATORS = {
  medplum(resource) {
    try {
      return validateResource(resource).filter(({ severity }) => severity === 'error')
    } catch (error) {
      return error.outcome.issue
    }
  },
  fhir: (resource) =>
    fhir
      .validate(resource, { errorOnUnexpected: true })
      .messages.filter(({ severity }) => /error|fatal/.test(severity)),
}
export const faultsIn = (resource) => Object.values(VALIDATORS).flatMap((validate) => validate(resource))
