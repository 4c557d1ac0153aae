// An app in processes of its own: workers.ts FOLDER WORKERS [own-handler]. It prints its port once all listen.
import cluster from 'node:cluster'
import { createServer } from 'node:http'
import { tracker } from '../../../packages/wrapper/src/adapters/http.ts'
import { quietProvider } from '../../support/accesses.ts'

const [folder, workers, ownHandler] = process.argv.slice(2)

if (cluster.isPrimary && Number(workers) > 0) {
  let listening = 0
  cluster.on('listening', (_worker, { port }) => ++listening === Number(workers) && console.log(port))
  cluster.on('exit', () => cluster.fork())
  for (let n = 0; n < Number(workers); n++) cluster.fork()
} else {
  const provider = await quietProvider(folder)
  const track = tracker(provider, { agent: ({ headers }) => ({ id: headers['x-user'] }) })
  const server = createServer(
    track({ subject: ({ url }) => url.slice(1) }, async ({ method }, response) => {
      if (method === 'DELETE') {
        console.log('deleting')
        await new Promise((resolve) => process.once('SIGUSR2', resolve))
      }
      response.end(String(process.pid))
    }),
  )
  server.listen(0, '127.0.0.1', () => cluster.isPrimary && console.log(server.address().port))
  if (ownHandler) {
    process.once('SIGTERM', () => {
      console.log('stopping')
      server.close(() => provider.close({ timeoutMs: 60_000 }))
    })
  }
}
