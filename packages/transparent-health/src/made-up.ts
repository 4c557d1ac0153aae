import type { Patient, User } from './people.ts'

export const STAFF: readonly User[] = [{ id: 'Practitioner/dee', name: 'Dr. Dana Dee', role: 'doctor' }]

export const MADE_UP_PATIENTS: readonly Patient[] = [
  {
    id: 'peter',
    name: 'Peter Patient',
    birthDate: '1968-04-12',
    items: [
      { section: 'conditions', id: '1', label: 'Asthma', date: '1979-09', status: 'active' },
      { section: 'conditions', id: '2', label: 'High blood pressure', date: '2016-02-23', status: 'active' },
      { section: 'conditions', id: '3', label: 'Panic attacks', date: '2021-11-04', status: 'remission' },
      { section: 'medications', id: '1', label: 'Salbutamol inhaler', date: '2019-05-14', status: 'active' },
      { section: 'medications', id: '2', label: 'Sertraline 50 mg', date: '2021-11-18', status: 'stopped' },
      { section: 'allergies', id: '1', label: 'Penicillin', date: '1985', status: 'active' },
    ],
  },
  {
    id: 'maria',
    name: 'María Quintero',
    birthDate: '1991-08-30',
    items: [
      { section: 'conditions', id: '1', label: 'Type 1 diabetes', date: '2003-06-17', status: 'active' },
      { section: 'conditions', id: '2', label: 'Migraine', date: '2018-01-09', status: 'active' },
      { section: 'medications', id: '1', label: 'Insulin glargine', date: '2012-03-02', status: 'active' },
    ],
  },
  {
    id: 'amadou',
    name: 'Amadou Lindqvist',
    birthDate: '1954-12-02',
    items: [
      { section: 'conditions', id: '1', label: 'Atrial fibrillation', date: '2020-10-21', status: 'active' },
      { section: 'medications', id: '1', label: 'Apixaban 5 mg', date: '2020-10-22', status: 'active' },
      { section: 'allergies', id: '1', label: 'Latex', date: '1998', status: 'active' },
    ],
  },
]
