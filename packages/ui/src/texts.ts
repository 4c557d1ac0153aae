// Every word that the button shows. `{name}` is a slot, so another language can order a sentence its own way.
import type { ProblemCode } from '@ptn/client'
import type { Action, Outcome } from '@ptn/core'
import type { Standing } from './standing.ts'

const english = {
  language: 'en',
  audit: 'Audit',
  title: 'Who used your data',
  everything: 'Everything about you',
  close: 'Close',
  checkAgain: 'Check again',
  showOlder: 'Show older entries',
  showItems: 'Show them all',
  technicalDetail: 'Technical detail',
  limits: 'Only logged uses appear here. The newest can take a while to arrive.',

  notices: {
    loading: { title: 'Checking…', text: 'Your browser is fetching the log and checking its signatures.' },
    noEntries: { title: 'No entries', text: 'Your log was found and checked. No use of this data is recorded in it.' },
    noLog: {
      title: 'No log known for you',
      text: 'The organizations that keep the logs have none for this account. If you know that your data was used, ask your provider about it.',
    },
    unchecked: {
      title: 'Could not check',
      text: 'Your log could not be read in full. This does not mean that nobody used your data. Try again in a few minutes.',
    },
    signedOut: { title: 'You are not signed in', text: 'Sign in to your own account, then check again.' },
    insecure: {
      title: 'This page is not secure',
      text: 'Your browser can open the log only on a secure page. Use an address that begins with https://, or tell whoever runs this site.',
    },
    oldBrowser: {
      title: 'This browser cannot open the log',
      text: 'It lacks the encryption that protects your log. Update it, or use another browser.',
    },
    failed: {
      title: 'Could not check',
      text: 'Something went wrong before your log could be read. This does not mean that nobody used your data. Check your connection and try again.',
    },
  },

  standings: {
    confirmed: 'Confirmed by {count} of {copies} organizations',
    warnings: 'Confirmed by {count} of {copies} organizations, with warnings',
    unreadable: 'An entry could not be opened',
    unconfirmed: 'Could not be confirmed',
    missing: 'An entry is missing',
  } satisfies Record<Standing, string>,
  checked:
    'Separate organizations keep copies of your log. Your browser asked them, and checked every signature itself.',
  trust: (count: number): string =>
    count >= 3
      ? 'Even if one of them lied, it could not hide an entry from you.'
      : 'The list is complete as long as all who confirmed it are honest.',
  incomplete: 'Any entry shown here is genuine, but there may be others.',
  confirmations: { all: 'Confirmed', some: 'Confirmed a part', none: 'Did not confirm' },
  problems: {
    unreachable: 'The organizations that keep your log could not be reached.',
    unconfirmed: 'Too few of the organizations that keep your log confirmed it.',
    missing: 'There is a gap in your log. If it is still there later, tell your provider.',
    rollback: 'An entry that this browser saw before is gone. Tell your provider.',
    unreadable: 'An entry could not be opened with your key. Tell your provider.',
    'needs-wallet': 'Some entries can be opened only with your wallet.',
    'key-replaced': 'A newer key was made for your entries. If that was not you, ask your provider why.',
    fork: 'An organization signed two versions of what happened. Both are shown.',
    'key-not-valid': 'An entry was signed with a key that was not valid at the time. It is shown.',
    forgery: 'One of the organizations sent a forged entry. Its answer was left out.',
    'bad-gateway': 'An answer was changed on its way to you. It was left out.',
  } satisfies Record<ProblemCode, string>,

  agent: '{name} at {organization}',
  agentWithRole: '{name}, {role} at {organization},',
  unnamed: 'Someone with the ID {id}',
  anonymous: 'Someone unidentified',
  items: (count: number): string => `${count} items`,
  actions: {
    read: { did: 'looked at {what}', do: 'look at {what}' },
    search: { did: 'searched {what}', do: 'search {what}' },
    create: { did: 'added {what}', do: 'add {what}' },
    update: { did: 'changed {what}', do: 'change {what}' },
    delete: { did: 'deleted {what}', do: 'delete {what}' },
    transfer: { did: 'passed on {what}', do: 'pass on {what}' },
    use: { did: 'used {what}', do: 'use {what}' },
  } satisfies Record<Action, { did: string; do: string }>,
  outcomes: {
    success: '{who} {did}.',
    refused: '{who} tried to {do}, and was refused.',
    failed: '{who} tried to {do}, but it failed.',
    unknown: '{who} tried to {do}. It is not known whether that worked.',
  } satisfies Record<Outcome, string>,
  erased: 'An entry from {organization} was erased, after the time for which it had to be kept.',
  erasureRequested: '{organization} logged your wish to have its entries about {what} erased, once that is allowed.',
  facts: {
    when: 'When',
    why: 'Why',
    what: 'What',
    sentTo: 'Sent to',
    meantFor: 'Meant for',
    from: 'From',
    note: 'Note',
    logged: 'Logged',
    erased: 'Erased',
    agreedBy: 'Agreed by',
  },
  notStated: 'Not stated',

  /** By HL7 PurposeOfUse code. */
  purposes: {
    TREAT: 'For your treatment',
    CLINTRL: 'For your care in a clinical trial',
    COC: 'To coordinate your care',
    ETREAT: 'For emergency treatment',
    BTG: 'In an emergency, overriding the usual limits',
    ERTREAT: 'For treatment in the emergency room',
    POPHLTH: 'To care for a group of people that includes you',

    PATRQT: 'At your own request',
    FAMRQT: 'At your family’s request',
    PWATRNY: 'At the request of your legal representative',
    SUPNWK: 'At the request of someone who supports you',

    HPAYMT: 'For billing and payment',
    CLMATTCH: 'To support an insurance claim',
    COVAUTH: 'To get your insurer’s approval for care',
    COVERAGE: 'For your insurance cover',
    ELIGDTRM: 'To decide whether you qualify for cover',
    ELIGVER: 'To check that you are covered',
    ENROLLM: 'To enroll you in an insurance plan or program',
    MILDCRG: 'For a discharge from military service',
    REMITADV: 'To explain a payment',

    HRESCH: 'For health research',
    BIORCH: 'For biomedical research',
    CLINTRCH: 'For research in a clinical trial',
    CLINTRCHNPC: 'For a clinical trial that does not include care',
    CLINTRCHPC: 'For a clinical trial that includes care',
    PRECLINTRCH: 'For research ahead of a clinical trial',
    DSRCH: 'For research into a particular disease',
    POARCH: 'For research into ancestry',
    TRANSRCH: 'For research that turns findings into treatments',

    PUBHLTH: 'For public health',
    DISASTER: 'To respond to a disaster',
    THREAT: 'To avert a threat to health or safety',

    HMARKT: 'For marketing',

    HOPERAT: 'To run the health service',
    CAREMGT: 'To plan and manage care',
    DONAT: 'For organ or tissue donation',
    FRAUD: 'To detect or prevent fraud',
    GOV: 'For a government task',
    HACCRED: 'For an inspection of the organization’s standards',
    HCOMPL: 'To check that rules are being followed',
    HDECD: 'To handle matters after a death',
    HDIRECT: 'For the directory of patients',
    HDM: 'To organize how care is delivered',
    HLEGAL: 'For a legal matter',
    HOUTCOMS: 'To measure the results of care',
    HPRGRP: 'To report on a health program',
    HQUALIMP: 'To improve the quality of care',
    HSYSADMIN: 'To maintain the computer systems',
    LABELING: 'To mark how sensitive the data is',
    METAMGT: 'To maintain the information that describes your data',
    MEMADMIN: 'To manage your membership',
    MILCDM: 'For a military command',
    PATADMIN: 'For patient paperwork',
    PATSFTY: 'For patient safety',
    PERFMSR: 'To measure how well the service performs',
    RECORDMGT: 'To manage records',
    SYSDEV: 'To develop computer systems',
    HTEST: 'To test computer systems',
    TRAIN: 'For training',
  } as Record<string, string>,
}

export type Texts = typeof english

export const texts: Texts = english
