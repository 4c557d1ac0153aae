import { createServer } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { auditRoute, tracker } from '../../../packages/wrapper/src/adapters/http.ts'
import { compressAt } from './compress.ts'
import { agentOf, match, routes, toolsOf, withFileAsStream } from './routes.ts'

export function httpApp(provider, trustProxy) {
  const source = trustProxy ? ({ headers }) => headers['x-forwarded-for'] : undefined
  const track = tracker(provider, { agent: ({ headers }) => agentOf(headers['x-user']), source })
  const audit = auditRoute(provider, { subject: ({ headers }) => headers['x-patient'] })
  const listeners = new Map()
  for (const { name, options, answer } of routes(({ url }) => match(url).id)) {
    const handler = async (request, response) => {
      await new Promise((next) => compressAt('after')(request, response, next))
      const header = (name) => request.headers[name]
      const answered = await answer({ id: match(request.url).id, header, ...toolsOf(track, request) })
      const { status = 200, headers, json, stream } = withFileAsStream(answered, header)
      response.writeHead(status, { 'content-type': 'application/json', ...headers })
      if (stream) await pipeline(stream, response)
      else response.end(JSON.stringify(json))
    }
    listeners.set(name, track(options, handler))
  }
  return createServer((request, response) => {
    const listener = listeners.get(match(request.url).name) ?? audit
    response.setHeader('x-earlier', 'kept')
    compressAt('before')(request, response, () => listener(request, response))
  })
}
