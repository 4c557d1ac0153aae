// The parent's half of the calls between processes.
import { type ChildProcess, fork } from 'node:child_process'
import type { Launch } from '../../packages/cli/src/heap.ts'
import { defer } from './cleanup.ts'
import type { Call, Common, Reply } from './serve.ts'

type Remote<Api> = {
  [K in keyof Api]: Api[K] extends (...args: infer A) => infer R ? (...args: A) => Promise<Awaited<R>> : never
}

const CALL_TIMEOUT_MS = 600_000

/** A process that runs a module which calls `serve`. */
export class Child<Api = unknown> {
  readonly name: string
  readonly call: Remote<Api> & Remote<Common>
  readonly #process: ChildProcess
  readonly #waiting = new Map<number, (reply: Omit<Reply, 'id'>) => void>()
  #calls = 0
  #frozen = false

  constructor(name: string, module: URL, { flags, env }: Launch = { flags: [], env: {} }) {
    this.name = name
    this.call = new Proxy({} as typeof this.call, {
      get:
        (_, method: string) =>
        (...args: unknown[]): Promise<unknown> =>
          this.#send(method, args),
    })
    // Standard output is for results alone.
    this.#process = fork(module, {
      execArgv: [...flags],
      env: { ...env, ...process.env },
      serialization: 'advanced',
      stdio: ['ignore', 2, 2, 'ipc'],
    })
    this.#process.on('message', (reply: Reply) => this.#waiting.get(reply.id)?.(reply))
    const exited = new Promise((resolve) => this.#process.once('exit', (code, signal) => resolve(signal ?? code)))
    exited.then((how) => {
      for (const settle of this.#waiting.values()) settle({ error: `the process ended (${how})` })
    })
    // This signal also ends a process that is frozen.
    defer(() => (this.#process.kill('SIGKILL') ? exited : Promise.resolve()))
  }

  get frozen(): boolean {
    return this.#frozen
  }

  freeze(): void {
    this.#frozen = true
    this.#process.kill('SIGSTOP')
  }

  thaw(): void {
    this.#frozen = false
    this.#process.kill('SIGCONT')
  }

  #send(method: string, args: unknown[]): Promise<unknown> {
    const id = this.#calls++
    return new Promise((resolve, reject) => {
      const settle = ({ value, error }: Omit<Reply, 'id'>): void => {
        clearTimeout(timer)
        this.#waiting.delete(id)
        if (error === undefined) resolve(value)
        else reject(new Error(`${this.name}, ${method}: ${error}`))
      }
      const timer = setTimeout(settle, CALL_TIMEOUT_MS, { error: 'no answer in time' })
      this.#waiting.set(id, settle)
      this.#process.send({ id, method, args } satisfies Call, (error) => error && settle({ error: error.message }))
    })
  }
}
