// An audit record repository: it takes the audit events that other systems emit, and answers searches for them.
import { join } from 'node:path'
import type { Listening } from '@ptn/host'
import type { FolderProvider } from '../folder-provider.ts'
import type { Caller } from './callers-file.ts'
import { Doorkeeper } from './doorkeeper.ts'
import { listenForFhir } from './fhir/server.ts'
import { INTAKE_LIMITS, type IntakeLimits } from './limits.ts'
import type { IntakeParts } from './parts.ts'
import { KeptMessages } from './syslog/kept.ts'
import { listenForSyslog } from './syslog/server.ts'
import { type Counters, Tally } from './tally.ts'
import { type KeyPair, tlsOptions } from './tls.ts'

export { readCallers } from './callers-file.ts'
export { newToken } from './doorkeeper.ts'
export { readKeyPair } from './tls.ts'

export interface IntakeOptions {
  /** The provider's folder. */
  folder: string
  callers: readonly Caller[]
  host: string
  /** For FHIR, which is off without it. */
  port?: number | undefined
  /** Syslog needs it, and is off without its port. */
  tls?: (KeyPair & { syslogPort?: number | undefined }) | undefined
  /** The base URL by which callers know the intake, if something stands before it. */
  publicUrl?: string | undefined
  limits?: Partial<IntakeLimits>
  /** Takes a line for the operator. It never holds anything about a subject. */
  report(line: string): void
}

export interface RunningIntake {
  url: string | undefined
  syslogUrl: string | undefined
  counters: Readonly<Counters>
  /** Finishes what has arrived, and what arrives within a few seconds. */
  close(): Promise<void>
}

export async function startIntake(provider: FolderProvider, options: IntakeOptions): Promise<RunningIntake> {
  const { host, port, tls } = options
  const limits = { ...INTAKE_LIMITS, ...options.limits }
  const doorkeeper = new Doorkeeper(options.callers)
  const tally = new Tally(options.report)
  const parts: IntakeParts = { provider, doorkeeper, tally, limits }
  const secure = tls && tlsOptions({ cert: tls.cert, key: tls.key }, doorkeeper.authorities, limits.greetingMs)
  let fhir: Listening | undefined
  let syslog: Listening | undefined

  async function close(): Promise<void> {
    await Promise.all([fhir?.close(), syslog?.close()])
    tally.close()
  }

  try {
    if (port !== undefined) fhir = await listenForFhir(parts, { host, port, secure }, options.publicUrl)
    if (secure && tls.syslogPort !== undefined) {
      const kept = new KeptMessages(join(options.folder, 'intake'), limits.keptBytesPerCaller)
      syslog = await listenForSyslog({ ...parts, kept }, { host, port: tls.syslogPort, secure })
    }
  } catch (error) {
    await close()
    throw error
  }
  return { url: fhir?.url, syslogUrl: syslog?.url, counters: tally.counters, close }
}
