import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { PtnError } from '@ptn/wrapper/public'
import { createApp } from './app.ts'
import { readFhirFolder } from './fhir/folder.ts'
import { makeHistory } from './history.ts'
import { MADE_UP_PATIENTS } from './made-up.ts'
import { GENERAL, ORGANIZATIONS } from './organizations.ts'
import type { Organization, Patient } from './people.ts'
import type { NodeSwitch } from './portal/network.ts'
import type { NewAgent } from './portal/volunteer.ts'
import { openSite, type Site } from './site/site.ts'

export interface TransparentHealthOptions {
  /** The providers' names in the charter, and their folders. Each keeps its records in its own. */
  providers: readonly { name: string; dir: string }[]
  /** The node that visitors may stop. */
  node: NodeSwitch
  newAgent: NewAgent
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
  providers,
  node,
  newAgent,
  port,
  fhirDir,
}: TransparentHealthOptions): Promise<TransparentHealth> {
  const folderOf = ({ name }: Organization): string => {
    const dir = providers.find((provider) => provider.name === name)?.dir
    if (dir) return dir
    throw new PtnError('invalid-input', `Transparent Health needs the provider ${name}. Make it with "ptn devnet".`)
  }
  const patients = await loadPatients(fhirDir)
  const server = createServer()
  const sites: Site[] = []
  const close = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve))
    server.closeAllConnections()
    await closed
    await Promise.all(sites.map(({ provider }) => provider.close()))
  }
  try {
    for (const organization of ORGANIZATIONS) sites.push(await openSite(organization, folderOf(organization), patients))
    await listen(server.on('request', createApp({ sites, patients, node, newAgent })), port)
    const url = `http://${HOST}:${(server.address() as AddressInfo).port}`
    const marker = join(folderOf(GENERAL), 'history-made')
    if (!existsSync(marker)) {
      await makeHistory(url)
      await writeFile(marker, '')
    }
    return { url, close }
  } catch (error) {
    await close()
    throw error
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
