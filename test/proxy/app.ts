import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { launch } from '../support/processes.ts'
import { serve } from './support.ts'

const HEADERS = {
  '/ward': { 'x-subject': 'Patient/31, Patient/32', 'x-user': 'nurse-nia' },
  '/notes/5': { 'x-subject': 'Patient/33' },
}

/** app.py, or the same app in Node where there is no Python. */
export async function startApp() {
  if (spawnSync('python3', ['--version']).status === 0) {
    const run = launch('python3', [join(import.meta.dirname, 'app.py')])
    return { url: await run.firstLine(), close: () => run.stop() }
  }
  return serve(async (request, response) => {
    const { url: path, headers } = request
    const body = await text(request)
    response.writeHead(Number(headers['x-status'] ?? 200), HEADERS[path]).end(JSON.stringify({ path, headers, body }))
  })
}
