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

const FIRST_RESPONSE_SECONDS = 30

serve<CannonApi>({
  async fire({ url, workload, connections, seconds }) {
    const eventOf = eventsOf(workload, 'express')
    const paths = Array.from({ length: workload.records }, (_, record) => eventOf(record).resource)
    // autocannon's own histogram has whole milliseconds, and no p95.
    const timesMs: number[] = []
    let opened = 0
    let startMs: number | undefined
    const options: autocannon.Options = {
      url,
      connections,
      ...(seconds ? { duration: seconds + FIRST_RESPONSE_SECONDS } : { amount: paths.length }),
      sampleInt: 50,
      bailout: 1,
      // Each connection goes round its own share of the records.
      setupClient(client) {
        const own = opened++
        client.setRequests(paths.filter((_, n) => n % connections === own).map((path) => ({ method: 'GET', path })))
        client.on('response', (_status, _bytes, tookMs) => {
          // The time counts from the first response, or a short volley on a busy machine could end without any.
          if (seconds && startMs === undefined) setTimeout(() => firing.stop(), seconds * 1000)
          startMs ??= performance.now()
          timesMs.push(tookMs)
        })
      },
    }
    const { promise, resolve, reject } = Promise.withResolvers<autocannon.Result>()
    const firing = autocannon(options, (error, result) => (error ? reject(error) : resolve(result)))
    const { errors, non2xx } = await promise
    demand(errors + non2xx === 0, `${errors + non2xx} requests failed`)
    demand(startMs, 'no request was answered')
    return summarize(timesMs, (performance.now() - startMs) / 1000)
  },
})
