// Receipts against Kantara's schema, and HL7's Consent examples against their own narratives, on a real network.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv-draft-04'
import * as assert from 'uvu/assert'
import { HOME, openHospital, PHARMACY, STAR, toXml, variedConsents } from './support.ts'

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))

async function withHospital(check) {
  const hospital = await openHospital()
  return check(hospital).finally(hospital.close)
}

export const checkKantara = (folder) =>
  withHospital(async ({ provider, receipt }) => {
    const schema = readJson(folder, 'schema-no-comments.json')
    const validate = new Ajv({ strict: false }).compile(schema)
    const ids = await variedConsents(provider, 'Patient/7')
    const receipts = await Promise.all(ids.map((id) => receipt('Patient/7', id, 'kantara')))
    await provider.consent.revoke({ subject: 'Patient/7', id: ids[0] })
    receipts.push(await receipt('Patient/7', ids[0], 'kantara'))
    for (const each of receipts) assert.ok(validate(each), JSON.stringify(validate.errors))

    const faults = [
      ...schema.required.map((name) => (broken) => delete broken[name]),
      (broken) => delete broken.services[0].purposes[0].thirdPartyName,
      (broken) => delete broken.piiControllers[0].phone,
      (broken) => Object.assign(broken, { consentTimestamp: '2025-03-04' }),
    ]
    for (const plant of faults) {
      const broken = structuredClone(receipts[0])
      plant(broken)
      assert.not.ok(validate(broken), `The schema lets this through: ${plant}`)
    }
    return `${receipts.length} valid, ${faults.length} planted faults found`
  })

const [NURSE, RELATIVE] = [{ id: 'Practitioner/f204' }, { id: 'Patient/example' }]
const MEDICATION = { fields: ['MedicationRequest'], at: '2016-06-23T17:15:00+10:00' }

/**
 * `root` is what the narrative says of a root provision that has no type. Without it, such an example must be refused.
 * A denial is tried against a consent to everything, so that nothing but the denial can be why a use is refused.
 */
const EXAMPLES = {
  basic: {
    root: 'permit',
    permits: [{ at: '2015-06-01' }],
    refuses: [{ at: '2016-01-02' }, { at: '2015-06-01', to: STAR }],
  },
  Emergency: { root: 'permit', isDenial: true, permits: [{ purpose: 'ETREAT' }], refuses: [{}, { purpose: 'HRESCH' }] },
  Out: { root: 'deny', isDenial: true, permits: [], refuses: [{}, { to: STAR }] },
  grantor: {
    root: 'permit',
    permits: [{ agent: RELATIVE, purpose: 'PATRQT' }],
    refuses: [
      { agent: RELATIVE, purpose: 'PATRQT', action: 'update' },
      { agent: NURSE, purpose: 'PATRQT' },
    ],
  },
  notAuthor: { root: 'deny', isDenial: true, permits: [], refuses: [{ to: STAR }, { to: PHARMACY }] },
  notOrg: {
    f001: STAR,
    isDenial: true,
    permits: [{}, { to: PHARMACY }],
    refuses: [{ to: STAR }, { to: STAR, action: 'update' }],
  },
  notThem: {
    root: 'deny',
    isDenial: true,
    permits: [{ agent: { id: 'Practitioner/f001' } }],
    refuses: [{ agent: NURSE }, { agent: NURSE, action: 'update' }, { agent: NURSE, to: STAR }],
  },
  smartonfhir: {
    permits: [MEDICATION],
    refuses: [{ fields: ['Condition'] }, { action: 'update' }, { at: '2016-06-23T17:33:00+10:00' }].map((more) => ({
      ...MEDICATION,
      ...more,
    })),
  },
  notThis: { root: 'deny', unsupported: 'provision.data' },
  notTime: { root: 'deny', unsupported: 'provision.period' },
  pkb: { root: 'permit', unsupported: 'provision.securityLabel' },
  signature: { root: 'permit', unsupported: 'provision.provision[0].code' },
}

async function checkExample({ provider, take, may }, resource, example, [format, write]) {
  const { root, f001 = HOME, isDenial, permits, refuses, unsupported } = example
  const subject = `${resource.id}-${format}`
  const content = write({ ...resource, text: undefined })
  const options = { mapSubject: [[resource.patient.reference, subject]], mapActor: [['Organization/f001', f001]] }
  const taken = async (more) => (await take(content, { ...options, ...more }))[0]
  if (unsupported) {
    assert.is((await taken()).result, 'refused', subject)
    return assert.is((await taken({ root })).element, `Consent.${unsupported}`, subject)
  }
  const expectAll = async (uses, isPermitted) => {
    for (const use of uses) assert.is(await may(subject, use), isPermitted, `${subject}: ${JSON.stringify(use)}`)
  }
  if (root) assert.is((await taken()).element, 'Consent.provision.type', subject)
  if (isDenial) await provider.consent.grant({ subject, to: [HOME, STAR, PHARMACY], ttlSeconds: 0 })
  if (isDenial) await expectAll(refuses, true)
  else await expectAll(permits, false)
  assert.equal([(await taken({ root })).result, (await taken({ root })).result], ['imported', 'duplicate'], subject)
  await expectAll(permits, true)
  await expectAll(refuses, false)
}

export const checkConsentExamples = (folder) =>
  withHospital(async (hospital) => {
    const names = readdirSync(folder).flatMap((file) => /^Consent-consent-example-(.+)\.json$/.exec(file)?.[1] ?? [])
    assert.equal(names.sort(), Object.keys(EXAMPLES).sort())
    for (const name of names) {
      const resource = readJson(folder, `Consent-consent-example-${name}.json`)
      for (const form of Object.entries({ json: JSON.stringify, xml: toXml }))
        await checkExample(hospital, resource, EXAMPLES[name], form)
    }
    const refused = names.filter((name) => EXAMPLES[name].unsupported).length
    return `${names.length - refused} evaluated, ${refused} refused`
  })
