// Medplum's router and repository, behind the part of FHIR's HTTP rules that they leave to their host.
import { text } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { allOk, forbidden, getStatus, indexSearchParameterBundle, indexStructureDefinitionBundle } from '@medplum/core'
import { readJson } from '@medplum/definitions'
import { FhirRouter, MemoryRepository, makeSimpleRequest } from '@medplum/fhir-router'
import { serve } from './support.ts'

indexStructureDefinitionBundle(readJson('fhir/r4/profiles-types.json'))
indexStructureDefinitionBundle(readJson('fhir/r4/profiles-resources.json'))
indexSearchParameterBundle(readJson('fhir/r4/search-parameters.json'))

const only = (resource, names) =>
  Object.fromEntries(Object.entries(resource).filter(([name]) => ['resourceType', 'id', ...names].includes(name)))

export async function startMedplum() {
  const repository = new MemoryRepository()
  const router = new FhirRouter()
  router.add('GET', 'Patient/:id/$everything', async ({ params: { id } }) => {
    const entry = [{ resource: await repository.readResource('Patient', id) }]
    for (const resourceType of ['Condition', 'Encounter', 'Observation']) {
      const filters = [{ code: 'subject', operator: 'eq', value: `Patient/${id}` }]
      entry.push(...((await repository.search({ resourceType, filters })).entry ?? []))
    }
    return [allOk, { resourceType: 'Bundle', type: 'searchset', entry }]
  })

  const server = await serve(async (request, response) => {
    const { method, url, headers } = request
    const sent = await text(request)
    const isForm = headers['content-type']?.includes('form')
    const body = isForm ? Object.fromEntries(new URLSearchParams(sent)) : sent ? JSON.parse(sent) : undefined
    const call = { ...makeSimpleRequest(method, url.replace(/^\/fhir\/?/, ''), body), headers }
    const barred = headers.authorization === 'none' || (headers.authorization === 'read-only' && method !== 'GET')
    const [outcome, resource] = barred ? [forbidden] : await router.handleRequest(call, repository)

    const etag = resource?.meta && `W/"${resource.meta.versionId}"`
    if (etag) response.setHeader('etag', etag)
    if (etag && method !== 'GET') {
      const { resourceType, id, meta } = resource
      response.setHeader('location', `http://${headers.host}/fhir/${resourceType}/${id}/_history/${meta.versionId}`)
    }
    if (etag && etag === headers['if-none-match']) return response.writeHead(304).end()
    response.statusCode = getStatus(outcome)
    if (headers.prefer === 'return=minimal') {
      if (resource?.type !== 'transaction-response') return response.end()
      for (const entry of resource.entry) entry.resource = undefined
    }
    const elements = new URL(url, server.url).searchParams.get('_elements')?.split(',')
    for (const entry of (elements && resource?.entry) || []) entry.resource = only(entry.resource, elements)

    const json = JSON.stringify(resource ?? outcome)
    const gzip = headers['accept-encoding'] === 'gzip'
    response.setHeader('content-type', 'application/fhir+json')
    if (gzip) response.setHeader('content-encoding', 'gzip')
    response.end(gzip ? gzipSync(json) : json)
  })
  return { ...server, base: `${server.url}/fhir`, repository }
}

/** A FHIR client. The answer's `json` is its resource. */
export const fhirClient =
  (base) =>
  async (method, path, body = undefined, headers = {}) => {
    const response = await fetch(`${base}/${path}`, {
      method,
      headers: { 'x-user': 'dr-dee', ...(body && { 'content-type': 'application/fhir+json' }), ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    })
    const answer = await response.text()
    return { status: response.status, headers: response.headers, json: answer && JSON.parse(answer) }
  }
