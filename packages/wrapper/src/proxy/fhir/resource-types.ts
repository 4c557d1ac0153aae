/** The R4 types that are about no patient. Any other type may be about one, including those that R4 does not know. */
const IMPERSONAL = new Set(
  `ActivityDefinition CapabilityStatement CatalogEntry ChargeItemDefinition CodeSystem CompartmentDefinition ConceptMap
  DeviceDefinition EffectEvidenceSynthesis Endpoint EventDefinition Evidence EvidenceVariable ExampleScenario
  GraphDefinition HealthcareService ImplementationGuide InsurancePlan Library Location Measure Medication
  MedicationKnowledge MessageDefinition NamingSystem ObservationDefinition OperationDefinition OperationOutcome
  Organization OrganizationAffiliation PlanDefinition Practitioner PractitionerRole Questionnaire ResearchDefinition
  ResearchElementDefinition ResearchStudy RiskEvidenceSynthesis SearchParameter Slot SpecimenDefinition
  StructureDefinition StructureMap TerminologyCapabilities TestReport TestScript ValueSet`.split(/\s+/),
)

export function isImpersonal(type: string | undefined): boolean {
  return type !== undefined && (IMPERSONAL.has(type) || /^(MedicinalProduct|Substance)/.test(type))
}

/** `MedicationRequest` is a "Medication request". */
export function labelOf(type: string): string {
  return type === 'Patient' ? 'Patient record' : type.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
}
