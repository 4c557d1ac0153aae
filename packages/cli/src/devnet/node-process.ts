import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { fileError } from '@ptn/host'
import { NODE_LAUNCH } from '../heap.ts'

const MAIN = fileURLToPath(new URL(`../main${extname(import.meta.url)}`, import.meta.url))
const STOP_TIMEOUT_MS = 10_000

/** `ptn node run DIR` as a child that ends when this process does, however that ends. */
export class NodeProcess {
  readonly logPath: string
  readonly exited: Promise<unknown>
  /** Whether it was asked to end. */
  wasStopped = false
  readonly #child: ChildProcess

  constructor(dir: string) {
    this.logPath = join(dir, 'node.log')
    let log: number
    try {
      log = openSync(this.logPath, 'a')
    } catch (error) {
      throw fileError('write', this.logPath, error)
    }
    // A setting such as PTN_PORT cannot hold for every node.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('PTN_')))
    // Out of the terminal's reach, so that on Ctrl-C the nodes outlast the app that still sends to them.
    this.#child = spawn(process.execPath, [...NODE_LAUNCH.flags, MAIN, 'node', 'run', dir], {
      env: { ...NODE_LAUNCH.env, ...env },
      detached: true,
      stdio: ['ignore', log, log, 'ipc'],
    })
    closeSync(log)
    this.exited = once(this.#child, 'exit').catch(() => {})
  }

  get pid(): number {
    return this.#child.pid ?? 0
  }

  get running(): boolean {
    return this.#child.pid !== undefined && this.#child.exitCode === null && this.#child.signalCode === null
  }

  /** Resolves once the node serves, and never if it dies first. */
  started(): Promise<void> {
    return new Promise((resolve) => this.#child.once('message', () => resolve()))
  }

  /** Why it ended, if it said so in words. */
  lastWords(): string {
    const last = readFileSync(this.logPath, 'utf8').trimEnd().split('\n').at(-1) ?? ''
    return last.startsWith('ptn: ') ? last.slice('ptn: '.length) : `See ${this.logPath}.`
  }

  async stop(): Promise<void> {
    this.wasStopped = true
    const force = setTimeout(() => this.#child.kill('SIGKILL'), STOP_TIMEOUT_MS)
    this.#child.kill('SIGTERM')
    if (process.platform !== 'win32') this.#child.kill('SIGCONT')
    await this.exited
    clearTimeout(force)
  }
}
