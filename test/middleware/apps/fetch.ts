import { createAdaptorServer } from '@hono/node-server'
import { auditRoute, tracker } from '../../../packages/wrapper/src/adapters/fetch.ts'
import { agentOf, match, routes, toolsOf, toResponse } from './routes.ts'

function compressAt(place, request, response) {
  if (request.headers.get('x-compress') !== place) return response
  const compressed = new Response(response.body.pipeThrough(new CompressionStream('gzip')), response)
  compressed.headers.set('content-encoding', 'gzip')
  return compressed
}

export function fetchApp(provider, trustProxy) {
  const source = (request, { incoming }) =>
    trustProxy ? request.headers.get('x-forwarded-for') : incoming.socket.remoteAddress
  const track = tracker(provider, { agent: ({ headers }) => agentOf(headers.get('x-user')), source })
  const audit = auditRoute(provider, { subject: ({ headers }) => headers.get('x-patient') })
  const handlers = new Map()
  for (const { name, options, answer } of routes(({ url }) => match(url).id)) {
    const handler = async (request) => {
      const header = (name) => request.headers.get(name)
      const answered = await answer({ id: match(request.url).id, header, ...toolsOf(track, request) })
      return compressAt('after', request, toResponse(answered, header))
    }
    handlers.set(name, track(options, handler))
  }
  const fetch = async (request, bindings) => {
    const handler = handlers.get(match(request.url).name) ?? audit
    return compressAt('before', request, await handler(request, bindings))
  }
  return createAdaptorServer({ fetch, overrideGlobalObjects: false })
}
