// An event about several patients becomes an entry for each, and none of them may learn of another from it.
import { subjectsIn } from '../subject-ids.ts'
import type { AuditRecord, Code, Participant } from './record.ts'

const WITHHELD = 'withheld'
const URL_WITH_PATH = /^(https?:\/\/[^/?#]+)[/?#].*|^\/.*/is
const STAFF_REFERENCE = /\/(?:Practitioner|PractitionerRole|Organization|Device)\/[\w.-]+$/

/** Without its data, its free text, and every participant's trace of a patient. */
export function withoutPatientDetails(record: AuditRecord): AuditRecord {
  const ids = new Set(record.patients.flatMap((each) => ('subject' in each ? [each.subject, each.alias] : [])))
  const isSubject = (id = ''): boolean => subjectsIn(id).some((subject) => ids.has(subject))
  const screen = (each: Participant): Participant => {
    const purposes = coded(each.purposes)
    if (each.isPatient || isSubject(each.id))
      return { ...each, id: WITHHELD, name: undefined, address: undefined, onBehalfOf: undefined, purposes }
    const [id, name, address] = [each.id, each.name, each.address].map(withoutPath)
    return { ...each, id, name, address, onBehalfOf: screenPrincipal(each.onBehalfOf), purposes }
  }
  const screenPrincipal = (principal: Participant['onBehalfOf']): Participant['onBehalfOf'] =>
    principal && STAFF_REFERENCE.test(`/${principal.id}`) ? principal : undefined
  return {
    ...record,
    from: isSubject(record.from) ? undefined : withoutPath(record.from),
    types: coded(record.types),
    outcomeText: undefined,
    purposes: coded(record.purposes),
    participants: record.participants.map(screen),
    data: [],
  }
}

function coded(codes: readonly Code[]): Code[] {
  return codes.filter(({ code }) => code)
}

/** Systems go by the URL that was called, and that may hold a patient's id or the query. */
function withoutPath(text: string | undefined): string | undefined {
  if (text === undefined || (STAFF_REFERENCE.test(text) && !text.includes('?'))) return text
  return text.replace(URL_WITH_PATH, (_, origin) => origin ?? WITHHELD)
}
