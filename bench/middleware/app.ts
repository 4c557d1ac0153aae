// The process of an Express app with one sensitive route.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import express from 'express'
import { serve } from '../processes/serve.ts'
import { eventsOf, type Workload } from '../systems/workload.ts'
import { type Choice, openRecorder, type Recorder, recordOf } from './recorders.ts'

export interface AppApi {
  /** Returns its URL. */
  listen(choice: Choice, workload: Workload): Promise<string>
  pending(): Promise<number | undefined>
  flush(): Promise<void>
  readBack(seconds: number): Promise<string | undefined>
}

const responses = new Map<number, number>()
let recorder: Recorder

serve<AppApi>({
  async listen(choice, workload) {
    recorder = await openRecorder(choice, eventsOf(workload, 'express'))
    const app = express().get('/records/:record', ...recorder.middleware, (request, response) => {
      const record = recordOf(request)
      response.on('finish', () => responses.set(record, (responses.get(record) ?? 0) + 1))
      response.json({ record, condition: 'Seasonal allergy' })
    })
    const server = app.listen(0, '127.0.0.1')
    await once(server, 'listening')
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  },
  pending: async () => recorder.pending?.(),
  flush: async () => recorder.flush?.(),
  readBack: async (seconds) => recorder.readBack?.(responses, seconds),
})
