// The other adapters, as docs/integrating.md shows them. Compiling this checks their types; running it, that they load.
import { createServer } from 'node:http'
import Fastify from 'fastify'
import { Hono } from 'hono'
import * as forFastify from 'provenance-network/fastify'
import * as forFetch from 'provenance-network/fetch'
import * as forHono from 'provenance-network/hono'
import * as forHttp from 'provenance-network/http'
import type { Provider } from 'provenance-network/wrapper'

export function withFastify(provider: Provider): unknown {
  const track = forFastify.tracker(provider, { agent: (request) => ({ id: request.ip }) })
  return Fastify()
    .all('/audit/*', forFastify.auditRoute(provider, { subject: (request) => request.id }))
    .get('/patients/:id', { onRequest: track({ subject: (request) => request.params.id }) }, async (request) => {
      track.mark(request, { subject: 7, resource: '/notes/1' })
      return {}
    })
}

export function withHono(provider: Provider): unknown {
  const track = forHono.tracker(provider, { agent: (c) => c.get('user') })
  return new Hono()
    .all('/audit/*', forHono.auditRoute(provider, { subject: (c) => c.get('patient') }))
    .get('/patients/:id', track({ subject: (c) => c.req.param('id') }), (c) => c.json({}))
}

export function withHttp(provider: Provider): unknown {
  const track = forHttp.tracker(provider, { agent: (request) => ({ id: String(request.headers.from) }) })
  return createServer(track({ subject: (request) => request.url }, (_request, response) => response.end()))
}

export function withFetch(provider: Provider): unknown {
  const track = forFetch.tracker(provider, { agent: (request) => ({ id: String(request.headers.get('from')) }) })
  // @ts-expect-error The declarations must be real ones, which know the actions.
  track({ action: 'peek' }, () => new Response())
  return track(
    { subject: async (_request, { params }) => (await params).id },
    async (_request: Request, { params }: { params: Promise<{ id: string }> }) => Response.json(await params),
  )
}
