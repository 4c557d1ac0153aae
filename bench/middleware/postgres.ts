// A throw-away PostgreSQL cluster with its default durability, on a Unix socket alone.
import { execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'
import pg from 'pg'
import { until } from '../measure/load.ts'
import { defer, scratchFolder } from '../processes/cleanup.ts'

export interface Postgres {
  config: pg.ClientConfig
  version: string
}

const DEBIAN = '/usr/lib/postgresql'

function findPrograms(): string | undefined {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : []
  const folders = [
    ...versions.map((version) => join(DEBIAN, version, 'bin')),
    ...(process.env.PATH ?? '').split(delimiter),
  ]
  return folders.find((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))))
}

/** PostgreSQL refuses to run as root. */
function ownerOf(dir: string): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {}
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
  const [uid, gid] = [idOf('-u'), idOf('-g')]
  chownSync(dir, uid, gid)
  return { uid, gid }
}

/** Undefined where it is not installed. */
export async function startPostgres(): Promise<Postgres | undefined> {
  const programs = findPrograms()
  if (!programs) return undefined
  const dir = scratchFolder()
  const options = { cwd: dir, env: { LC_ALL: 'C' }, ...ownerOf(dir) }
  const data = join(dir, 'data')
  // The flag spares only the first files their sync. The server syncs as usual.
  const creating = promisify(execFile)(
    join(programs, 'initdb'),
    ['-D', data, '-U', 'bench', '-A', 'trust', '--no-sync'],
    { ...options, timeout: 60_000 },
  )
  defer(() => creating.catch(() => {}))
  await creating

  const server = spawn(join(programs, 'postgres'), ['-D', data, '-k', dir, '-p', '5432', '-h', ''], {
    ...options,
    stdio: 'ignore',
  })
  const exited = once(server, 'exit')
  // An immediate shutdown, which takes its children along.
  defer(async () => server.kill('SIGQUIT') && exited)

  const config = { host: dir, port: 5432, user: 'bench', database: 'postgres' }
  const pool = new pg.Pool(config)
  await until('PostgreSQL is up', 30, () => pool.query('SELECT 1').then(Boolean, () => false))
  const { rows } = await pool.query('SHOW server_version')
  await pool.end()
  return { config, version: rows[0].server_version }
}
