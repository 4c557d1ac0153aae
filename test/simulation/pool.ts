// Runs seeds on several threads. A run depends on its seed alone, so the results are those of one thread.
import { once } from 'node:events'
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'
import { plant } from './planted-bugs.ts'

/** How far a thread may get ahead of the oldest unfinished seed. */
const SEEDS_AHEAD = 8

/** Yields each seed's result, in the order of the seeds. */
export async function* simulateAll({ first, seeds, threads, plant: bug }) {
  const workers = Array.from(
    { length: Math.min(threads, seeds) },
    () => new Worker(new URL(import.meta.url), { workerData: { bug } }),
  )
  const idle = [...workers]
  const results = []
  let next = first
  const assign = () => {
    while (idle.length > 0 && next < first + seeds && results.length < SEEDS_AHEAD * threads) {
      const worker = idle.pop()
      worker.postMessage(next++)
      results.push(
        once(worker, 'message').then(([result]) => {
          idle.push(worker)
          assign()
          return result
        }),
      )
    }
  }
  try {
    for (assign(); results.length > 0; assign()) yield await results.shift()
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()))
  }
}

if (!isMainThread) {
  if (workerData.bug) plant(workerData.bug)
  const { simulate } = await import('./run.ts')
  parentPort.on('message', async (seed) => parentPort.postMessage({ seed, ...(await simulate(seed)) }))
}
