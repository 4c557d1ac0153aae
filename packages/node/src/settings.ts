import { multiaddr } from '@multiformats/multiaddr'
import { cidSchema, integer, listOf, parse, readDuration, type Schema, textWhere } from '@ptn/core'
import * as v from 'valibot'
import { DEFAULT_CACHE_MB } from './store/files.ts'

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const

/** What `node.json` holds. Flags and the environment override all but `format` and `network`. */
export interface NodeSettings {
  format: 1
  /** Null until the node is connected to a network. */
  network: string | null
  listen: string[]
  announce: string[]
  bootstrap: string[]
  host: string
  port: number
  tlsCert: string | null
  tlsKey: string | null
  /** The addresses or subnets of proxies whose X-Forwarded-For is believed. */
  trustProxy: string[]
  reconcileEvery: string
  requestsPerSecond: number
  minFreeMb: number
  cacheMb: number
  logLevel: (typeof LOG_LEVELS)[number]
}

export type SettingOverrides = {
  [K in Exclude<keyof NodeSettings, 'format' | 'network'>]?: NodeSettings[K] | undefined
}

function isTcpAddress(text: string): boolean {
  try {
    return multiaddr(text)
      .getComponents()
      .some(({ name }) => name === 'tcp')
  } catch {
    return false
  }
}

function isInterval(text: string): boolean {
  const durationMs = readDuration(text) ?? 0
  return durationMs >= 100 && durationMs <= 86_400_000
}

const addresses = listOf(textWhere(isTcpAddress, 'a multiaddr such as /ip4/127.0.0.1/tcp/7401'), 64)
const path = v.optional(v.nullable(v.string()), null)

export const settingsSchema: Schema<NodeSettings> = v.strictObject({
  format: v.literal(1),
  network: v.optional(v.nullable(cidSchema), null),
  listen: v.optional(addresses, ['/ip4/127.0.0.1/tcp/7401']),
  announce: v.optional(addresses, []),
  bootstrap: v.optional(addresses, []),
  host: v.optional(
    textWhere((text) => text.trim() !== '', 'an address to listen on'),
    '127.0.0.1',
  ),
  port: v.optional(integer(0, 65_535), 7400),
  tlsCert: path,
  tlsKey: path,
  trustProxy: v.optional(listOf(v.string(), 64), []),
  reconcileEvery: v.optional(textWhere(isInterval, 'a duration from 100ms to 1d, such as 30s'), '30s'),
  requestsPerSecond: v.optional(integer(1), 5000),
  minFreeMb: v.optional(integer(), 256),
  cacheMb: v.optional(integer(DEFAULT_CACHE_MB, 50_000), DEFAULT_CACHE_MB),
  logLevel: v.optional(v.picklist(LOG_LEVELS), 'info'),
})

export function override(settings: Partial<NodeSettings>, overrides: SettingOverrides): NodeSettings {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined)
  return parse(settingsSchema, { format: 1, ...settings, ...Object.fromEntries(given) }, 'A setting', 'invalid-input')
}
