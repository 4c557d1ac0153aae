// The two ways to offer load. Both end only when the last operation has, so nothing unfinished is counted.
import { setTimeout as delay } from 'node:timers/promises'

export interface Clock {
  now(): number
  sleep(durationMs: number): Promise<unknown>
}

export interface Timings {
  /** When each successful operation was due, from the start, and how long it took from then. */
  dueMs: number[]
  tookMs: number[]
  elapsedMs: number
  failures: number
  firstFailure: string | undefined
}

type Operation = () => Promise<unknown>

const systemClock: Clock = {
  now: () => performance.now(),
  sleep: (durationMs) => delay(Math.max(0, Math.ceil(durationMs))),
}

function stopwatch(
  operation: Operation,
  clock: Clock,
): { timings: Timings; time(dueMs: number): Promise<void>; now(): number } {
  const startMs = clock.now()
  const now = (): number => clock.now() - startMs
  const timings: Timings = { dueMs: [], tookMs: [], elapsedMs: 0, failures: 0, firstFailure: undefined }
  const time = async (dueMs: number): Promise<void> => {
    try {
      await operation()
      timings.dueMs.push(dueMs)
      timings.tookMs.push(now() - dueMs)
    } catch (error) {
      timings.failures++
      timings.firstFailure ??= String(error)
    }
  }
  return { timings, time, now }
}

/** Each caller starts its next operation when its last has ended, until the time or the limit is reached. */
export async function closedLoop(
  operation: Operation,
  { callers, seconds, limit = Infinity }: { callers: number; seconds: number; limit?: number },
  clock: Clock = systemClock,
): Promise<Timings> {
  const { timings, time, now } = stopwatch(operation, clock)
  let started = 0
  const caller = async (): Promise<void> => {
    while (now() < 1000 * seconds && timings.failures === 0 && started++ < limit) await time(now())
  }
  await Promise.all(Array.from({ length: callers }, caller))
  return { ...timings, elapsedMs: now() }
}

/** Starts operations on a schedule and times each from when it was due, so a stall is charged to all that it delays. */
export async function openLoop(
  operation: Operation,
  { perSecond, seconds }: { perSecond: number; seconds: number },
  clock: Clock = systemClock,
): Promise<Timings> {
  const { timings, time, now } = stopwatch(operation, clock)
  const running: Promise<void>[] = []
  for (let n = 0; n < perSecond * seconds; n++) {
    const dueMs = (1000 * n) / perSecond
    while (now() < dueMs) await clock.sleep(dueMs - now())
    running.push(time(dueMs))
  }
  await Promise.all(running)
  return { ...timings, elapsedMs: Math.max(now(), 1000 * seconds) }
}

export async function timeMs(work: Operation): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export async function until(what: string, seconds: number, isSo: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = performance.now() + 1000 * seconds
  while (!(await isSo())) {
    if (performance.now() > deadline) throw new Error(`Waited ${seconds} s in vain until ${what}.`)
    await delay(100)
  }
}
