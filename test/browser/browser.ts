import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'
import axe from 'axe-core'
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core'

const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const TIMEOUT_MS = 30_000

/** A name for this machine that the browser does not take for a secure origin. */
export const INSECURE_HOST = 'insecure.test'

/** The package unpacks 200 MB into the temporary folder, which is new for each test file. This does so once. */
async function unpackedBrowser(): Promise<string> {
  const modules = join(import.meta.dirname, '../../node_modules')
  const { version } = JSON.parse(readFileSync(join(modules, '@sparticuz/chromium/package.json'), 'utf8'))
  const folder = join(modules, `.cache/chromium-${version}`)
  if (!existsSync(folder)) {
    mkdirSync(join(modules, '.cache'), { recursive: true })
    const draft = mkdtempSync(`${folder}-`)
    try {
      const unpack = `import('@sparticuz/chromium').then((it) => it.default.executablePath())`
      await promisify(execFile)(process.execPath, ['-e', unpack], {
        cwd: import.meta.dirname,
        env: { ...process.env, TMPDIR: draft },
      })
      renameSync(draft, folder)
    } catch (error) {
      rmSync(draft, { recursive: true, force: true })
      // Another test file may have been quicker.
      if (!existsSync(folder)) throw error
    }
  }
  return join(folder, 'chromium')
}

/** A browser on PATH if there is one. The copy from npm is a third party's build, for machines that have none. */
export async function launchBrowser(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const installed = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  const executablePath = installed ?? (await unpackedBrowser())
  // Not that package's own arguments: they switch off the web's security rules, which the tests rely on.
  return chromium.launch({ executablePath, args: [`--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1`] })
}

export interface Visitor {
  page: Page
  /** Uncaught errors, and breaches of the content security policy. */
  faults: string[]
}

/** One person's own cookies and storage. */
export async function newVisitor(browser: Browser, options: BrowserContextOptions = {}): Promise<Visitor> {
  const page = await browser.newPage({ locale: 'en-GB', ...options })
  const faults: string[] = []
  page.setDefaultTimeout(TIMEOUT_MS)
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('console', (message) => {
    if (/Content Security Policy|Trusted/i.test(message.text())) faults.push(message.text())
  })
  return { page, faults }
}

const COLOUR_RULES = ['color-contrast', 'link-in-text-block']
const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']

/** What axe-core finds against WCAG 2.2 AA in the page as it stands, in both colour schemes. */
export async function barriersIn(page: Page): Promise<string[]> {
  // Not as a script element, which the page's policy forbids.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  const barriers: string[] = []
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    const { violations } = await page.evaluate(
      (runOnly) => window.axe.run({ runOnly, resultTypes: ['violations'] }),
      // The two schemes differ in nothing but colour.
      colorScheme === 'dark' ? COLOUR_RULES : WCAG_22_AA,
    )
    for (const { id, nodes } of violations) barriers.push(...nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`))
  }
  return barriers
}

/** Presses a control, and returns the file that the browser saves. */
export async function downloadFrom(control: Locator): Promise<{ path: string; text: string }> {
  const [download] = await Promise.all([control.page().waitForEvent('download'), control.press('Enter')])
  const path = await download.path()
  return { path, text: readFileSync(path, 'utf8') }
}
