// The scripts for a browser. `button.js` and the pages' keep their names. What they import is named after its content,
// so it can be cached for good and no page mixes two versions.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type BuildOptions, build, type OutputFile, type Plugin, transform } from 'esbuild'
import { minifySync } from 'oxc-minify'
import { noticesOf, noting } from './licenses.ts'
import { copying, replaced, rewriting } from './rewrite.ts'
import { ENTRY_POINTS } from './workspace.ts'

const SOURCE = 'packages/ui/src'
const NOTICES = 'LICENSES.txt'
const IMPORT_AUDIT = `import ${JSON.stringify(resolve(SOURCE, 'audit.ts'))};`

const COMMON = {
  outdir: '.',
  write: false,
  bundle: true,
  minify: true,
  charset: 'utf8',
  target: 'es2022',
  // So that what is there for Node alone falls away.
  define: { 'globalThis.process': 'undefined', 'globalThis.Buffer': 'undefined', 'import.meta.url': '""' },
  alias: Object.fromEntries([...ENTRY_POINTS].map(([specifier, file]) => [specifier, `./${file}`])),
} satisfies BuildOptions

/**
 * esbuild makes a chunk for each set of entry points that share a file. If all of them import the whole audit, it stays
 * one chunk, which compresses better and comes in one request.
 */
const oneSharedChunk = rewriting(
  'one-shared-chunk',
  [
    /ui\/src\/parts\/[^/]+\.ts$/,
    /ui\/src\/pages\/gateway\.ts$/,
    /ui\/src\/pages\/wallet\.ts$/,
    /ui\/src\/pages\/agent\.ts$/,
    /client\/src\/consent\/of-card\.ts$/,
    /client\/src\/posting\.ts$/,
    /core\/src\/portable-verify\.ts$/,
  ],
  (source) => IMPORT_AUDIT + source,
)

/**
 * esbuild never splits a file, so all that anyone uses of a library would go into the first chunk. Signing and the
 * consent model get copies of their own, and the first chunk holds only what an audit uses.
 */
const ownCopies = copying([
  [/core\/src\/signer\.ts$/, '@noble/ed25519'],
  [/core\/src\/signer\.ts$/, '@noble/hashes/sha2.js'],
  [/core\/src\/portable-verify\.ts$/, '@noble/ed25519'],
  [/consent\/src\/.*\.ts$/, 'valibot'],
])

/** Known to be undefined while a file is parsed, these take all the code that depends on them out of the bundle. */
const withoutNative = rewriting('without-native', /core\/src\/[^/]+\.ts$/, (source, { path }) => {
  if (path.endsWith('hpke-sodium.ts')) return 'export const sodiumParts = undefined'
  if (!/^(?!import type).* from '\.\/native\.ts'$/m.test(source) || path.endsWith('index.ts')) return undefined
  const line = /^import \{ ([^}]+) \} from '\.\/native\.ts'$/m
  const names = line.exec(source)?.[1]?.split(', ') ?? []
  const constants = names.flatMap((name) => (name.startsWith('type ') ? [] : `const ${name} = undefined;`))
  return constants.join('') + replaced(source, line, '')
})

/** The library builds every alphabet as it loads, and a page needs few. */
const leanAlphabets = rewriting('lean-alphabets', /multiformats\/dist\/src\/bases\/base\d+\.js$/, (source) =>
  replaced(source, /^export const \w+ = (?=\w+\()/gm, '$&/* @__PURE__ */ '),
)

/** The library wraps the globals for Deno's sake. That can go only as long as it adds none. */
const plainGlobals = rewriting('plain-globals', /@hpke\/common\/esm\/_dnt\.shims\.js$/, (source) =>
  replaced(
    source,
    /^const dntGlobals = \{\};\s+export const dntGlobalThis = .*/s,
    'export const dntGlobalThis = globalThis',
  ),
)

/**
 * Most networks have ejected nobody, so a page fetches the judge of evidence when it first meets some. It is done here
 * and not in core, where the simulation must not wait for a real import.
 */
const judgeOnDemand = rewriting('judge-on-demand', /core\/src\/evidence\.ts$/, (source, { suffix }) => {
  if (suffix) return IMPORT_AUDIT + source
  const judge = `export const judge = async (...given) => (await import('./evidence.ts?whole')).judge(...given)`
  return replaced(source, 'export async function judge(', 'async function unused(') + judge
})

const oneLanguageEach = rewriting(
  'one-language-each',
  /ui\/src\/texts\/(english|german)\.ts$/,
  async (_, { path }) =>
    `${IMPORT_AUDIT}export default ${JSON.stringify((await import(pathToFileURL(path).href)).default)}`,
)

const minifiedStyles = rewriting('minified-styles', /ui\/src\/(base-style|part-style|styles)\.ts$/, async (source) => {
  const css = /(?<=CSS = `)[^`]*/
  const { code } = await transform(css.exec(source)?.[0] ?? '', {
    loader: 'css',
    minifyWhitespace: true,
    charset: 'utf8',
  })
  return replaced(source, css, code.replaceAll('$', '$$$$'))
})

async function buildModules(noteLibraries: Plugin): Promise<OutputFile[]> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: {
      audit: `${SOURCE}/audit.ts`,
      'page-wallet': `${SOURCE}/pages/gateway.ts`,
      'page-wallet-page': `${SOURCE}/pages/wallet.ts`,
      'page-agent-page': `${SOURCE}/pages/agent.ts`,
    },
    format: 'esm',
    splitting: true,
    // @hpke asks for it only where there is no WebCrypto.
    external: ['crypto'],
    entryNames: 'ptn-[name]-[hash]',
    chunkNames: 'ptn-[name]-[hash]',
    plugins: [
      noteLibraries,
      oneSharedChunk,
      ownCopies,
      leanAlphabets,
      plainGlobals,
      judgeOnDemand,
      withoutNative,
      oneLanguageEach,
      minifiedStyles,
    ],
  })
  return outputFiles
}

/** A classic script, since that is how pages include it. */
async function buildButton(auditModule: string): Promise<OutputFile[]> {
  const leaveAuditOut: Plugin = {
    name: 'leave-audit-out',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\.\/audit\.ts$/ }, () => ({ path: `./${auditModule}`, external: true })),
  }
  const entryPoints = [`${SOURCE}/button.ts`]
  return (await build({ ...COMMON, entryPoints, format: 'iife', plugins: [leaveAuditOut, minifiedStyles] })).outputFiles
}

/** The enrolment page of a research platform. It is one file, so that it has no bearing on the button's chunks. */
async function buildResearch(noteLibraries: Plugin): Promise<OutputFile[]> {
  const entryPoints = { research: `${SOURCE}/research/page.ts` }
  const plugins = [noteLibraries, withoutNative, oneLanguageEach, minifiedStyles]
  return (await build({ ...COMMON, entryPoints, format: 'esm', external: ['crypto'], plugins })).outputFiles
}

export async function bundleScripts(outdir: string): Promise<void> {
  const nameOf = ({ path }: OutputFile): string => basename(path).replace(/^ptn-page-(.*)-\w{8}\.js$/, '$1.js')
  const loaded = new Set<string>()
  const modules = [...(await buildModules(noting(loaded))), ...(await buildResearch(noting(loaded)))]
  const auditModule = modules.map(nameOf).find((name) => name.startsWith('ptn-audit-')) as string
  const files = [...modules, ...(await buildButton(auditModule))]
  mkdirSync(outdir, { recursive: true })
  for (const file of files) {
    // A second pass saves over 1 KB, gzipped.
    const options = { module: modules.includes(file), compress: { target: 'es2022' } }
    const { code, errors } = minifySync(file.path, file.text, options)
    if (errors.length > 0) throw new Error(`Cannot minify ${file.path}: ${errors[0]?.message}`)
    writeFileSync(join(outdir, nameOf(file)), code)
  }
  writeFileSync(join(outdir, NOTICES), noticesOf(loaded))
  const current = new Set([...files.map(nameOf), NOTICES])
  for (const name of readdirSync(outdir)) if (!current.has(name)) rmSync(join(outdir, name), { force: true })
}
