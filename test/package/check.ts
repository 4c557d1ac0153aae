// Installs the package in both ways that users do, and uses it on the machine's own Node and on Node 24.
import assert from 'node:assert/strict'
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, delimiter, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type Place, run, whileRunning } from './commands.ts'

const root = join(import.meta.dirname, '../..')
const scratch = mkdtempSync(join(tmpdir(), 'ptn-package-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }))
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1))

const machinePath = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'))
const PATHS = { machine: machinePath, node24: [dirname(process.execPath), ...machinePath] }

function at(cwd: string, path: string[] = PATHS.machine): Place {
  return { cwd, env: { ...process.env, PATH: path.join(delimiter) } }
}

async function pack(): Promise<string> {
  const [{ filename }] = JSON.parse(await run(at(root), 'npm', 'pack', '--json', '--pack-destination', scratch))
  return join(scratch, filename)
}

/** A repository of the files as they are now, whether or not they have been committed. */
async function snapshot(): Promise<string> {
  const copy = join(scratch, 'repository')
  cpSync(root, copy, { recursive: true, filter: (path) => !['.git', 'node_modules'].includes(basename(path)) })
  const git = (...args: string[]): Promise<string> =>
    run(at(copy), 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args)
  await git('init')
  await git('add', '.')
  await git('commit', '--no-verify', '--no-gpg-sign', '-m', 'Snapshot')
  return `git+${pathToFileURL(copy)}`
}

async function install(app: string, source: string): Promise<void> {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const ranges = { ...dependencies, ...devDependencies }
  const appsOwn = ['express', 'fastify', 'hono', '@types/express', '@types/node'].map(
    (name) => `${name}@${ranges[name]}`,
  )
  mkdirSync(app)
  writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  await run(at(app), 'npm', 'install', '--no-audit', '--no-fund', source, ...appsOwn)
  const notices = readFileSync(join(app, 'node_modules/provenance-network/dist/ui/dist/LICENSES.txt'), 'utf8')
  for (const library of ['valibot', 'qrcode-generator'])
    assert.match(notices, new RegExp(`== ${library} [^=]*Copyright`))
}

async function compileExample(app: string): Promise<void> {
  const files = ['example.ts', 'adapters.ts']
  for (const file of files) copyFileSync(join(import.meta.dirname, file), join(app, file))
  const compilerOptions = { strict: true, skipLibCheck: false, module: 'nodenext', target: 'es2022', types: ['node'] }
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
  await run(at(app), join(root, 'node_modules/.bin/tsc'), '-p', '.')
}

const PTN = 'node_modules/.bin/ptn'

function checkDemo(place: Place, folder: string): Promise<void> {
  return whileRunning(place, [PTN, 'demo', '--port', '0', '--dir', folder], async (line) => {
    const [url] = /http:\/\/\S+/.exec(line) ?? assert.fail(`No URL in: ${line}`)
    for (const [path, type] of Object.entries({
      '/': /html/,
      '/assets/style.css': /css/,
      '/audit/button.js': /javascript/,
      '/myhealth/research/research.js': /javascript/,
    })) {
      const response = await fetch(new URL(path, url))
      assert.equal(response.status, 200, path)
      assert.match(response.headers.get('content-type') ?? '', type)
      assert.notEqual(await response.text(), '')
    }
  })
}

function checkExample(place: Place, folder: string): Promise<void> {
  return whileRunning(place, [PTN, 'devnet', '--dir', folder, '--nodes', '3', '--json'], async (line) => {
    const [{ dir }] = JSON.parse(line).providers
    const printed = JSON.parse(await run(place, 'node', 'example.js', dir, 'p1'))
    assert.deepEqual(printed, { served: { condition: 'c1' }, actions: ['read', 'transfer'], exported: 2 })
    const { complete, entries } = JSON.parse(
      await run(place, PTN, 'audit', '--provider', dir, '--subject', 'p1', '--json'),
    )
    assert.equal(complete, true)
    assert.deepEqual(
      entries.map(({ agent, resource }: { agent: { id: string }; resource: string }) => `${agent.id} ${resource}`),
      ['dr-okafor /patients/p1/conditions/c1', 'billing /patients/p1/conditions/c1'],
    )
    const log = `${folder}.csv`
    writeFileSync(join(place.cwd, log), 'time,subject,agent\n2019-03-04 05:06,007,clerk\n')
    await run(place, PTN, 'import', '--provider', dir, '--time-zone', 'Europe/Zurich', log)
    const exported = await run(place, PTN, 'audit', '--provider', dir, '--subject', '007', '--format', 'turtle')
    assert.match(exported, /2019-03-04T04:06:00/)
  })
}

async function check(kind: string, source: string): Promise<void> {
  const app = join(scratch, kind)
  await install(app, source)
  // One of the two goes without the optional dependency, as where it has no binary.
  if (kind === 'git') rmSync(join(app, 'node_modules/sodium-native'), { recursive: true })
  await compileExample(app)
  const use = async ([name, path]: [string, string[]]): Promise<void> => {
    const place = at(app, path)
    await run(place, 'node', 'adapters.js')
    await checkDemo(place, `demo-${name}`)
    await checkExample(place, `devnet-${name}`)
    console.log(`ok    installed from ${kind}, on Node ${(await run(place, 'node', '--version')).trim()}`)
  }
  await Promise.all(Object.entries(PATHS).map(use))
}

// The snapshot comes first, since packing rewrites dist/ in the folder that it copies.
const repository = await snapshot()
await Promise.all([check('git', repository), pack().then((tarball) => check('tarball', tarball))])
