import { RegistryLogs } from '@ptn/client/research'
import { nameSchema } from '@ptn/consent'
import { fieldInfosSchema, RESEARCH_LIMITS } from '@ptn/consent/research'
import { integer, listOf, parse } from '@ptn/core'
import * as v from 'valibot'
import { parseSubject } from '../access.ts'
import { memberId } from '../consent/given.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Provider } from '../provider.ts'
import type { Platform, PlatformOptions } from './api.ts'
import { Draws } from './draws.ts'
import { Enrolment } from './enrolment.ts'
import { handlerOf } from './handler.ts'
import type { PlatformParts } from './parts.ts'
import { Reads } from './reads.ts'
import { Registry } from './registry.ts'
import { Roll } from './roll.ts'

const optionsSchema = v.object({
  fields: v.pipe(
    v.array(v.unknown()),
    v.transform((fields): unknown => fields.map((field) => (typeof field === 'string' ? { name: field } : field))),
    fieldInfosSchema,
    v.check((fields) => new Set(fields.map(({ name }) => name)).size === fields.length, 'must name no field twice'),
  ),
  centres: listOf(nameSchema, RESEARCH_LIMITS.centres, 1),
  load: v.function(),
  save: v.function(),
  limits: v.optional(
    v.strictObject({
      enrolmentsPerHour: v.optional(integer(), 200),
      enrolmentsPerAddressPerHour: v.optional(integer(), 20),
      drawsPerDay: v.optional(integer(), 10),
      drawnPerDay: v.optional(integer(), 1000),
    }),
    {},
  ),
})

/** Makes a provider a research platform. It lasts as long as the provider, and any number of processes may run it. */
export function openPlatform(given: Provider, options: PlatformOptions): Platform {
  const provider = given as FolderProvider
  const { fields, centres, limits } = parse(optionsSchema, options, "The platform's setup", 'invalid-input')
  const logs = new RegistryLogs(provider.desk.connection, provider.desk.folder.settings.organization)
  const parts: PlatformParts = { provider, logs, store: options, fields, centres, limits }
  const [roll, enrolment] = [new Roll(parts), new Enrolment(parts)]
  const registry = new Registry(parts, roll)
  const [draws, reads] = [new Draws(parts, roll, registry), new Reads(parts, roll, registry)]
  return {
    handler: handlerOf(parts, { enrolment, registry, draws, reads }),
    enrol: (optIn) => enrolment.record(optIn),
    register: async ({ subject, data, agent }) => registry.update(parseSubject(subject), { data, agent }),
  }
}

/** A misspelt name would otherwise show only as the failure of every request. */
export async function checkCentres(provider: Provider, { centres }: PlatformOptions): Promise<void> {
  const members = await (provider as FolderProvider).consent.members()
  for (const centre of centres) memberId(centre, members)
}
