// The process that sends the requests.
import autocannon from 'autocannon'
import { type Summary, summarize } from '../measure/statistics.ts'
import { serve } from '../processes/serve.ts'
import { demand } from '../suite.ts'
import { eventsOf, type Workload } from '../systems/workload.ts'

export interface Volley {
  url: string
  workload: Workload
  connections: number
  /** Without it, each record is requested once. */
  seconds?: number
}

export interface CannonApi {
  fire(volley: Volley): Promise<Summary>
}

serve<CannonApi>({
  async fire({ url, workload, connections, seconds }) {
    const eventOf = eventsOf(workload, 'express')
    const paths = Array.from({ length: workload.records }, (_, record) => eventOf(record).resource)
    // autocannon's own histogram has whole milliseconds, and no p95.
    const timesMs: number[] = []
    let opened = 0
    let startMs: number | undefined
    const { errors, non2xx } = await autocannon({
      url,
      connections,
      ...(seconds ? { duration: seconds } : { amount: paths.length }),
      sampleInt: 50,
      bailout: 1,
      // Each connection goes round its own share of the records.
      setupClient(client) {
        const own = opened++
        client.setRequests(paths.filter((_, n) => n % connections === own).map((path) => ({ method: 'GET', path })))
        client.on('response', (_status, _bytes, tookMs) => {
          startMs ??= performance.now()
          timesMs.push(tookMs)
        })
      },
    })
    demand(startMs && errors + non2xx === 0, `${errors + non2xx} requests failed`)
    return summarize(timesMs, (performance.now() - startMs) / 1000)
  },
})
