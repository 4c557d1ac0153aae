/** HL7's PurposeOfUse codes that have narrower ones. */
const NARROWER: Record<string, string> = {
  TREAT: 'CLINTRL COC ETREAT POPHLTH',
  ETREAT: 'BTG ERTREAT',
  HPAYMT: 'CLMATTCH COVAUTH COVERAGE REMITADV',
  COVERAGE: 'ELIGDTRM ELIGVER ENROLLM MILDCRG',
  HOPERAT:
    'CAREMGT DONAT FRAUD GOV HACCRED HCOMPL HDECD HDIRECT HDM HLEGAL HOUTCOMS HPRGRP HQUALIMP HSYSADMIN MEMADMIN MILCDM PATADMIN PATSFTY PERFMSR RECORDMGT SYSDEV TRAIN',
  HSYSADMIN: 'LABELING METAMGT',
  SYSDEV: 'HTEST',
  HRESCH: 'BIORCH CLINTRCH DSRCH POARCH TRANSRCH',
  CLINTRCH: 'CLINTRCHNPC CLINTRCHPC PRECLINTRCH',
  PATRQT: 'FAMRQT PWATRNY SUPNWK',
  PUBHLTH: 'DISASTER THREAT',
}

const BROADER = new Map(
  Object.entries(NARROWER).flatMap(([broad, codes]) => codes.split(' ').map((code) => [code, broad])),
)

export const BREAK_GLASS = 'BTG'

/** Whether a purpose is the allowed one, or a kind of it. Another system's code is only ever itself. */
export function fallsUnder(purpose: string, allowed: string): boolean {
  const broader = BROADER.get(purpose)
  return purpose === allowed || (broader !== undefined && fallsUnder(broader, allowed))
}
