import { randomInt } from 'node:crypto'
import { createServer } from 'node:net'
import { PtnError } from '@ptn/core'

// Below the range that systems hand to outgoing connections, which could take a stopped node's port.
const [FIRST, LAST] = [10_000, 32_000]

export function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(false))
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)))
  })
}

export async function freePorts(count: number): Promise<number[]> {
  const ports = new Set<number>()
  for (let tries = 0; ports.size < count; tries++) {
    if (tries > 20 * count) throw new PtnError('in-use', `Cannot find ${count} free ports on 127.0.0.1.`)
    const port = randomInt(FIRST, LAST)
    if (await isFree(port)) ports.add(port)
  }
  return [...ports]
}
