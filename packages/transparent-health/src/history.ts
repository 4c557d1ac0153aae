// What has happened to Peter before the demo's first visitor. These are the requests that its forms make.
import { DOCTOR, INSURER, PETER, PHARMACIST, SPECIALIST } from './made-up.ts'
import { GENERAL, INSURANCE, MY_HEALTH, PHARMACY, STAR } from './organizations.ts'
import { recordPath, staffPath, subjectOf, type User, userOf } from './people.ts'

type Step = [who: User, path: string, form: Record<string, string>]

const RECORD = recordPath(GENERAL, PETER)
const PANIC_ATTACKS = `${RECORD}/conditions/3`
const SERTRALINE = `${RECORD}/medications/2`

const STEPS: Step[] = [
  // First, since a use is held against the restrictions in force at its time.
  [userOf(PETER), `${RECORD}/sensitive`, { item: PANIC_ATTACKS, sensitive: 'yes' }],
  [userOf(PETER), `${RECORD}/sensitive`, { item: SERTRALINE, sensitive: 'yes' }],
  [DOCTOR, staffPath(GENERAL, PETER), { purpose: 'TREAT', from: MY_HEALTH.name }],
  [PHARMACIST, staffPath(PHARMACY, PETER), { purpose: 'TREAT', from: GENERAL.name }],
  [SPECIALIST, `${staffPath(STAR, PETER)}/emergency`, { reason: 'Brought in by ambulance, unable to speak.' }],
  [DOCTOR, `${staffPath(GENERAL, PETER)}/referral`, {}],
  [SPECIALIST, staffPath(STAR, PETER), { purpose: 'TREAT', from: GENERAL.name }],
  [INSURER, staffPath(INSURANCE, PETER), { purpose: 'HPAYMT', from: STAR.name }],
  [INSURER, `${INSURANCE.path}/staff/consents`, { patient: subjectOf(PETER), purpose: 'HPAYMT' }],
  [
    PHARMACIST,
    `${staffPath(PHARMACY, PETER)}/disclosure`,
    { item: SERTRALINE, recipient: 'Brightside Marketing', purpose: 'HMARKT' },
  ],
]

export async function makeHistory(url: string): Promise<void> {
  for (const [{ id }, path, form] of STEPS) {
    const { headers } = await post(`${url}/sign-in`, { user: id })
    await post(url + path, form, headers.get('set-cookie')?.split(';')[0])
  }
}

async function post(url: string, form: Record<string, string>, cookie = ''): Promise<Response> {
  const response = await fetch(url, {
    method: 'POST',
    body: new URLSearchParams(form),
    headers: { cookie },
    redirect: 'manual',
  })
  await response.arrayBuffer()
  if (response.status >= 400)
    throw new Error(`The demo's history could not be made: ${url} answered ${response.status}.`)
  return response
}
