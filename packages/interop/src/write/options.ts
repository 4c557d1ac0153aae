import { PtnError } from '@ptn/core'

export interface FormatOptions {
  /** Whose audit it is, for the head of a page. By default, the ids in its entries. */
  subject?: string | undefined
  /** If the audit is of one resource only: its URI or its name. A page then says so. */
  resource?: string | undefined
  /** For `html`. `en` by default. */
  language?: 'en' | 'de' | undefined
  /** For `html` and `hipaa`: an IANA name. `UTC` by default. */
  timeZone?: string | undefined
  /** For `hipaa`: the day on which the six years end, such as `2026-01-31`. Today by default. */
  requestedOn?: string | undefined
  /** For `csv`: begin with a byte-order mark, which Excel needs in order to read UTF-8, and which scripts trip over. */
  bom?: boolean | undefined
}

export function checkOptions({ language, timeZone, requestedOn }: FormatOptions): void {
  if (language !== undefined && language !== 'en' && language !== 'de')
    throw new PtnError('invalid-input', 'The language must be en or de.')
  if (requestedOn !== undefined && new Date(requestedOn).toJSON()?.slice(0, 10) !== requestedOn)
    throw new PtnError('invalid-input', 'The day of the request must be a date like 2026-01-31.')
  try {
    if (timeZone !== undefined) new Intl.DateTimeFormat('en', { timeZone })
  } catch {
    throw new PtnError('invalid-input', 'The time zone must be an IANA name, such as America/Chicago or UTC.')
  }
}
