// Consent on screen, across separate organizations: a school, a data user, their field agent, and families.
import { randomBytes } from 'node:crypto'
import jsQR from 'jsqr'
import type { Locator, Page } from 'playwright-core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { linkTo, readLink } from '../../packages/client/src/consent/index.ts'
import { ask, keyOf, mandatesOf, personOf } from '../../packages/consent/src/index.ts'
import { inDays } from '../consent/support.ts'
import { until } from '../support/wait.ts'
import { barriersIn, downloadFrom } from './browser.ts'
import { startTown } from './host.ts'
import { byKeyboard, pressAudit } from './steps.ts'

const town = await startTown()
const [school, thrive] = [town.general.provider, town.star.provider]
const [SCHOOL, THRIVE] = ['General Hospital', 'Star Hospital']
const PHONE = { viewport: { width: 360, height: 740 } }
/** Nobody is signed in there. */
const route = new URL('log/', town.general.pageOf('nobody')).href

test.after.each(async () => assert.equal(await town.dismissVisitors(), []))
test.after(() => town.close())

const press = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true }).click()
const listOf = (page: Page, name: string) => page.getByRole('list', { name })
const says = (page: Page, text: string) => page.getByText(text).first().waitFor()
const settled = (page: Page) => page.getByRole('button', { name: 'Check again', disabled: false }).waitFor()
const mayStudy = async (subject: string, fields: string[]) =>
  (await school.consent.check({ subject, to: THRIVE, purpose: 'HRESCH', fields })).permitted

/** A change can take a moment to reach the network, so this checks again until it shows. */
function shows(page: Page, expected: string | Locator): Promise<boolean> {
  const wanted = typeof expected === 'string' ? page.getByText(expected) : expected
  return until(`the page shows ${wanted}`, async () => {
    await settled(page)
    await page.locator('[aria-disabled=true], [data-icon=spinner]').first().waitFor({ state: 'detached' })
    if (await wanted.first().isVisible()) return true
    const text = await page.locator('.content').innerText()
    await press(page, 'Check again')
    throw new Error(`It said:\n${text}`)
  })
}

async function visit(address: string, options = {}): Promise<Page> {
  const { page } = await town.visitor(options)
  await page.goto(address)
  return page
}

async function consentsOf(subject: string, options = {}, attributes = {}): Promise<Page> {
  await school.flush()
  const page = await visit(town.general.pageOf(subject, attributes), options)
  await (await pressAudit(page)).getByRole('button', { name: 'Consents' }).click()
  return page
}

async function upload(page: Page, button: string, text: string | Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, button)])
  await chooser.setFiles({ name: 'file.json', mimeType: 'application/json', buffer: Buffer.from(text) })
}

/** No barrier in either colour scheme, and nothing sticks out sideways. SCREENSHOTS names a folder for pictures. */
async function inspect(page: Page, name: string): Promise<void> {
  assert.equal(await barriersIn(page), [], name)
  const sticksOut = (all: Element[]) => all.some((each) => each.scrollWidth > each.clientWidth + 1)
  assert.not(await page.locator('html, .sheet, .content').evaluateAll(sticksOut), `${name} is too wide`)
  if (process.env.SCREENSHOTS) await photograph(page, `${process.env.SCREENSHOTS}/${name}`)
}

async function photograph(page: Page, stem: string): Promise<void> {
  const size = page.viewportSize()
  for (const width of [360, 760]) {
    await page.setViewportSize({ width, height: (await page.locator('dialog').count()) > 0 ? 1700 : 600 })
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme })
      await page.screenshot({ path: `${stem}-${width}-${colorScheme}.png`, fullPage: true })
    }
  }
  await page.setViewportSize(size)
}

async function scan(code: Locator): Promise<string | undefined> {
  const { side, greys } = await code.evaluate(async (svg: SVGSVGElement) => {
    const { x, width } = svg.viewBox.baseVal
    const context = new OffscreenCanvas(3 * width, 3 * width).getContext('2d')
    context.setTransform(3, 0, 0, 3, -3 * x, -3 * x)
    context.fill(new Path2D(svg.firstElementChild.getAttribute('d')))
    const { data } = context.getImageData(0, 0, 3 * width, 3 * width)
    return { side: 3 * width, greys: data.filter((_, n) => n % 4 === 3).join() }
  })
  const pixels = Uint8ClampedArray.from(greys.split(',').flatMap((ink) => Array(4).fill(255 - Number(ink))))
  return jsQR(pixels, side, side)?.data
}

async function fillForm(page: Page, subject: string, ward: string): Promise<string> {
  await page.getByLabel('Subject ID').fill(subject)
  await page.getByLabel('Child or ward').fill(ward)
  await page.getByLabel('Guardian’s name').fill('Mia <b>Moss</b>')
  await press(page, 'Make the invitation')
  return page.getByRole('textbox', { name: 'Link' }).inputValue()
}

const story = { agentFile: '', ada: '', ben: '', wallet: '' }

test('a field agent makes a key, is given delegations by two organizations, and fills in forms', async () => {
  const page = await visit(`${route}agent`)
  await byKeyboard(page.getByLabel('Your name'), 'Vera Volunteer')
  await inspect(page, 'agent-start')
  await downloadFrom(page.getByRole('button', { name: 'Make a key' }))
  await says(page, 'you need a delegation')
  const agent = { key: await page.getByLabel('Public key').inputValue(), name: 'Vera Volunteer', expires: inDays(7) }
  const fields = ['grades', 'attendance', 'health']
  const strangers = await school.consent.authorise({
    ...agent,
    key: keyOf(personOf('', randomBytes(32))),
    powers: ['associate'],
  })
  for (const [text, complaint] of [
    ['{"delegations":', 'holds no delegation'],
    [JSON.stringify(strangers), 'for another key'],
  ]) {
    await upload(page, 'Add a delegation', text)
    await page.getByRole('alert').getByText(complaint).waitFor()
  }
  for (const [organization, name, grant] of [
    [school, SCHOOL, { powers: ['associate'] }],
    [thrive, THRIVE, { powers: ['collect'], purposes: ['HRESCH'], fields }],
  ]) {
    await upload(page, 'Add a delegation', JSON.stringify(await organization.consent.authorise({ ...agent, ...grant })))
    await listOf(page, 'Delegations').getByText(name).waitFor()
  }
  story.agentFile = (await downloadFrom(page.getByRole('button', { name: 'Download agent file' }))).text

  assert.equal(await page.getByLabel('Purpose').locator('option').allInnerTexts(), ['For health research'])
  await page.getByLabel('Title of the request').fill('After-school study')
  await page.getByLabel('Explanation').fill('We want to learn whether the programme helps.')
  await page.getByLabel('sensitive').fill('health')
  await inspect(page, 'agent-form')
  story.ada = await fillForm(page, 'ada', 'Ada')
  assert.is(await scan(page.getByRole('img', { name: 'QR code of the link' })), story.ada)
  await inspect(page, 'agent-link')
  assert.is(await page.evaluate(() => localStorage.length), 0)
})

test('a link preloads an agent, and leaves the address bar', async () => {
  const page = await visit(`${route}agent#agent=${Buffer.from(story.agentFile).toString('base64url')}`, PHONE)
  await page.getByLabel('Title of the request').fill('Reading study')
  assert.is(page.url(), `${route}agent`)
  await says(page, 'This is the key of Vera Volunteer, and it came in a link')
  await page.getByRole('checkbox', { name: 'health' }).uncheck()
  story.ben = await fillForm(page, 'ben', 'Ben')
  await page.goto(`${route}agent#agent=AAAA`)
  await says(page, 'damaged or cut short')
})

const storageOf = (page: Page) => page.evaluate(() => ({ ...localStorage }))
const complains = (page: Page, text: string) => page.getByRole('alert').getByText(text).waitFor()
const keepBox = (page: Page) => page.getByRole('checkbox', { name: 'Keep it in this browser' })
const newer = (file: string) => JSON.stringify({ ...JSON.parse(file), format: 2 })

test('an agent file is opened, kept and removed, and one that a newer version has kept is left alone', async () => {
  const page = await visit(`${route}agent`)
  const file = JSON.parse(story.agentFile)
  for (const [text, complaint] of [
    [story.agentFile.slice(0, -9), 'not an agent'],
    [newer(story.agentFile), 'newer version'],
    [Buffer.from(story.agentFile.replace('Vera', 'Véra'), 'latin1'), 'not saved as UTF-8'],
    [JSON.stringify({ ...file, network: file.network.replace(/.{8}(?=..$)/, 'aaaaaaaa') }), 'another network'],
  ]) {
    await upload(page, 'Use an agent file', text)
    await complains(page, complaint)
  }
  await upload(page, 'Use an agent file', Buffer.from(`\ufeff${story.agentFile}`, 'utf16le'))
  await keepBox(page).waitFor()
  assert.equal(await storageOf(page), {})
  await keepBox(page).check()
  await page.reload()
  await page.getByLabel('Subject ID').waitFor()
  const [[key, kept]] = Object.entries(await storageOf(page))
  assert.equal(JSON.parse(kept), file)

  await page.goto(`${route}agent#agent=${Buffer.from(story.agentFile).toString('base64url')}`)
  await says(page, 'came in a link')
  await page.locator('summary').first().click()
  await press(page, 'Remove from this browser')
  await says(page, 'was removed')
  assert.equal(await storageOf(page), {})

  await page.evaluate(([name, value]) => localStorage.setItem(name, value), [key, newer(kept)])
  await upload(page, 'Use an agent file', story.agentFile)
  await keepBox(page).click()
  await complains(page, 'from a newer version')
  await press(page, 'Close the agent file')
  await says(page, 'is closed')
  assert.equal(await storageOf(page), { [key]: newer(kept) })
})

test('a guardian signs field by field on her phone, audits, and withdraws, and the data user follows', async () => {
  await school.log({
    subject: 'ada',
    resource: '/report',
    label: 'Ada’s report',
    agent: { id: 't', name: 'Tom Teacher' },
  })
  await school.log({
    subject: 'ben',
    resource: '/report',
    label: 'Ben’s report',
    agent: { id: 't', name: 'Tom Teacher' },
  })
  const page = await visit(story.ada, PHONE)
  await says(page, `Mia <b>Moss</b>, you are invited to act for Ada at ${SCHOOL}`)
  await says(page, `Vera Volunteer, for ${THRIVE}`)
  assert.is(page.url(), `${route}wallet`)
  assert.is(await page.getByRole('checkbox', { checked: true }).count(), 0)
  await page.getByRole('checkbox', { name: 'health Sensitive' }).waitFor()
  await press(page, 'Accept and sign')
  await says(page, 'Tick at least one box')
  await inspect(page, 'invitation')
  await page.getByRole('checkbox', { name: 'attendance' }).press('Space')
  await page.getByRole('checkbox', { name: 'Keep it in this browser' }).check()
  await downloadFrom(page.getByRole('button', { name: 'Accept and sign' }))
  await says(page, 'You are now a guardian of Ada')
  await shows(page, listOf(page, 'Consents in force'))
  assert.match(
    await listOf(page, 'Consents in force').innerText(),
    /For\s+Star Hospital.*What\s+attendance\s+Until.*Signed by you, as guardian/s,
  )
  assert.match(await listOf(page, 'Guardians').innerText(), /Added by\s+Vera Volunteer, for General Hospital/)
  assert.equal([await mayStudy('ada', ['attendance']), await mayStudy('ada', ['grades'])], [true, false])
  const received = async () => (await thrive.consent.received()).consents[0]
  const { id, status } = await until('the data user is told', received)
  assert.is(status, 'active')
  await inspect(page, 'guardian-consents')
  const receipt = JSON.parse((await downloadFrom(page.getByRole('button', { name: 'Download receipt' }))).text)
  assert.is(receipt.version, 'KI-CR-v1.1.0')
  assert.match(JSON.stringify(receipt), THRIVE)

  const share = (fields: string[]) =>
    school.log({
      subject: 'ada',
      resource: '/study',
      agent: { id: 'office' },
      action: 'transfer',
      recipient: THRIVE,
      purpose: 'HRESCH',
      consent: { ids: [id], fields },
    })
  await share(['attendance'])
  await share(['grades'])
  await school.flush()
  await press(page, 'Check again')
  await settled(page)
  await press(page, 'History')
  await says(page, 'The consent covers only: attendance.')
  assert.match(
    await page.locator('.content').innerText(),
    /1 use broke the rules.*Consent\s+For health research \(After-school study\)\s+Fields\s+attendance.*Ada’s report/s,
  )
  await inspect(page, 'guardian-history')

  await press(page, 'Consents')
  await byKeyboard(page.getByRole('button', { name: 'Withdraw', exact: true }))
  await page.getByRole('checkbox', { name: 'Ask to be forgotten' }).press('Space')
  await inspect(page, 'withdraw')
  await byKeyboard(page.getByRole('button', { name: 'Withdraw consent' }))
  await shows(page, `${THRIVE} is now to delete the data, and has not yet recorded that`)
  assert.is(await mayStudy('ada', ['attendance']), false)
  assert.is((await received()).status, 'withdrawn')
  await thrive.consent.deleted({ id })
  await thrive.flush()
  await shows(page, `${THRIVE} recorded its deletion`)
  await says(page, `${SCHOOL} is now to delete the data, and has not yet recorded that`)
  assert.not.match(await page.locator('.content').innerText(), /overdue/i)
  await inspect(page, 'withdrawn')

  await page.goto('about:blank')
  await page.goto(story.ben)
  const before = await storageOf(page)
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  story.wallet = (await downloadFrom(page.getByRole('button', { name: 'Accept without consenting' }))).text
  await complains(page, 'This browser could not keep')
  assert.equal([await keepBox(page).isChecked(), await storageOf(page)], [false, before])
  await shows(page, listOf(page, 'Waiting for your answer').getByText('Reading study'))
  assert.is(await mayStudy('ben', ['attendance']), false)
  await inspect(page, 'not-kept')
})

test('a guardian of two children has both in one file, and each one’s entries stay apart', async () => {
  const page = await visit(`${route}wallet`)
  await upload(page, 'Use a recovery file', story.wallet)
  await shows(page, listOf(page, 'Consents that have ended'))
  await page.getByLabel('Whose data').selectOption('Ben')
  assert.is(await page.getByRole('checkbox', { name: 'health' }).count(), 0)
  await page.getByRole('checkbox', { name: 'grades' }).check()
  await inspect(page, 'two-children')
  await press(page, 'Agree')
  await shows(page, listOf(page, 'Consents in force'))
  assert.is(await mayStudy('ben', ['grades']), true)
  await press(page, 'History')
  await says(page, 'Ben’s report')
  assert.is(await page.getByText('Ada’s report').count(), 0)

  // On a gateway's page, what she signs goes to the school's own site.
  await page.goto(`${school.gateways[0]}/audit`)
  await upload(page, 'Use a recovery file', story.wallet)
  await page.getByLabel('Whose data').selectOption('Ben')
  await press(page, 'Consents')
  await press(page, 'Stop being a guardian')
  await press(page, 'Stop now')
  await shows(page, 'Ended with its guardian or agent')
  assert.is(await mayStudy('ben', ['grades']), false)
})

test('a link with only a request adds it to a wallet, and the gateways that it names are not asked', async () => {
  const agent = JSON.parse(story.agentFile)
  const { invitation } = await readLink(story.ada)
  const [mandate] = mandatesOf(agent, 'collect')
  const terms = { to: [mandate.root], purposes: ['HRESCH'], fields: ['grades'], ttlSeconds: 60, expires: inDays(5) }
  const home = school.auditAccess('ada').home
  const asked = ask(mandate, { home, subject: 'ada', title: 'Follow-up', offers: [{ label: 'Grades', terms }] })
  const instruments = asked.map(({ signed }) => signed)
  const link = await linkTo(route, { ...invitation, seed: undefined, gateways: [`${route}elsewhere`], instruments })
  const { page } = await town.visitor()
  const addresses: string[] = []
  page.on('request', (request) => addresses.push(request.url()))
  await page.goto(link)
  await says(page, 'The request has arrived')
  await inspect(page, 'request-only')
  await upload(page, 'Use a recovery file', story.wallet)
  await shows(page, listOf(page, 'Waiting for your answer').getByText('Follow-up'))
  assert.is(await mayStudy('ada', ['grades']), false)
  assert.not.match(addresses.join(), 'elsewhere')

  await page.goto(await linkTo(route, { ...invitation, network: agent.network.replace(/.{8}(?=..$)/, 'aaaaaaaa') }))
  await says(page, 'for another network')
})

test('a guardian is not taken for the ward, and a wallet that a newer version has kept is left alone', async () => {
  await school.restrict({ subject: 'ada', restriction: { purposes: ['TREAT'] } })
  await school.log({ subject: 'ada', resource: '/report', agent: { id: 'bursar' }, purpose: 'HPAYMT' })
  await school.flush()
  const page = await visit(`${route}wallet`)
  await page.evaluate((value) => localStorage.setItem('ptn-audit:wallet', value), newer(story.wallet))
  await upload(page, 'Use a recovery file', newer(story.wallet))
  await complains(page, 'made by a newer version')
  await upload(page, 'Use a recovery file', story.wallet)
  await press(page, 'History')
  await shows(page, 'Their own rule: only for treatment.')
  assert.not.match(await page.locator('.content').textContent(), /\byour (?!browser)/i)

  await keepBox(page).click()
  await complains(page, 'from a newer version')
  await press(page, 'Close the wallet')
  await says(page, 'is closed')
  assert.is((await storageOf(page))['ptn-audit:wallet'], newer(story.wallet))
})

test('an invitation that is used, altered or cut short makes nobody a guardian', async () => {
  const page = await visit(story.ada)
  await press(page, 'Accept without consenting')
  await page.getByRole('alert').getByText('used already').waitFor()
  const { invitation } = await readLink(story.ada)
  const altered = JSON.parse(JSON.stringify(invitation).replace('After-school', 'Forged'))
  for (const [link, cause] of [
    [await linkTo(route, altered), 'signature is not valid'],
    [story.ada.slice(0, -40), 'cut short'],
  ]) {
    await page.goto(link)
    await says(page, cause)
    assert.not.match(await page.locator('main').innerText(), /Forged|Accept/)
  }
  await inspect(page, 'bad-link')
  assert.is((await school.consent.of('ada')).guardians.length, 1)
})

const care = { label: 'Run the clinic', required: true, terms: { to: SCHOOL, purposes: ['TREAT'], fields: ['name'] } }
const study = {
  label: 'Asthma study',
  terms: {
    to: THRIVE,
    purposes: ['HRESCH'],
    fields: ['age', 'zip', 'hiv'],
    apart: [['zip', 'hiv']],
    expires: inDays(300),
  },
}
const clinic = {
  title: 'Clinic <i>terms</i>',
  text: 'How we use your data.',
  policyUrl: 'https://clinic.example/privacy',
  fields: [
    { name: 'zip', label: 'Postcode' },
    { name: 'hiv', label: 'HIV status', sensitive: true },
  ],
  offers: [care, study],
}

test('a subject who is only signed in answers a request, changes the answer, and meets changed terms', async () => {
  const { id } = await school.consent.ask({ subject: 'cy', notice: clinic })
  const page = await consentsOf('cy', { viewport: { width: 900, height: 1500 }, timezoneId: 'UTC' })
  const offer = page.getByRole('group', { name: 'Asthma study' })
  assert.match(await offer.innerText(), /Never together: Postcode, HIV status/)
  assert.is(await offer.getByRole('checkbox', { checked: true }).count(), 0)
  await inspect(page, 'request')
  await page.getByRole('checkbox', { name: 'name' }).uncheck()
  await press(page, 'Agree')
  await says(page, 'is part of the service')
  for (const name of ['name', 'age', 'Postcode']) await page.getByRole('checkbox', { name }).check()
  const day = inDays(30).slice(0, 10)
  await offer.getByLabel('End it earlier').fill(day)
  await press(page, 'Agree')
  const item = listOf(page, 'Consents in force').getByRole('listitem').filter({ hasText: 'Asthma study' })
  await shows(page, item.getByText('from a signed-in session'))
  await press(item, 'Change')
  await item.getByRole('checkbox', { name: 'Postcode', checked: true }).uncheck()
  await press(item, 'Agree')
  await shows(page, listOf(page, 'Consents that have ended').getByText('Replaced'))
  const inForce = async () => (await school.consent.of('cy')).consents.filter(({ status }) => status === 'active')
  const { fields, expires } = (await inForce()).at(-1).terms
  assert.equal([fields, expires], [['age'], `${day}T23:59:59.999Z`])

  const wider = {
    ...study,
    terms: { ...study.terms, fields: [...study.terms.fields, 'genes'], keepSeconds: 30 * 86_400 },
  }
  await school.consent.ask({
    subject: 'cy',
    notice: { ...clinic, title: 'New terms', replaces: id, offers: [care, wider] },
  })
  await school.flush()
  await press(page, 'Check again')
  await page.getByRole('checkbox', { name: 'genes New' }).waitFor()
  assert.match(
    await listOf(page, 'Waiting for your answer').innerText(),
    /Changed terms.*kept for 30 days.\s+Before: The data must be deleted/s,
  )
  await inspect(page, 'changed-terms')
  await press(page, 'Decline')
  await shows(page, listOf(page, 'Earlier requests').getByText('Declined'))
  assert.is((await inForce()).length, 2)
})

test('what was recorded from paper is told from what a wallet signs, and a refusal can be lifted', async () => {
  await school.consent.grant({ subject: 'di', to: THRIVE, purposes: ['TREAT'], source: 'Binder 4' })
  await school.consent.refuse({ subject: 'di', purposes: ['HMARKT'] })
  await school.consent.ask({ subject: 'di', notice: { ...clinic, offers: [study] } })
  await school.log({ subject: 'di', resource: '/list', agent: { id: 'ads' }, purpose: 'HMARKT' })
  const page = await consentsOf('di', { viewport: { width: 360, height: 1900 } })
  await press(page, 'History')
  await says(page, 'This kind of use had been refused.')
  await press(page, 'Wallet')
  await downloadFrom(page.getByRole('button', { name: 'Create a wallet' }))
  await says(page, 'Keep the new recovery file safe')
  await settled(page)
  await press(page, 'Consents')
  await page.getByRole('checkbox', { name: 'age' }).check()
  await press(page, 'Agree')
  await shows(page, 'Signed by you, with your own key')
  await says(page, `Recorded by ${SCHOOL} from paper`)
  await inspect(page, 'paper-and-signed')
  await press(page, 'Lift')
  await press(page, 'Lift refusal')
  await shows(page, listOf(page, 'Refusals').getByText('Lifted'))
  assert.is((await school.consent.of('di')).refusals[0].status, 'lifted')

  const german = await visit(town.general.pageOf('di', { lang: 'de' }), PHONE)
  await german.getByRole('button').click()
  await press(german, 'Einwilligungen')
  await listOf(german, 'Geltende Einwilligungen').waitFor()
  await inspect(german, 'german')
  for (const each of [page, german]) {
    const tops = await each.locator('.tabs button').evaluateAll((tabs) => tabs.map((tab) => tab.offsetTop))
    assert.equal(tops, Array(5).fill(tops[0]))
  }
})

test('an exchange’s constraint reads as one table, less what must not be shared', async () => {
  const apart = [['hiv'], ['zip', 'visits.diagnosis']]
  await school.consent.grant({ subject: 'ed', to: THRIVE, purposes: ['HRESCH'], dataset: 'patients', apart })
  const page = await consentsOf('ed', PHONE)
  await shows(page, listOf(page, 'Consents in force'))
  assert.match(
    await listOf(page, 'Consents in force').innerText(),
    /All of the data in “patients”.*Except\s+Never shared: hiv\s+Never together: zip, visits.diagnosis/s,
  )
  await inspect(page, 'constraint')
  assert.is(await page.getByText('whole record').count(), 0)
})

test('one item’s dialog says that the requests in it are about the whole record', async () => {
  await school.consent.ask({ subject: 'flo', notice: clinic })
  await school.log({ subject: 'flo', resource: '/knee', agent: { id: 't' }, source: '192.0.2.7' })
  const page = await consentsOf('flo', PHONE, { resource: '/knee', label: 'Knee' })
  await shows(page, listOf(page, 'Waiting for your answer'))
  await says(page, 'are about your whole record')
  await inspect(page, 'one-item')
  await press(page, 'History')
  assert.match(await page.getByRole('listitem').innerText(), /Device\s+192\.0\.2\.7/)
})

test('without the consent model, no verdict is shown', async () => {
  const { page } = await town.visitor()
  await page.route('**/ptn-of-card-*.js', (request) => request.abort())
  await page.goto(town.general.pageOf('di'))
  const text = await (await pressAudit(page)).innerText()
  assert.match(text, 'Could not check')
  assert.not.match(text, /Confirmed by|\/list/)
})

// Last, because the network does not come back.
test('"could not check" never looks like "none"', async () => {
  const page = await consentsOf('stranger')
  await says(page, 'No consents')
  await Promise.all(town.cluster.nodes.slice(1).map(town.cluster.halt))
  await press(page, 'Check again')
  await says(page, 'There may be consents or requests that are not shown here')
  assert.is(await page.getByText('No consents').count(), 0)
  await inspect(page, 'unchecked')
})

test.run()
