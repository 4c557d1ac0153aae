// Consent in the demo: an insurer's request, a field agent and a guardian, and the research centre.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { barriersIn } from './browser.ts'
import { startStage } from './stage.ts'
import { checkUntil, pressAudit, reloadUntil, rowOf, signIn } from './steps.ts'

const stage = await startStage()
const { url } = stage
test.after(() => stage.close())

async function visitorAs(name: string) {
  const { page } = await stage.visitor()
  await signIn(page, url, name)
  return page
}

const press = (within, name: string) => within.getByRole('button', { name, exact: true }).first().click()
const textOf = (page) => page.getByRole('main').innerText()
const assertAccessible = async (page) => assert.equal(await barriersIn(page), [])

/** Opens the consents at the provider of this item, and agrees to these fields of the request with this title. */
async function agree(page, item: string, title: string, fields: string[]) {
  await page.reload()
  const dialog = await pressAudit(page, rowOf(page, item))
  await dialog.getByRole('button', { name: 'Consents' }).click()
  await checkUntil(page, title)
  for (const name of fields) await dialog.getByRole('checkbox', { name }).check()
  await assertAccessible(page)
  await press(dialog, 'Agree')
  await dialog.getByText('Your consent is on record.').waitFor()
  return dialog
}

test('the insurer gets the fields that Peter ticks, until he withdraws, and then has to delete them', async () => {
  const [peter, ira] = await Promise.all(['Peter Patient', 'Ira Ingram'].map(visitorAs))
  const dialog = await agree(peter, 'Asthma', 'A summary of your record', ['Allergies'])
  await ira.getByRole('link', { name: 'Consents' }).click()
  await reloadUntil(ira, ira.getByRole('region', { name: 'Given to you' }), 'Allergies')
  await press(ira, 'Read the summary')
  await ira.getByText('Penicillin').waitFor()
  assert.not.match(await textOf(ira), /Asthma|Salbutamol/)
  await assertAccessible(ira)

  await press(dialog, 'Withdraw')
  await press(dialog, 'Withdraw consent')
  await dialog.getByText('The consent is withdrawn.').waitFor()
  await ira.getByRole('link', { name: 'Back to the consents' }).click()
  await reloadUntil(ira, ira.getByRole('region', { name: 'To delete' }), 'Peter Patient')
  await assertAccessible(ira)
  await press(ira, 'Delete it, and say so')
  await reloadUntil(ira, ira.getByRole('region', { name: 'To delete' }), 'Nothing')
  await press(ira, 'Read the summary')
  await ira.getByRole('heading', { name: 'General Hospital sent nothing' }).waitFor()
  await assertAccessible(ira)
})

test("a volunteer's form makes a guardian, whom the privacy office sees and can remove", async () => {
  const [vera, officer] = await Promise.all(['Vera Volunteer', 'Olivia Okafor'].map(visitorAs))
  await assertAccessible(vera)
  await vera.getByRole('link', { name: 'Open the form' }).click()
  const form = {
    'Subject ID': 'Patient/leo',
    'Child or ward': 'Leo',
    'Guardian’s name': 'Lena Larsen',
    'Title of the request': 'Allergy study',
  }
  for (const [label, text] of Object.entries(form)) await vera.getByLabel(label).fill(text)
  await press(vera, 'Make the invitation')

  const { page: lena } = await stage.visitor()
  await lena.goto(await vera.getByRole('textbox', { name: 'Link' }).inputValue())
  await lena.getByRole('checkbox', { name: 'allergies' }).check()
  await press(lena, 'Accept and sign')
  await lena.getByText('You are now a guardian').waitFor()

  await officer.getByRole('link', { name: 'Guardians' }).click()
  const guardians = officer.getByRole('region', { name: 'Guardians' })
  assert.match(await reloadUntil(officer, guardians, 'Lena Larsen, for Leo Larsen'), 'Associated by Vera Volunteer')
  await assertAccessible(officer)
  await press(officer, 'End it')
  await reloadUntil(officer, guardians, 'revoked')
  await press(officer, 'Dismiss')
  await reloadUntil(officer, officer.getByRole('region', { name: 'Field agents' }), 'revoked')
})

test('the research centre verifies what Peter approves, and names what an administrator alters', async () => {
  const [rosa, peter] = await Promise.all(['Rosa Reyes', 'Peter Patient'].map(visitorAs))
  await press(rosa, 'Ask them')
  const requests = rosa.getByRole('region', { name: 'Requests' })
  await requests.getByText('pending').first().waitFor()
  await agree(peter, 'Blood pressure 138/86', 'Walking and blood pressure', ['Systolic blood pressure'])
  assert.not.match(await reloadUntil(rosa, requests, 'approved'), /peter/i)
  await assertAccessible(rosa)

  await press(rosa, 'Fetch and check the data')
  await rosa.getByText('Systolic blood pressure: 138').waitFor()
  assert.not.match(await textOf(rosa), /Age|Steps|tampered/)
  await rosa.getByRole('link', { name: 'Back to the centre' }).click()
  await press(rosa, 'Alter the blood pressures')
  await rosa.getByText('The blood pressures are altered.').waitFor()
  await press(rosa, 'Fetch and check the data')
  await rosa.getByText('Systolic blood pressure was altered.').waitFor()
  await assertAccessible(rosa)
})

test.run()
