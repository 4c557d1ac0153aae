// Where and with what a result was measured.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { arch, availableParallelism, cpus, release, totalmem, type } from 'node:os'

export interface Circumstances {
  time: string
  /** Ends in `-dirty` if tracked files had changed. */
  commit: string
  hardware: { cpu: string; cores: number; memoryGb: number; system: string }
  versions: Record<string, string>
}

const ROOT = new URL('../../', import.meta.url)
const LIBRARIES = [
  'libp2p',
  '@libp2p/kad-dht',
  'level',
  'sodium-native',
  'hyperdht',
  'express',
  'pino-http',
  'pg',
  'autocannon',
]

function versionOf(library: string): string {
  const manifest = new URL(`node_modules/${library}/package.json`, ROOT)
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : 'not installed'
}

export function circumstances(): Circumstances {
  const git = spawnSync('git', ['describe', '--always', '--dirty'], { cwd: ROOT, encoding: 'utf8' })
  return {
    time: new Date().toISOString(),
    commit: git.stdout?.trim() || 'unknown',
    hardware: {
      cpu: cpus()[0]?.model ?? 'unknown',
      cores: availableParallelism(),
      memoryGb: Math.round(totalmem() / 2 ** 30),
      system: `${type()} ${release()} ${arch()}`,
    },
    versions: { node: process.versions.node, ...Object.fromEntries(LIBRARIES.map((name) => [name, versionOf(name)])) },
  }
}
