import Fastify from 'fastify'
import { auditRoute, tracker } from '../../../packages/wrapper/src/adapters/fastify.ts'
import { compressAt } from './compress.ts'
import { agentOf, routes, toolsOf, withFileAsStream } from './routes.ts'

const compressHook = (place) => (request, reply, done) => compressAt(place)(request.raw, reply.raw, done)

export async function fastifyApp(provider, trustProxy) {
  const track = tracker(provider, { agent: ({ headers }) => agentOf(headers['x-user']) })
  const app = Fastify({ trustProxy, routerOptions: { caseSensitive: false, ignoreTrailingSlash: true } })
  app.addHook('onRequest', async (_request, reply) => void reply.header('x-earlier', 'kept'))
  app.all('/audit/*', auditRoute(provider, { subject: ({ headers }) => headers['x-patient'] }))
  const api = async (scope) => {
    for (const { name, options, answer } of routes(({ params }) => params.id)) {
      const onRequest = [compressHook('before'), track(options), compressHook('after')]
      scope.all(`/patients/:id/${name}`, { onRequest }, async (request, reply) => {
        const header = (name) => request.headers[name]
        const answered = await answer({ id: request.params.id, header, ...toolsOf(track, request) })
        const { status = 200, headers = {}, json, stream } = withFileAsStream(answered, header)
        return reply
          .code(status)
          .headers(headers)
          .send(json ?? stream)
      })
    }
  }
  await app.register(api, { prefix: '/api' }).ready()
  return app.server
}
