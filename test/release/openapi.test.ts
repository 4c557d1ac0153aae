// docs/gateway.openapi.yaml, held against a running node.
import { Validator } from '@seriousme/openapi-schema-validator'
import Ajv from 'ajv/dist/2020.js'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as v from 'valibot'
import { decode, encode, encodeViewDocument, encodeWrite, MEDIA_TYPE } from '../../packages/core/src/index.ts'
import { restarted } from '../../packages/core/test/cases/evidence.ts'
import { batch, forgeryBy, network, omissionBy, seedOf, view } from '../../packages/core/test/fixtures.ts'
import { gatewayApp } from '../../packages/node/src/gateway/routes.ts'
import { connectNodeFolder, createNodeFolder, startNode } from '../../packages/node/src/index.ts'
import { scratch } from '../support/processes.ts'

const validator = new Validator()
const validity = await validator.validate('docs/gateway.openapi.yaml')
const { paths } = validator.resolveRefs()

const settings = { port: 0, listen: ['/ip4/127.0.0.1/tcp/0'], logLevel: 'silent' }
const folder = await createNodeFolder(scratch(), settings, seedOf('node 0'))
await connectNodeFolder(folder, view)
const node = await startNode(folder.path)
test.after(() => node.stop())

/** Readers are told to allow more fields, but the code may send none that is not described. */
function exact(schema) {
  if (Array.isArray(schema)) return schema.map(exact)
  if (typeof schema !== 'object' || schema === null) return schema
  if (schema.format === 'bytes') return { isBytes: true }
  const copy = Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, exact(value)]))
  return schema.properties ? { ...copy, additionalProperties: false } : copy
}

const ajv = new Ajv({ keywords: [{ keyword: 'isBytes', validate: (_, data) => data instanceof Uint8Array }] })

function assertDescribed({ content }, type, bytes, what) {
  assert.ok(content[type], `${what} is of type ${type}`)
  if (!content[type].schema) return
  const value = type === MEDIA_TYPE ? decode(v.unknown(), bytes, what) : JSON.parse(Buffer.from(bytes).toString())
  assert.ok(ajv.validate(exact(content[type].schema), value), `${what}: ${ajv.errorsText()}`)
}

async function statusOf(method, path, body = undefined) {
  const response = await fetch(node.gateway + path, { method, body })
  const { responses, requestBody } = paths[path][method.toLowerCase()]
  const [type] = response.headers.get('content-type')?.split(';') ?? []
  const bytes = new Uint8Array(await response.arrayBuffer())
  const described = responses[response.status] ?? (!response.ok && responses.default)
  assert.ok(described, `${method} ${path} gave ${response.status}`)
  if (type) assertDescribed(described, type, bytes, `The reply of ${path}`)
  if (body && response.ok) assertDescribed(requestBody, MEDIA_TYPE, body, `The request to ${path}`)
  return response.status
}

const described = Object.entries(paths).flatMap(([path, item]) =>
  Object.keys(item).map((method) => [method.toUpperCase(), path]),
)

test('the description is valid OpenAPI', () => assert.equal(validity, { valid: true }))

test('it has every route of the gateway, and no other', () => {
  const routesOf = ({ stack }) =>
    stack.flatMap(({ route, handle }) => {
      if (route) return Object.keys(route.methods).map((method) => [method.toUpperCase(), String(route.path)])
      return handle.stack ? routesOf(handle) : []
    })
  const served = routesOf(gatewayApp({ settings: folder.settings }).router)
  assert.equal(served.filter(([, path]) => !/^(\/\^\\)?\/audit\\?\//.test(path)).sort(), described.toSorted())
})

test('requests and replies are as described', async () => {
  const cursors = view.charter.nodes.map(({ id }, n) => [id, n % 2 ? null : 0])
  const requests = {
    '/v1/write': encodeWrite(network, batch.bytes, batch.entries, true),
    '/v1/read': encode({ network, token: seedOf('token'), nonce: seedOf('nonce'), limit: 1, deadlineMs: 500, cursors }),
    '/v1/loss': omissionBy(0, { answer: restarted }),
    // Last, and so that the status has an ejection to show.
    '/v1/view': encodeViewDocument({ charters: view.charters, evidence: [forgeryBy(1)] }),
  }
  for (const [path, body] of Object.entries(requests)) {
    assert.equal([await statusOf('POST', path, body), await statusOf('POST', path, encode('junk'))], [200, 400], path)
  }
  for (const [method, path] of described.filter(([method]) => method !== 'POST'))
    assert.ok(String(await statusOf(method, path)) in paths[path][method.toLowerCase()].responses, path)
})

test.run()
