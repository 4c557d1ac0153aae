// Other systems' words for actions, outcomes and purposes.
import { type Action, fallsUnder, type Outcome } from '@ptn/core'

const ACTIONS = byWord<Action>({
  read: 'r view viewed open opened access accessed display displayed get retrieve retrieved vread print printed',
  search: 'searched query queried find lookup list',
  create: 'c created add added insert inserted new',
  update: 'u updated edit edited modify modified change changed amend amended write put patch',
  delete: 'd deleted remove removed erase erased purge purged',
  transfer:
    'transferred export exported download downloaded send sent share shared disclose disclosed disclosure ' +
    'release released transmit transmitted fax faxed',
  use: 'e used execute executed',
})

// Numbers are left out: 0 is a success in ATNA, and a failure in a column of flags.
const OUTCOMES = byWord<Outcome>({
  success: 'successful succeeded ok allowed granted permitted true yes',
  refused: 'denied deny rejected blocked forbidden unauthorized unauthorised',
  failed: 'fail failure error false no',
  unknown: 'undetermined',
})

const FLAGS = byWord({ true: 't yes y 1 x', false: 'f no n 0' })

/** Every PurposeOfUse code of HL7 is one of these, or a kind of one. */
const BROADEST_PURPOSES = ['TREAT', 'HPAYMT', 'HOPERAT', 'HRESCH', 'PATRQT', 'PUBHLTH', 'HMARKT']

export function actionCalled(word: string): Action | undefined {
  return ACTIONS.get(word.toLowerCase())
}

export function outcomeCalled(word: string): Outcome | undefined {
  return OUTCOMES.get(word.toLowerCase())
}

export function flagCalled(word: string): boolean | undefined {
  const flag = FLAGS.get(word.toLowerCase())
  return flag && flag === 'true'
}

/** Another system's code stays as it is. */
export function purposeCalled(word: string): string {
  const code = word.toUpperCase()
  return code !== word && BROADEST_PURPOSES.some((broad) => fallsUnder(code, broad)) ? code : word
}

function byWord<T extends string>(synonyms: Record<T, string>): Map<string, T> {
  return new Map(
    (Object.keys(synonyms) as T[]).flatMap((ours) => [ours, ...synonyms[ours].split(' ')].map((word) => [word, ours])),
  )
}
