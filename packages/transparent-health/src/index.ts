import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { openProvider, PtnError } from '@ptn/wrapper/public'
import { createApp } from './app.ts'
import { readFhirFolder } from './fhir/folder.ts'
import { MADE_UP_PATIENTS } from './made-up.ts'
import type { Patient } from './people.ts'

export interface TransparentHealthOptions {
  /** The providers' names in the charter, and their folders. The first is the hospital. */
  providers: readonly { name: string; dir: string }[]
  /** 0 takes any free port. */
  port: number
  /** A folder of FHIR R4 bundles, whose patients join the made-up ones. */
  fhirDir?: string | undefined
}

export interface TransparentHealth {
  url: string
  close(): Promise<void>
}

// Anyone who reaches the demo's sign-in can be anyone, so it is never offered beyond this machine.
const HOST = '127.0.0.1'

export async function startTransparentHealth({
  providers: [hospital],
  port,
  fhirDir,
}: TransparentHealthOptions): Promise<TransparentHealth> {
  if (!hospital) throw new PtnError('invalid-input', 'Transparent Health needs a provider. Make one with "ptn devnet".')
  const patients = await loadPatients(fhirDir)
  const provider = await openProvider(hospital.dir)
  const server = createServer(createApp({ name: hospital.name, provider, patients }))
  try {
    await listen(server, port)
  } catch (error) {
    await provider.close({ timeoutMs: 0 })
    throw error
  }
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve))
      server.closeAllConnections()
      await closed
      await provider.close()
    },
  }
}

/** The patients by id. Call it before starting a network, to learn early that a folder is of no use. */
export async function loadPatients(fhirDir: string | undefined): Promise<ReadonlyMap<string, Patient>> {
  const loaded = fhirDir === undefined ? [] : await readFhirFolder(fhirDir)
  return new Map([...MADE_UP_PATIENTS, ...loaded].map((patient) => [patient.id, patient]))
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), 'listening')
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException
    throw code === 'EADDRINUSE'
      ? new PtnError('in-use', `Port ${port} is in use. Stop what is using it, or choose another with --port.`)
      : new PtnError('invalid-input', `Cannot listen on port ${port} (${code}). Choose another with --port.`, { cause })
  }
}
