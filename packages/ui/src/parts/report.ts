import { type AuditFormat, formatAudit } from '@ptn/interop/write'
import { h, setChildren } from '../dom.ts'
import { download } from '../download.ts'
import { language, spoken } from '../language.ts'
import type { ReportContext } from '../screen.ts'
import { REPORT_TABLE } from '../texts/report.ts'
import { attempt, button, select } from '../views/controls.ts'

type Other = keyof typeof REPORT_TABLE.formats

const FILES: Record<AuditFormat, [name: string, extension: string, type: string]> = {
  html: ['audit-report', 'html', 'text/html'],
  hipaa: ['disclosures', 'html', 'text/html'],
  csv: ['audit', 'csv', 'text/csv'],
  fhir: ['audit-fhir', 'json', 'application/json'],
  ndjson: ['audit', 'ndjson', 'application/x-ndjson'],
  turtle: ['audit', 'ttl', 'text/turtle'],
  jsonld: ['audit', 'jsonld', 'application/ld+json'],
}

const words = spoken(REPORT_TABLE)

export function saveReport(context: ReportContext): Promise<void> {
  return save(context, 'html')
}

export function toggleFormats(context: ReportContext, control: HTMLElement): void {
  const { place, alert } = context
  const isOpening = place.childElementCount === 0
  control.ariaExpanded = String(isOpening)
  setChildren(place)
  if (!isOpening) return
  const { formats, unprotected } = words()
  const hint = h('small', { 'aria-live': 'polite' })
  const explain = (format: Other): void => setChildren(hint, formats[format].hint, ' ', unprotected)
  const names = Object.entries(formats).map(([format, { name }]): [Other, string] => [format as Other, name])
  const choice = select(names, 'csv', explain)
  const saver = button(words().download, (self) => attempt(self, alert, () => save(context, choice.value as Other)), {
    class: 'primary',
  })
  explain('csv')
  const field = h('label', { class: 'field' }, words().format, choice)
  setChildren(place, h('div', { class: 'stack' }, h('div', { class: 'another' }, field, saver), hint))
  choice.focus()
  place.scrollIntoView({ block: 'nearest' })
}

async function save({ whole, resource, label }: ReportContext, format: AuditFormat): Promise<void> {
  const audit = await whole()
  const [name, extension, type] = FILES[format]
  // Some browsers name a zone that they do not know themselves.
  const { timeZone: zone } = new Intl.DateTimeFormat().resolvedOptions()
  const timeZone = zone === 'Etc/Unknown' ? undefined : zone
  const text = formatAudit(audit, format, { language, timeZone, resource: resource && label, bom: true })
  download(audit.complete ? name : `${name}-incomplete`, extension, text, type)
}
