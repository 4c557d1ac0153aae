import { existsSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { cidSchema, PtnError } from '@ptn/core'
import { readJson, Turns, writeJson } from '@ptn/host'
import * as v from 'valibot'
import { fetchStatus } from '../fetch-status.ts'
import { tell } from '../output.ts'
import type { Layout } from './found.ts'
import { NodeProcess } from './node-process.ts'

export interface DevnetOptions {
  dir: string
  nodes?: number | undefined
  reconcileEvery?: string | undefined
}

export interface Devnet {
  description: Omit<Layout, 'nodes'> & { nodes: (Layout['nodes'][number] & { pid: number })[] }
  /** In the order of `description.nodes`. */
  switches: NodeSwitch[]
  stop(): Promise<void>
}

/** Stops one node's process and starts it again. Calls take turns. */
export interface NodeSwitch {
  gateway: string
  isRunning(): boolean
  stop(): Promise<void>
  start(): Promise<void>
}

type Running = Layout['nodes'][number] & { process: NodeProcess }

export const DEFAULT_NODES = 5
export const DEFAULT_RECONCILE_EVERY = '2s'
const FILE = 'devnet.json'
const CATCH_UP_TIMEOUT_MS = 60_000

const layoutSchema = v.object({
  format: v.literal(1),
  network: cidSchema,
  nodes: v.array(v.object({ id: v.string(), dir: v.string(), gateway: v.string() })),
  providers: v.array(v.object({ name: v.string(), dir: v.string() })),
})

async function prepare({ dir: given, nodes, reconcileEvery }: DevnetOptions): Promise<Layout> {
  const dir = resolve(given)
  if (!existsSync(join(dir, FILE))) {
    const { foundDevnet } = await import('./found.ts')
    const layout = await foundDevnet(dir, {
      nodes: nodes ?? DEFAULT_NODES,
      reconcileEvery: reconcileEvery ?? DEFAULT_RECONCILE_EVERY,
    })
    await writeJson(join(dir, FILE), { format: 1, ...layout })
    return layout
  }
  const stored = await readJson(join(dir, FILE), layoutSchema)
  if (nodes !== undefined && nodes !== stored.nodes.length) {
    throw new PtnError(
      'invalid-input',
      `${dir} holds a network of ${stored.nodes.length} nodes. Leave out --nodes, or choose another folder.`,
    )
  }
  // The folder may have been moved or copied since.
  const here = <T extends { dir: string }>(member: T): T => ({ ...member, dir: join(dir, basename(member.dir)) })
  const layout = { network: stored.network, nodes: stored.nodes.map(here), providers: stored.providers.map(here) }
  for (const { id, dir: nodeDir, gateway } of layout.nodes) {
    const isRunning = await fetchStatus(gateway).then(
      (status) => status.id === id,
      () => false,
    )
    if (isRunning)
      throw new PtnError(
        'in-use',
        `The network in ${dir} is running already: ${basename(nodeDir)} answers at ${gateway}. Use it, or stop it first.`,
      )
  }
  if (reconcileEvery !== undefined) {
    const { changeNodeSettings } = await import('@ptn/node')
    for (const node of layout.nodes) await changeNodeSettings(node.dir, { reconcileEvery })
  }
  return layout
}

/** Resolves once every node serves and has caught up, or to nothing if the signal came first. */
export async function startDevnet(options: DevnetOptions, signal: AbortSignal): Promise<Devnet | undefined> {
  const layout = await prepare(options)
  const running: Running[] = []
  let stopping = false
  const stop = async (): Promise<void> => {
    stopping = true
    await Promise.all(running.map(({ process }) => process.stop()))
  }
  try {
    for (const node of layout.nodes) running.push({ ...node, process: new NodeProcess(node.dir) })
    await Promise.all(running.map(untilServing))
    const deadlineMs = performance.now() + CATCH_UP_TIMEOUT_MS
    for (const { dir, gateway, process } of running) {
      while (
        !signal.aborted &&
        (await fetchStatus(gateway).then(
          ({ catchingUp }) => catchingUp,
          () => true,
        ))
      ) {
        expectRunning(dir, process)
        if (performance.now() > deadlineMs)
          throw new PtnError(
            'unconfirmed',
            `${basename(dir)} has not caught up after a minute. See ${process.logPath}.`,
          )
        await delay(50)
      }
    }
    if (signal.aborted) return stop().then(() => undefined)
    const record = async (): Promise<Devnet['description']> => {
      const nodes = running.map(({ id, dir, gateway, process }) => ({ id, dir, pid: process.pid, gateway }))
      await writeJson(join(options.dir, FILE), { format: 1, ...layout, nodes })
      return { ...layout, nodes }
    }
    const turns = new Turns()
    const switches = running.map((node) => ({
      gateway: node.gateway,
      isRunning: () => node.process.running,
      stop: () => turns.take(() => node.process.stop()),
      start: () =>
        turns.take(async () => {
          if (stopping || node.process.running) return
          node.process = new NodeProcess(node.dir)
          await untilServing(node)
          reportDeath(node)
          await record()
        }),
    }))
    const description = await record()
    running.forEach(reportDeath)
    return { description, switches, stop }
  } catch (error) {
    await stop()
    throw error
  }
}

async function untilServing({ dir, process }: Running): Promise<void> {
  await Promise.race([process.started(), process.exited])
  expectRunning(dir, process)
}

function reportDeath({ dir, process }: Running): void {
  process.exited.then(
    () => process.wasStopped || tell(`${basename(dir)} has stopped. To start it again: ptn node run ${dir}`),
  )
}

function expectRunning(dir: string, process: NodeProcess): void {
  if (!process.running) throw new PtnError('in-use', `${basename(dir)} did not start. ${process.lastWords()}`)
}
