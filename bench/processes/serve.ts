// A child's half of the calls between processes.
import { writeFile } from 'node:fs/promises'
import { Session } from 'node:inspector/promises'
import module from 'node:module'
import { ownUsage, type Usage } from '../measure/machine.ts'

export interface Call {
  id: number
  method: string
  args: unknown[]
}

export interface Reply {
  id: number
  value?: unknown
  error?: string
}

/** What every child answers. */
export interface Common {
  usage(): Usage
  startProfile(): Promise<void>
  saveProfile(path: string): Promise<void>
}

const inspector = new Session()

const common: Common = {
  usage: ownUsage,
  async startProfile() {
    inspector.connect()
    await inspector.post('Profiler.enable')
    await inspector.post('Profiler.start')
  },
  async saveProfile(path) {
    const { profile } = await inspector.post('Profiler.stop')
    inspector.disconnect()
    await writeFile(path, JSON.stringify(profile))
  },
}

export function serve<Api extends object>(api: Api): void {
  // Node would do this at the exit, but a child is killed. Node 20's types lack it.
  Reflect.get(module, 'flushCompileCache')()
  process.on('disconnect', () => process.exit(1))
  process.on('message', async ({ id, method, args }: Call) => {
    const owner = method in common ? common : api
    try {
      const value = await Reflect.apply(Reflect.get(owner, method) as () => unknown, owner, args)
      process.send?.({ id, value } satisfies Reply)
    } catch (error) {
      process.send?.({ id, error: (error as Error).stack ?? String(error) } satisfies Reply)
    }
  })
}
