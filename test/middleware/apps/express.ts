import { createServer } from 'node:http'
import { auditRoute, tracker } from '../../../packages/wrapper/src/adapters/express.ts'
import { compressAt } from './compress.ts'
import { agentOf, routes, toolsOf } from './routes.ts'

export const expressApp = (express) => (provider, trustProxy) => {
  const track = tracker(provider, { agent: (req) => agentOf(req.get('x-user')) })
  const patient = express.Router({ mergeParams: true })
  for (const { name, options, answer } of routes((req) => req.params.id)) {
    patient.all(`/${name}`, compressAt('before'), track(options), compressAt('after'), async (req, res, next) => {
      try {
        const asked = { id: req.params.id, header: (name) => req.get(name), ...toolsOf(track, req) }
        const { status = 200, headers = {}, json, stream, file } = await answer(asked)
        res.status(status).set(headers)
        if (file) res.sendFile(file, { dotfiles: 'allow' })
        else if (stream) stream.on('error', next).pipe(res.on('close', () => stream.destroy()))
        else res.json(json)
      } catch (error) {
        next(error)
      }
    })
  }
  const app = express().set('env', 'test').set('trust proxy', trustProxy)
  app.use((_req, res, next) => {
    res.set('x-earlier', 'kept')
    next()
  })
  app.use('/audit', auditRoute(provider, { subject: (req) => req.get('x-patient') }))
  app.use('/api', express.Router().use('/patients/:id', patient))
  return createServer(app)
}
