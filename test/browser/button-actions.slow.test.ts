// What a subject can find out and do in the dialog. Controls are pressed with the keyboard.
import { mock } from 'node:test'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { access, logAll } from '../support/accesses.ts'
import { importEvents, retractImport } from '../support/imports.ts'
import { ptn } from '../support/processes.ts'
import { until } from '../support/wait.ts'
import { barriersIn, downloadFrom } from './browser.ts'
import { startTown } from './host.ts'
import { pressAudit, settled } from './steps.ts'

const town = await startTown()
const { general, star } = town
const MARKUP = '<img src=x onerror=alert(1)>'
const PHONE = { viewport: { width: 375, height: 740 } }

test.after.each(async () => assert.equal(await town.dismissVisitors(), []))
test.after(() => town.close())

const log = (subject, ...accesses) =>
  logAll(
    general.provider,
    accesses.map((more) => access({ subject, resource: '/asthma', label: 'Asthma', ...more })),
  )
const control = (within, name) => within.getByRole('button', { name, exact: true })
const press = (within, name) => control(within, name).press('Enter')
const tick = (within, name) => within.getByRole('checkbox', { name, exact: true }).press('Space')
const rows = (dialog) => dialog.getByRole('listitem')
const row = (dialog, hasText) => rows(dialog).filter({ hasText })

async function open(subject, attributes = {}) {
  const { page } = await town.visitor(PHONE)
  await page.goto(general.pageOf(subject, attributes))
  return { page, dialog: await pressAudit(page) }
}

test.before(async () => {
  await general.provider.restrict({ subject: 'peter', restriction: { purposes: ['TREAT', 'HPAYMT'] } })
  const daysAgoMs = Date.now() - 3 * 86_400_000
  const clock = mock.method(Date, 'now', () => daysAgoMs)
  const late = general.provider.log(access({ subject: 'peter', label: 'X-ray', agent: { id: 'l', name: 'Lena Late' } }))
  clock.mock.restore()
  await late
  const steven = { id: 'steven', name: 'Steven Special', role: 'doctor' }
  const { copies } = await star.provider.fetch(general.labsOf('peter'), {
    from: 'General Hospital',
    agent: steven,
    purpose: 'TREAT',
  })
  await general.provider.flush()
  const sale = {
    agent: { id: 'export', kind: 'process' },
    action: 'transfer',
    purpose: 'HMARKT',
    recipient: 'Acme Ads',
  }
  await logAll(star.provider, [{ origin: copies[0].origin, resource: '/copy', ...sale }])
  await log('peter', { agent: { id: 'e', name: 'Erin Müller' }, purpose: 'BTG', breakGlass: true, reason: MARKUP })
  await log('peter', {}, {}, {}, {}, {})
})

test('a violation comes first with its rule, emergencies and late entries are marked, and routine is folded', async () => {
  const { page, dialog } = await open('peter')
  const [violation, run, emergency, transfer, late] = await rows(dialog).allInnerTexts()
  assert.match(violation, 'The program export at Star Hospital passed on Blood test.')
  assert.match(violation, 'Your rule: only for treatment, for billing and payment.')
  assert.match(run, '5 uses of a routine kind at General Hospital.')
  assert.match(emergency, /^Emergency access[\s\S]*<img src=x/)
  assert.match(transfer, 'Steven Special, doctor at Star Hospital, received Blood test.')
  assert.match(late, /^Logged late\s+Lena Late/)

  await dialog.getByText('Show them all').press('Enter')
  await rows(rows(dialog).nth(1)).nth(4).waitFor()
  await dialog.getByText('Confirmed by 3 of 3').click()
  assert.equal(await barriersIn(page), [])
})

test('search and filters narrow the list, and can be cleared', async () => {
  const { dialog } = await open('peter')
  await dialog.getByRole('searchbox').fill('muller')
  assert.match(await rows(dialog).innerText(), 'Erin Müller')
  await dialog.getByRole('combobox', { name: 'Show' }).selectOption('Passed on')
  await dialog.getByText('Nothing matches').waitFor()
  await press(dialog, 'Clear filters')
  assert.is(await rows(dialog).count(), 5)
  await dialog.getByRole('searchbox').fill('acme ads')
  assert.match(await rows(dialog).innerText(), 'For marketing')
})

test('the overview shows where the data went, also in words, and a bar leads to its entries', async () => {
  const { page, dialog } = await open('peter')
  await press(dialog, 'Overview')
  assert.match(await dialog.getByRole('img', { name: 'Where the data went' }).textContent(), 'Acme Ads')
  await dialog.getByText('In words').press('Enter')
  assert.equal(await rows(dialog).allInnerTexts(), [
    'At General Hospital: 8 entries.',
    'From General Hospital to Star Hospital: once.',
    'From Star Hospital to Acme Ads: once, 1 against the rules.',
  ])
  assert.equal(await barriersIn(page), [])
  await dialog.getByRole('group', { name: 'When the data was used' }).getByRole('button').first().press('Enter')
  assert.match(await rows(dialog).innerText(), 'Lena Late')
})

test('the report holds every entry as text, and evidence only the chosen ones', async () => {
  const { page, dialog } = await open('peter')
  await press(dialog, 'Download evidence')
  await dialog.getByText('Choose an entry first').waitFor()
  for (const text of ['Acme Ads', 'Lena Late']) await tick(row(dialog, text), 'Choose as evidence')
  const evidence = await downloadFrom(control(dialog, 'Download evidence'))
  const { code, stdout } = await ptn('verify', evidence.path)
  assert.equal([code, JSON.parse(evidence.text).exhibits.length], [0, 2])
  assert.match(stdout, 'Lena Late')

  const report = await downloadFrom(control(dialog, 'Download report'))
  await page.goto('about:blank')
  await page.setContent(report.text)
  assert.equal([await page.locator('tbody tr').count(), await page.locator('img').count()], [9, 0])
  assert.match(await page.getByRole('main').innerText(), MARKUP)
  assert.equal(await barriersIn(page), [])
})

test('imports are marked and not late, retracted ones stand apart, and each format can be saved', async () => {
  const { provider } = general
  await importEvents(provider, 'moved', { from: 'Old EHR' })
  await retractImport(provider, await importEvents(provider, 'moved', { agent: { id: 'wrong' } }), MARKUP)
  const { page, dialog } = await open('moved')
  assert.match(await rows(dialog).first().innerText(), /^Imported\s+Someone with the ID clerk.*Recorded by\s+Old EHR/s)
  const apart = dialog.getByRole('region', { name: 'Imported by mistake' })
  assert.match(await apart.innerText(), /ID wrong.*Retracted.*Reason\s+<img/s)

  await press(dialog, 'Other formats')
  const starts = {
    csv: '\ufefftime,subject',
    hipaa: '<!doctype html>',
    fhir: '{"resourceType":"Bundle"',
    ndjson: '{"id":',
    turtle: '@prefix',
    jsonld: '{"@context"',
  }
  for (const [format, start] of Object.entries(starts)) {
    await dialog.getByRole('combobox', { name: 'Format' }).selectOption(format)
    assert.ok((await downloadFrom(control(dialog, 'Download'))).text.startsWith(start), format)
  }
  assert.equal(await barriersIn(page), [])
})

test('a question reaches the organization that wrote the entry, and its answer comes back as news', async () => {
  const { page, dialog } = await open('peter')
  const sale = row(dialog, 'Acme Ads')
  await press(sale, 'Ask a question')
  await sale.locator('textarea:focus').fill(`Why? ${MARKUP}`)
  assert.equal(await barriersIn(page), [])
  await press(sale, 'Send')
  await sale.getByText('No answer seen yet').waitFor()
  await press(sale, 'Flag as a violation')
  await sale.getByRole('textbox', { name: 'What is wrong?' }).waitFor()
  await press(sale, 'Send')
  await sale.getByText('You flagged this as a violation').waitFor()

  const { threads } = await star.provider.inbox()
  assert.equal(
    threads.map(({ kind, text }) => [kind, text]),
    [
      ['flag', ''],
      ['question', `Why? ${MARKUP}`],
    ],
  )
  await star.provider.answer({ thread: threads[1].id, agent: { id: 'o', name: 'Olive Officer' }, text: 'A mistake.' })
  await star.provider.flush()
  await press(dialog, 'Check again')
  await press(dialog, '1 new since you last looked')
  assert.match(await rows(dialog).innerText(), /Olive Officer at Star Hospital answered\s+A mistake\./)
  assert.equal(await barriersIn(page), [])
})

test('a question that is refused is kept, with the reason', async () => {
  await log('rita', {})
  const { page, dialog } = await open('rita')
  await press(dialog, 'Ask a question')
  await dialog.getByRole('textbox', { name: 'Your question' }).fill('Who is this?')
  for (const [status, words] of [
    [429, 'today’s limit'],
    [401, 'Sign in'],
    [503, 'did not work'],
  ]) {
    await page.route('**/messages', (route) => route.fulfill({ status }))
    await press(dialog, 'Send')
    await dialog.getByRole('alert').getByText(words).waitFor()
  }
  assert.is(await dialog.getByRole('textbox').inputValue(), 'Who is this?')
})

test('restrictions are set and lifted per item, and shutting out treatment needs a second yes', async () => {
  await log('rose', {})
  const { page, dialog } = await open('rose')
  const save = async () => {
    await Promise.all([page.waitForResponse('**/access'), press(dialog, 'Save restrictions')])
    await settled(page)
    return (await general.provider.audit({ subject: 'rose' })).restrictions.map(({ since, ...rest }) => rest)
  }
  await press(dialog, 'Restrictions')
  await dialog.getByRole('combobox', { name: 'Applies to' }).selectOption('Asthma')
  for (const name of ['Only for certain purposes', 'For health research', 'Only certain organizations'])
    await tick(dialog, name)
  await dialog.getByRole('textbox', { name: 'Another organization' }).fill('Dr. Home')
  await page.keyboard.press('Enter')
  const organizations = ['General Hospital', 'Dr. Home']
  assert.equal(await save(), [{ resource: '/asthma', purposes: ['TREAT', 'HRESCH'], organizations }])

  await tick(dialog, 'For treatment')
  await press(dialog, 'Save restrictions')
  await dialog.getByText('This could get in the way of your treatment').waitFor()
  assert.equal(await barriersIn(page), [])
  assert.is(await dialog.getByRole('checkbox', { name: 'I understand' }).and(page.locator(':focus')).count(), 1)
  await page.keyboard.press('Space')
  assert.equal(await save(), [{ resource: '/asthma', purposes: ['HRESCH'], organizations }])

  for (const name of ['Only for certain purposes', 'Only certain organizations']) await tick(dialog, name)
  assert.equal(await save(), [])
})

test('a badge counts what others did since the last look, and leaves the name alone', async () => {
  await log('nina', {})
  const { page } = await open('nina')
  await log('nina', {}, { label: 'Rash' }, { agent: { id: 'nina', role: 'patient' } })
  await page.goto(general.pageOf('nina', { badge: '' }))
  const button = control(page, 'Audit')
  await button.getByText('2').waitFor()
  assert.is(await button.getAttribute('aria-description'), 'Everything about you, 2 new since you last looked')
  assert.equal(await barriersIn(page), [])
  await (await pressAudit(page)).getByText('2 new since you last looked').waitFor()
  await page.keyboard.press('Escape')
  await until('the badge is gone', async () => (await button.innerText()) === 'Audit')
  assert.is(await button.and(page.locator(':focus')).count(), 1)
})

test('it speaks the language of the element, or else of the page', async () => {
  const { page } = await town.visitor()
  const cases = [
    [
      { pageLang: 'de-AT' },
      /hat Blood test weitergegeben[\s\S]*Ihre Regel: nur für die Behandlung[\s\S]*\d\d\.\d\d\.\d{4}/,
    ],
    [{ pageLang: 'de', lang: 'en' }, 'passed on'],
    [{ pageLang: 'fr' }, 'passed on'],
  ]
  for (const [attributes, words] of cases) {
    await page.goto(general.pageOf('peter', attributes))
    await press(page, 'Audit')
    assert.match(await rows(page).first().innerText(), words)
  }
})

test.run()
