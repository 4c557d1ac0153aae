// What the public audit files hold.
import type { Action } from '../packages/core/src/index.ts'

export interface Expectation {
  counts: { files: number; events: number; entries: number; noPatient: number; otherResources: number }
  samples: Record<string, [subjects: string, agent: string, time: string, action: Action]>
}

const EXAMPLE = 'Patient/example'
const BY_CX = 'urn:oid:2.16.840.1.113883.4.2|e3cdfc81a0d24bd'
const BALP = 'Patient/ex-patient'
const BALP_TIME = '2020-04-29T09:49:00.000Z'
const SWISS = 'urn:oid:2.16.756.5.30.1.127.3.10.3|761337610469261945'
const MPI = 'urn:oid:2.16.840.1.113883.3.37.4.1.1.2.1.1'
const PKLN = 'urn:oid:2.16.840.1.113883.3.37.4.1.1.2.511.1'

const IN_R4_AND_R5: Expectation['samples'] = {
  'AuditEvent-example-rest.json': [EXAMPLE, '95', '2013-06-20T23:42:24.000Z', 'read'],
  'AuditEvent-example-disclosure.json': [EXAMPLE, 'SomeIdiot@nowhere', '2013-09-22T00:08:00.000Z', 'transfer'],
  'AuditEvent-example-media.json': [BY_CX, '95', '2015-08-27T23:42:24.000Z', 'transfer'],
  'AuditEvent-example-pixQuery.json': [BY_CX, '95', '2015-08-26T23:42:24.000Z', 'search'],
}

export const SETS: Record<string, Expectation> = {
  // No patient: a start, a login, a logout, an error and a search. The other resources are Consents.
  'fhir-r4-examples': {
    counts: { files: 21, events: 4, entries: 4, noPatient: 5, otherResources: 12 },
    samples: IN_R4_AND_R5,
  },
  'fhir-r5-examples': {
    counts: { files: 13, events: 8, entries: 8, noPatient: 5, otherResources: 0 },
    samples: {
      ...IN_R4_AND_R5,
      'AuditEvent-example-advanced-create.json': [EXAMPLE, 'Betty Jones', BALP_TIME, 'create'],
      'AuditEvent-example-breakglass-start.json': [EXAMPLE, 'Practitioner/f001', '2013-09-22T00:08:00.000Z', 'use'],
    },
  },
  // No patient: five that say so in their names, and five about SAML.
  'ihe-balp': {
    counts: { files: 46, events: 36, entries: 36, noPatient: 10, otherResources: 0 },
    samples: {
      'AuditEvent-ex-auditBasicReadNoUser.json': [BALP, 'myMachine.example.org', BALP_TIME, 'read'],
      'AuditEvent-ex-auditBasicCreateNoUser.json': [BALP, 'myMachine.example.org', BALP_TIME, 'create'],
      'AuditEvent-ex-auditBasicDeleteNoUser.json': [BALP, 'myMachine.example.org', BALP_TIME, 'delete'],
      'AuditEvent-ex-auditBasicPatch.json': [BALP, 'John Smith', BALP_TIME, 'update'],
      'AuditEvent-ex-auditBasicQueryPost.json': [BALP, 'John Smith', BALP_TIME, 'search'],
      'AuditEvent-ex-auditPrivacyDisclosure-source.json': [BALP, BALP, BALP_TIME, 'transfer'],
    },
  },
  'swiss-atc': {
    counts: { files: 7, events: 7, entries: 7, noPatient: 0, otherResources: 0 },
    samples: {
      'atc-doc-read-ass-hpc.json': [SWISS, 'urn:oid:2.51.1.3|7601003336382', '2020-10-20T12:29:00.000Z', 'read'],
      'atc-doc-search.json': [SWISS, 'urn:oid:2.51.1.3|7601000050717', '2022-10-10T18:49:00.000Z', 'search'],
      'atc-pol-create-rep.json': [SWISS, 'Jakob Wieder-Gesund', '2020-10-09T07:48:00.000Z', 'create'],
      'atc-hpd-group-entry-notify.json': [SWISS, 'unknown', '2022-10-10T10:05:00.000Z', 'create'],
    },
  },
  // Six messages name one patient, and the others 2, 4, 4 and 6. No patient: a start and two queries.
  atna: {
    counts: { files: 13, events: 10, entries: 22, noPatient: 3, otherResources: 0 },
    samples: {
      'atna-record-1.xml': ['ptid12345', 'smitty@readingroom.hospital.org', '2001-12-17T09:30:47.000Z', 'create'],
      'pdq.xml': [
        `${MPI}|24 ${PKLN}|78246 ${MPI}|27 ${PKLN}|78106`,
        'MESA_DEPARTMENT|MESA_PD_CONSUMER',
        '2020-03-19T12:16:37.320Z',
        'search',
      ],
      'pixfeedmerge.xml': [
        'urn:oid:2.16.840.1.113883.3.72.5.9.1|MW-10001',
        'NIST|NIST_SENDER',
        '2019-03-19T13:48:59.399Z',
        'delete',
      ],
      'pixm.xml': [
        'urn:oid:1.3.6.1.4.1.21367.13.20.3000|IHEBLUE-2340',
        '/app-gateway/fhir/Patient/$ihe-pix',
        '2020-03-19T14:33:48.493Z',
        'search',
      ],
    },
  },
}
