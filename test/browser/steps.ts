// What people do, through roles and names as a screen reader would find them.
import type { Locator, Page } from 'playwright-core'
import { until } from '../support/wait.ts'

const MAX_TABS = 200

export async function signIn(page: Page, url: string, name: string): Promise<void> {
  await page.goto(url)
  await page.getByRole('button', { name }).click()
  await page.waitForURL(({ pathname }) => pathname !== '/')
}

/** For staff who have just signed in. */
export async function openRecord(page: Page, patient: string, purpose: string): Promise<void> {
  await page.getByRole('link', { name: patient }).click()
  await page.getByRole('radio', { name: purpose }).check()
  await page.getByRole('button', { name: 'Open record' }).click()
  await page.getByText('This access was logged').waitFor()
}

export async function openAsDoctor(page: Page, url: string, patient: string, purpose: string): Promise<void> {
  await signIn(page, url, 'Doctor, General Hospital')
  await openRecord(page, patient, purpose)
}

/** Entries and mail reach the network in the background. Returns the text of that part of the page. */
export function reloadUntil(page: Page, part: Locator, expected: string): Promise<string> {
  return until(`the page says "${expected}"`, async () => {
    const text = await part.innerText()
    if (text.includes(expected)) return text
    await page.reload()
    throw new Error(`It said:\n${text}`)
  })
}

/** Reaches a control with the Tab key alone, then types into it or presses Enter. */
export async function byKeyboard(control: Locator, text?: string): Promise<void> {
  const { keyboard } = control.page()
  const element = await control.elementHandle()
  for (let presses = 0; !(await element?.evaluate((it) => it.matches(':focus'))); presses++) {
    if (presses === MAX_TABS) throw new Error(`The Tab key does not reach ${control}.`)
    await keyboard.press('Tab')
  }
  await (text === undefined ? keyboard.press('Enter') : keyboard.insertText(text))
}

export function rowOf(page: Page, item: string): Locator {
  return page.getByRole('listitem').filter({ hasText: item }).first()
}

/** Returns the dialog, once it has a result. */
export async function pressAudit(page: Page, within: Locator | Page = page): Promise<Locator> {
  await within.getByRole('button', { name: 'Audit', exact: true }).first().click()
  return settled(page)
}

export async function settled(page: Page): Promise<Locator> {
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('button', { name: 'Check again', disabled: false }).waitFor()
  return dialog
}

/** Entries reach the network in the background. Returns the dialog's text once it holds all that is expected. */
export function checkUntil(page: Page, ...expected: string[]): Promise<string> {
  return until(`the dialog says ${JSON.stringify(expected)}`, async () => {
    const dialog = await settled(page)
    const text = await dialog.innerText()
    if (expected.every((part) => text.includes(part))) return text
    await dialog.getByRole('button', { name: 'Check again' }).click()
    throw new Error(`It said:\n${text}`)
  })
}
