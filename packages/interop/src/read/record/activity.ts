// What was done, how it ended, and why.
import { type Action, BREAK_GLASS, type ForeignEvent, type Outcome } from '@ptn/core'
import { isHl7Purpose } from '../../write/purposes.ts'
import { type AuditRecord, type Code, DICOM, hasCode, type Participant } from './record.ts'

/** The words in codes such as `search-type` and `ATC_DOC_READ`. The first that fits counts. */
const TELLING_CODES = Object.entries({
  transfer: 'disclose|disclosure|transmit',
  search: 'search|query',
  read: 'read|vread|history',
  create: 'create',
  update: 'update|patch',
  delete: 'delete|remove',
}).map(([action, words]) => ({
  action: action as Action,
  pattern: new RegExp(`(?:^|[_-])(?:${words})(?:$|[_-])`, 'i'),
}))

const CHANGES: Record<string, Action> = { C: 'create', U: 'update', D: 'delete' }
const TRANSFERS = [DICOM.export, DICOM.beginTransferring, DICOM.transferred]

export function actionOf({ types, action, hasQuery }: AuditRecord): Action {
  const told = TELLING_CODES.find(({ pattern }) => types.some(({ code }) => pattern.test(code ?? '')))
  if (told) return told.action
  const letter = /^(?:[CRUD]|create|read|update|delete)$/i.test(action ?? '') ? action?.[0]?.toUpperCase() : undefined
  const change = CHANGES[letter ?? '']
  if (change) return change
  if (TRANSFERS.some((code) => hasCode(types, code))) return 'transfer'
  if (hasCode(types, DICOM.query)) return 'search'
  if (letter === 'R') return 'read'
  return hasQuery ? 'search' : 'use'
}

const SUCCESS = /^(?:0|[23]\d\d|success|information|warning)$/i
const FAILURE = /^(?:4|8|12|[45]\d\d|error|fatal|failure)$/i
const DENIAL =
  /\b(?:denied|deny|forbidden|unauthori[sz]ed|not (?:authori[sz]ed|permitted|allowed)|(?<!connection )refused|40[13])\b/i

/** The standard codes say only how grave a failure was, so a refusal is known by its words, or as a security alert. */
export function outcomeOf({ outcome = '', outcomeText = '', types }: AuditRecord): Outcome {
  if (SUCCESS.test(outcome)) return 'success'
  if (DENIAL.test(outcome)) return 'refused'
  if (!FAILURE.test(outcome)) return 'unknown'
  return DENIAL.test(outcomeText) || hasCode(types, DICOM.securityAlert) ? 'refused' : 'failed'
}

const HL7_PURPOSES =
  /(?:^|[/:])(?:v3[-/])?(?:ActReason|2\.16\.840\.1\.113883\.(?:5\.8|1\.11\.20448))$|v3[-/]PurposeOfUse$/i

export interface Purposes extends Pick<ForeignEvent, 'purpose' | 'reason' | 'breakGlass'> {
  others: string[]
}

/** The event's own come first, then its agent's, then anybody's. Among them one of HL7's is preferred. */
export function purposesOf(record: AuditRecord, actor: Participant | undefined): Purposes {
  const stated = [record, actor, ...record.participants].flatMap((each) => each?.purposes ?? [])
  const codes = [...new Set(stated.flatMap((each) => spell(each) ?? []))]
  const purpose = codes.find(isHl7Purpose) ?? codes[0]
  return {
    purpose,
    others: codes.filter((code) => code !== purpose),
    reason: stated.find(({ code }) => !code)?.display,
    breakGlass: codes.includes(BREAK_GLASS) || hasCode(record.types, DICOM.emergencyOverride) || undefined,
  }
}

function spell({ system, code }: Code): string | undefined {
  if (!code) return undefined
  const capitals = code.toUpperCase()
  if (system) return HL7_PURPOSES.test(system) ? capitals : `${system}|${code}`
  return isHl7Purpose(capitals) ? capitals : code
}
