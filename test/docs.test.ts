// What no page's own test holds: links, the spelling of every command, and the README's example.
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import express from 'express'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { createProgram } from '../packages/cli/src/program.ts'
import { tracker } from '../packages/wrapper/src/adapters/express.ts'
import { openProvider } from '../packages/wrapper/src/public.ts'
import { startCluster } from './support/cluster.ts'
import { codeIn, runCode } from './support/manual.ts'
import { launchPtn } from './support/processes.ts'

const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
)
const read = (page) => readFileSync(page, 'utf8')
const found = (pattern) => PAGES.flatMap((page) => [...read(page).matchAll(pattern)].map(([, text]) => [page, text]))

const cluster = await startCluster()
test.after(() => cluster.stop())

/** Runs the page's command that starts like this, with the cluster as its folder `net`. */
async function runFrom(page, start, change = (line) => line) {
  const [line] = new RegExp(`(?<=^(npx )?ptn )${start}[^>\n]*`, 'm').exec(read(page))
  const words = change(line).match(/'[^']*'|\S+/g)
  const args = words.map((word) => word.replaceAll("'", '').replace(/^net\//, ''))
  const { code, stdout, stderr } = await launchPtn(args, { cwd: cluster.dir }).done
  assert.is(code, 0, `${line}: ${stderr}`)
  return stdout
}

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const links = found(/\]\((?!https?:)([^)]+)\)/g)
  const broken = links.filter(([page, link]) => {
    const [path, anchor] = link.split('#')
    const target = path ? posix.join(page, '..', path) : page
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))
  })
  assert.equal([links.length > 0, broken], [true, []])
})

test('the README lists every page', () =>
  assert.equal(
    PAGES.slice(1).filter((page) => !read('README.md').includes(`](${page})`)),
    [],
  ))

test('every command, flag and script that a page names exists', () => {
  const program = createProgram()
  const lines = found(/(?:^|[`( ])ptn ((?:\\\n|[^`\n#|)])+)/gm)
  const unknown = lines.flatMap(([page, line]) => {
    const words = line.match(/[^\s\\]+/g)
    let command = program
    for (const word of words) command = command.commands.find((below) => below.name() === word) ?? command
    const flags = ['--help', ...command.options.map(({ long }) => long)]
    const strays = words.filter((word) => /^--\w/.test(word) && !flags.includes(word))
    const isOnlyGroup =
      command.commands.length > 0 && command.options.length <= 1 && /^[a-z]/.test(words[command.parent ? 1 : 0] ?? '')
    return strays.length > 0 || isOnlyGroup ? [`${page}: ptn ${line}`] : []
  })
  assert.equal([lines.length > 0, unknown], [true, []])
  const { scripts } = JSON.parse(read('package.json'))
  assert.equal(
    found(/npm run (?:-s )?(\w+)/g).filter(([, name]) => !scripts[name]),
    [],
  )
})

test("the README's example logs a request, and its audit shows that", async () => {
  const app = express().use((request, _, next) => {
    request.user = { id: 'dr-dee' }
    next()
  })
  const handler = (_, response) => response.json({})
  const code = codeIn('../README.md')[0].replace('./net', cluster.dir)
  const provider = await runCode(`${code}\nreturn provider`, { app, handler, openProvider, tracker })
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  await fetch(`http://127.0.0.1:${server.address().port}/patients/7/conditions/1`)
  server.close().closeAllConnections()
  await provider.flush()
  await provider.close()
  assert.match(await runFrom('README.md', 'audit'), /dr-dee/)
})

test('the commands for formats import a file, report on it, and retract it', async () => {
  const run = (...args) => runFrom('docs/formats.md', ...args)
  const row = '2026-03-04T05:06:00Z,7,Clara Clerk,transfer,Tax Office'
  writeFileSync(join(cluster.dir, 'accesses.csv'), `time,subject,agent,action,recipient\n${row}\n`)
  await run('import accesses.csv .*--dry-run')
  await run('import accesses.csv .*--map-subject')
  const accounting = () => run('audit .*hipaa', (line) => `${line} --requested-on 2026-06-01`)
  assert.match(await accounting(), 'Tax Office')
  const [id] = /\b[0-9a-f]{8,}\b/.exec(await run('imports list'))
  await run('imports retract', (line) => line.replace('9c0ffee1', id))
  const audit = await run('audit .*hipaa', (line) => line.replace('hipaa', 'json'))
  assert.is(JSON.parse(audit).retracted.length, 1)
})

test.run()
