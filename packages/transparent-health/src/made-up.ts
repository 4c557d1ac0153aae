import { GENERAL, INSURANCE, MY_HEALTH, PHARMACY, STAR } from './organizations.ts'
import type { Item, Organization, Patient, User } from './people.ts'

export const DOCTOR: User = { id: 'Practitioner/dee', name: 'Dr. Dana Dee', role: 'doctor', worksAt: GENERAL }
export const SPECIALIST: User = {
  id: 'Practitioner/steven',
  name: 'Dr. Steven Special',
  role: 'specialist',
  worksAt: STAR,
}
export const PHARMACIST: User = {
  id: 'Practitioner/priscilla',
  name: 'Priscilla Park',
  role: 'pharmacist',
  worksAt: PHARMACY,
}
export const INSURER: User = { id: 'Agent/ira', name: 'Ira Ingram', role: 'insurer', worksAt: INSURANCE }

export const STAFF: readonly User[] = [DOCTOR, SPECIALIST, PHARMACIST, INSURER]

export const RESEARCHER: User = { id: 'Agent/rosa', name: 'Rosa Reyes', role: 'researcher', worksAt: STAR }
export const VOLUNTEER: User = { id: 'Agent/vera', name: 'Vera Volunteer', role: 'volunteer', worksAt: STAR }

export const OFFICERS: readonly User[] = [
  { id: 'Officer/olivia', name: 'Olivia Okafor', role: 'privacy officer', worksAt: GENERAL },
  { id: 'Officer/sam', name: 'Sam Sato', role: 'privacy officer', worksAt: STAR },
  { id: 'Officer/carla', name: 'Carla Conti', role: 'privacy officer', worksAt: PHARMACY },
  { id: 'Officer/mats', name: 'Mats Meyer', role: 'privacy officer', worksAt: INSURANCE },
  { id: 'Officer/hana', name: 'Hana Horvat', role: 'privacy officer', worksAt: MY_HEALTH },
]

export const PETER: Patient = {
  id: 'peter',
  name: 'Peter Patient',
  birthDate: '1968-04-12',
  items: [
    { section: 'conditions', id: '1', label: 'Asthma', date: '1979-09', status: 'active' },
    { section: 'conditions', id: '2', label: 'High blood pressure', date: '2016-02-23', status: 'active' },
    { section: 'conditions', id: '3', label: 'Panic attacks', date: '2021-11-04', status: 'remission' },
    { section: 'medications', id: '1', label: 'Salbutamol inhaler', date: '2019-05-14', status: 'active' },
    { section: 'medications', id: '2', label: 'Sertraline 50 mg', date: '2021-11-18', status: 'active' },
    { section: 'allergies', id: '1', label: 'Penicillin', date: '1985', status: 'active' },
  ],
}

const MARIA: Patient = {
  id: 'maria',
  name: 'María Quintero',
  birthDate: '1991-08-30',
  items: [
    { section: 'conditions', id: '1', label: 'Type 1 diabetes', date: '2003-06-17', status: 'active' },
    { section: 'conditions', id: '2', label: 'Migraine', date: '2018-01-09', status: 'active' },
    { section: 'medications', id: '1', label: 'Insulin glargine', date: '2012-03-02', status: 'active' },
  ],
}

const AMADOU: Patient = {
  id: 'amadou',
  name: 'Amadou Lindqvist',
  birthDate: '1954-12-02',
  items: [
    { section: 'conditions', id: '1', label: 'Atrial fibrillation', date: '2020-10-21', status: 'active' },
    { section: 'medications', id: '1', label: 'Apixaban 5 mg', date: '2020-10-22', status: 'active' },
    { section: 'allergies', id: '1', label: 'Latex', date: '1998', status: 'active' },
  ],
}

export const LEO: Patient = {
  id: 'leo',
  name: 'Leo Larsen',
  birthDate: '2017-05-06',
  items: [
    { section: 'conditions', id: '1', label: 'Eczema', date: '2019-02', status: 'active' },
    { section: 'allergies', id: '1', label: 'Peanuts', date: '2020', status: 'active' },
  ],
}

/** With the items that the general hospital keeps. */
export const MADE_UP_PATIENTS: readonly Patient[] = [PETER, MARIA, AMADOU, LEO]

/** Of those who have opted in to research at the health app. */
export const HOME_MEASUREMENTS: ReadonlyMap<Patient, object> = new Map([
  [PETER, { age: 58, systolic: 138, steps: 4200 }],
  [MARIA, { age: 35, systolic: 117, steps: 9800 }],
  [AMADOU, { age: 71, systolic: 146, steps: 3100 }],
])

const PETER_ELSEWHERE = new Map<Organization, Item[]>([
  [STAR, [{ section: 'results', id: '1', label: 'Lung function test', date: '2024-03-11', status: 'final' }]],
  [PHARMACY, [{ section: 'dispensed', id: '1', label: 'Flu vaccine', date: '2024-10-07' }]],
  [INSURANCE, [{ section: 'bills', id: '1', label: 'Visit to the lung clinic', date: '2024-03-25', status: 'paid' }]],
  [MY_HEALTH, [{ section: 'measurements', id: '1', label: 'Blood pressure 138/86', date: '2025-01-19' }]],
])

/** The patient as this organization first knows them. */
export function asKnownTo(organization: Organization, patient: Patient): Patient {
  if (organization === GENERAL) return patient
  return { ...patient, items: (patient === PETER && PETER_ELSEWHERE.get(organization)) || [] }
}
