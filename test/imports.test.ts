import { existsSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ENTRY_POINTS, filesUnder, PACKAGES } from '../scripts/workspace.ts'

const MAY_USE: Record<string, string[]> = {
  core: [],
  host: ['core'],
  consent: ['core'],
  client: ['core', 'consent'],
  node: ['core', 'host'],
  interop: ['core', 'consent', 'client'],
  ui: ['core', 'consent', 'client', 'interop'],
  wrapper: ['core', 'host', 'consent', 'client', 'interop'],
  'transparent-health': ['client', 'wrapper'],
  cli: ['core', 'host', 'consent', 'client', 'node', 'interop', 'wrapper', 'transparent-health'],
}
const RUN_IN_A_BROWSER = ['core', 'consent', 'client', 'ui']

const STATIC = /^(?:import|export)( type)?(?:[\w\s{},*$]+from)? '([^']+)'/gm
const DYNAMIC = /(typeof )?\bimport\('([^']+)'\)/g

const imports = PACKAGES.filter((owner) => existsSync(`packages/${owner}/src`)).flatMap((owner) =>
  filesUnder(`packages/${owner}/src`, '.ts').flatMap((file) => {
    const source = readFileSync(file, 'utf8')
    return [...source.matchAll(STATIC), ...source.matchAll(DYNAMIC)].map(([, typeOnly, specifier]) => ({
      owner,
      file,
      specifier,
      loads: !typeOnly,
    }))
  }),
)
type Import = (typeof imports)[number]

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const isOwn = ({ specifier }: Import) => specifier.startsWith('@ptn/')

/** A rule that concerns no import at all has stopped checking anything, and fails too. */
function assertAll(concerned: (item: Import) => boolean, allowed: (item: Import) => boolean) {
  const some = imports.filter(concerned)
  assert.ok(some.length > 0, 'no import is concerned')
  assert.equal(
    some.filter((item) => !allowed(item)).map(({ file, specifier }) => `${file} imports ${specifier}`),
    [],
  )
}

test('every package has its place in the order', () => assert.equal(PACKAGES.toSorted(), Object.keys(MAY_USE).sort()))

test('imports run one way, through entry points', () =>
  assertAll(
    isOwn,
    ({ owner, specifier }) => ENTRY_POINTS.has(specifier) && MAY_USE[owner].includes(specifier.split('/')[1]),
  ))

test("a relative import stays in its package's source", () =>
  assertAll(
    ({ specifier }) => specifier.startsWith('.'),
    ({ owner, file, specifier }) => posix.join(file, '..', specifier).startsWith(`packages/${owner}/src/`),
  ))

test('only the node loads libp2p', () =>
  assertAll(
    ({ specifier }) => !specifier.startsWith('.') && /libp2p|multiaddr/.test(specifier),
    ({ owner }) => owner === 'node',
  ))

test('what runs in a browser loads nothing of Node', () =>
  assertAll(
    ({ specifier, loads }) => loads && specifier.startsWith('node:'),
    ({ owner }) => !RUN_IN_A_BROWSER.includes(owner),
  ))

test('Transparent Health uses only what the package exports', () => {
  const exported = Object.values<{ default?: string }>(manifest.exports).map((target) =>
    target.default?.replace(/^\.\/dist(.*)\.js$/, 'packages$1.ts'),
  )
  assertAll(
    (item) => item.owner === 'transparent-health' && isOwn(item),
    ({ specifier }) => exported.includes(ENTRY_POINTS.get(specifier) ?? ''),
  )
})

test('nothing imports the pages, which ship only as bundles', () =>
  assertAll(isOwn, ({ specifier }) => !specifier.startsWith('@ptn/ui')))

test('every library that the other source names is installed with the package', () =>
  assertAll(
    ({ owner, specifier }) => owner !== 'ui' && !/^(\.|node:|@ptn\/)/.test(specifier),
    ({ specifier }) =>
      Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).some((name) =>
        `${specifier}/`.startsWith(`${name}/`),
      ),
  ))

test.run()
