import { randomInt } from 'node:crypto'
import { createServer, type Server } from 'node:net'
import { PtnError } from '@ptn/core'

// Below the range that systems hand to outgoing connections, which could take a stopped node's port.
const [FIRST, LAST] = [10_000, 32_000]
const BLOCK = 16

/** Takes the port without keeping the process alive. Undefined if it is in use. */
function take(port: number): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).on('error', () => resolve(undefined))
    server.listen(port, '127.0.0.1', () => resolve(server.unref()))
  })
}

export async function isFree(port: number): Promise<boolean> {
  const probe = await take(port)
  if (probe) await new Promise((resolve) => probe.close(resolve))
  return probe !== undefined
}

/**
 * A port looks free until its node has started, and again while that is stopped. So ports come in blocks, and this
 * process holds on to each block's first, which keeps every other caller out of the rest.
 */
export async function freePorts(count: number): Promise<number[]> {
  const ports: number[] = []
  for (let tries = 0; ports.length < count; tries++) {
    if (tries > 20 * count) throw new PtnError('in-use', `Cannot find ${count} free ports on 127.0.0.1.`)
    const first = FIRST + BLOCK * randomInt((LAST - FIRST) / BLOCK)
    if (!(await take(first))) continue
    for (let port = first + 1; port < first + BLOCK && ports.length < count; port++)
      if (await isFree(port)) ports.push(port)
  }
  return ports
}
