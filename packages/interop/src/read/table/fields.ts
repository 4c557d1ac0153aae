// What the columns of a log are usually called.

/**
 * For each field, its other names, best first. Names that are as good as each other share a line, and a table that has
 * two of those needs `--map`. A column goes to the first field that wants it.
 */
const OTHER_NAMES = {
  // All on one line, since two ways to number patients must never be mixed up.
  subject: [
    'subject, subject id, patient id, patient identifier, patient number, patient no, patient nr, patient ref, ' +
      'patient reference, pat id, pt id, mrn, patient mrn, medical record number, medical record no, nhs number, ' +
      'nhs no, hospital number, data subject id',
    'patient, data subject',
  ],
  time: [
    'timestamp, date time, date and time, event time, event timestamp, event date time, access time, ' +
      'access timestamp, access date time, audit time, audit timestamp, log time, time of access, time of day',
    'recorded, recorded at, occurred, occurred at, accessed at, accessed on, logged at, when, instant, ts',
    'created at, created, created on',
  ],
  date: ['event date, access date, audit date, log date, date of access, date accessed, disclosure date', 'day'],
  time_zone: ['tz, utc offset'],
  agent: [
    'agent id, user id, actor id, staff id, employee id, practitioner id, clinician id, user identifier',
    'login, login id, login name, user login',
    'user, actor, accessed by, performed by, viewed by, who',
    'user name',
    'staff, staff member, employee, practitioner, clinician, operator, user email',
  ],
  agent_name: [
    'user full name, user display name, actor name, staff name, employee name, practitioner name, clinician name',
    'user name',
  ],
  role: ['agent role, user role, actor role, staff role', 'job title, position, user type'],
  resource: [
    'resource id, resource uri, resource url',
    'uri, url, path',
    'object, object id, document id',
    'record, document',
  ],
  label: ['resource label, resource name, document name, document title', 'resource type, document type, record type'],
  action: ['action type, action code, event action', 'operation, access type', 'activity', 'event type', 'event'],
  purpose: ['purpose of use, purpose code, access purpose, purpose of access, purpose of event, pou'],
  reason: ['access reason, reason for access, justification'],
  outcome: ['event outcome', 'result, success'],
  break_glass: ['break the glass, btg, emergency access'],
  note: ['notes', 'comment, comments', 'remark, remarks', 'details, detail', 'description'],
  recipient: ['disclosed to, sent to', 'destination'],
  source: ['source ip, client ip, ip address, ip', 'workstation, workstation id'],
  id: ['event id, audit id, audit event id, log id'],
} as const

export type Field = keyof typeof OTHER_NAMES

export const FIELDS = Object.keys(OTHER_NAMES) as Field[]

/** Without case, spaces or punctuation: `Patient_ID` is `patient id`, and `Patient #` is `patient no`. */
export function keyOf(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace('#', 'no')
    .replace(/[^\p{L}\p{N}]/gu, '')
}

/** The keys of each field's names, in groups from best to worst. */
export const KEYS = Object.fromEntries(
  FIELDS.map((field) => {
    const lines = field === 'subject' ? OTHER_NAMES[field] : [field, ...OTHER_NAMES[field]]
    return [field, lines.map((line) => line.split(', ').map(keyOf))]
  }),
) as Record<Field, string[][]>
