// The server alone holds the copy, so the command calls it, at an address that it leaves in the provider's folder.
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { hasCode, PtnError, utf8 } from '@ptn/core'
import { readJson, writeAtomically } from '@ptn/host'
import * as v from 'valibot'
import { type Agent, parseAgent } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Call, ReplyOf, RequestOf } from './calls.ts'
import { Wire } from './wire.ts'

export type OwnServer = <Name extends Call>(name: Name, request: RequestOf<Name>) => Promise<ReplyOf<Name>>

/** The server has deadlines of its own for all that it waits for. */
const CALL_MS = 600_000
const noteSchema = v.object({ format: v.literal(1), url: v.string() })

function pathIn(folder: string): string {
  return join(folder, 'exchange', 'server.json')
}

export function noteServer(folder: string, listening: string): Promise<void> {
  const url = listening.replace('//0.0.0.0:', '//127.0.0.1:').replace('//[::]:', '//[::1]:')
  return writeAtomically(pathIn(folder), utf8(JSON.stringify({ format: 1, url })))
}

export function forgetServer(folder: string): Promise<void> {
  return rm(pathIn(folder), { force: true })
}

export async function ownServer(provider: FolderProvider, given: Agent): Promise<OwnServer> {
  const { path, settings } = provider.desk.folder
  const { url } = await readJson(pathIn(path), noteSchema).catch((error) => {
    if (hasCode(error, 'unsupported-version')) throw error
    throw new PtnError('unreachable', `Start "ptn exchange serve --provider ${path}" first.`)
  })
  const [wire, agent] = [await Wire.open(provider), provider.authorship.disguised(parseAgent(given))]
  return (name, request) =>
    wire.call({ organization: settings.organization, url, timeoutMs: CALL_MS }, name, request, agent)
}
