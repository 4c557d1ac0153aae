/** Of our own codes, terms and names, in FHIR and in RDF. A URN, since the network has no web address. */
export const NAMESPACE = 'urn:provenance-network:'
