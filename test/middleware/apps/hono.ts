import { createAdaptorServer } from '@hono/node-server'
import { Hono } from 'hono'
import { compress } from 'hono/compress'
import { auditRoute, tracker } from '../../../packages/wrapper/src/adapters/hono.ts'
import { agentOf, routes, toolsOf, toResponse } from './routes.ts'

const compressAt = (place) => (c, next) =>
  c.req.header('x-compress') === place ? compress({ threshold: 0 })(c, next) : next()

export function honoApp(provider, trustProxy) {
  const source = trustProxy ? (c) => c.req.header('x-forwarded-for') : undefined
  const track = tracker(provider, { agent: (c) => agentOf(c.req.header('x-user')), source })
  const api = new Hono()
  for (const { name, options, answer } of routes((c) => c.req.param('id'))) {
    api.all(`/patients/:id/${name}`, compressAt('before'), track(options), compressAt('after'), async (c) => {
      const header = (name) => c.req.header(name)
      const answered = await answer({ id: c.req.param('id'), header, ...toolsOf(track, c) })
      return answered.json ? c.json(answered.json, answered.status, answered.headers) : toResponse(answered, header)
    })
  }
  const app = new Hono({ strict: false })
  app.onError((_error, c) => c.text('Internal Server Error', 500))
  app.use((c, next) => {
    c.header('x-earlier', 'kept')
    return next()
  })
  app.all('/audit/*', auditRoute(provider, { subject: (c) => c.req.header('x-patient') }))
  return createAdaptorServer({ fetch: app.route('/api', api).fetch })
}
