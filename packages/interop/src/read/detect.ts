// What a file is, by what it holds. Its name says little: many an "xls" is text, and many a "log" is XML.
import { PtnError } from '@ptn/core'
import type { Format, ReadOptions } from './reading.ts'
import { hasHeader } from './table/csv.ts'

type TextFormat = Exclude<Format, 'xlsx'>

const SAVE_AS = 'Save it as .xlsx or CSV.'
const EXPORT_AS = 'Export the log as CSV, xlsx, FHIR or ATNA.'

const BINARY_FORMATS: [offset: number, signature: string, refusal: string][] = [
  [0, '\xd0\xcf\x11\xe0', 'This is an old .xls workbook, or has a password. Save it as .xlsx or CSV, without one.'],
  [0, '%PDF-', `This is a PDF. ${EXPORT_AS}`],
  [0, '{\\rtf', `This is an RTF document. ${EXPORT_AS}`],
  [0, 'SQLite format 3\0', `This is an SQLite database. ${EXPORT_AS}`],
  [0, 'PAR1\x15', `This is a Parquet file. ${EXPORT_AS}`],
  [0, 'ElfFile\0', `This is a Windows event log. ${EXPORT_AS}`],
  [0, '\x1f\x8b', 'This file is gzipped twice. Unpack it first.'],
  [0, '7z\xbc\xaf', 'This is a 7z archive. Unpack it first.'],
  [0, 'Rar!\x1a', 'This is a RAR archive. Unpack it first.'],
  [0, '\xfd7zXZ', 'This file is packed with xz. Unpack it first.'],
  [0, '\x28\xb5\x2f\xfd', 'This file is packed with zstd. Unpack it first.'],
  [4, '1AY&SY', 'This file is packed with bzip2. Unpack it first.'],
  [257, 'ustar\0', 'This is a tar archive. Unpack it first.'],
  [257, 'ustar  \0', 'This is a tar archive. Unpack it first.'],
]

const JSON_START = /^(?:\{\s*["}/]|\[\s*[{[\]/])/
const SYSLOG_START = /^(?:\d+ )?<\d{1,3}>/
const XML_START = /^<(?:[?!]|[\w:.-]+[\s/>])/
const AUDIT_MESSAGE = /<(?:[\w.-]+:)?AuditMessage[\s>]/i
const FHIR_XML = /<(?:[\w.-]+:)?(?:AuditEvent|Bundle)[\s>]|["']http:\/\/hl7\.org\/fhir["']/i
const SAMPLE_CHARACTERS = 4096

/** Whether it may be an xlsx workbook. Other kinds of zip file are told apart once they are open. */
export function isZip(head: Buffer): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(head.toString('latin1', 0, 4))
}

export function refuseKnownBinary(head: Buffer): void {
  for (const [offset, signature, refusal] of BINARY_FORMATS)
    if (head.toString('latin1', offset, offset + signature.length) === signature) refuse(refusal)
}

export function detectFormat(head: string, options: ReadOptions): TextFormat {
  const text = head.trimStart()
  if (text === '') refuse('The file is empty.')
  if (isBinary(text.slice(0, SAMPLE_CHARACTERS)))
    refuse(`This is not text. ${EXPORT_AS} If it is text, set --encoding.`)
  if (JSON_START.test(text)) return 'fhir-json'
  if (SYSLOG_START.test(text)) return 'atna'
  // Before the rest, since a table's title may start with "<", and its cells may hold whole messages.
  if (hasHeader(head, options)) return 'csv'
  const [atna, fhir] = [text.search(AUDIT_MESSAGE), text.search(FHIR_XML)]
  if (fhir >= 0 && (atna < 0 || fhir < atna)) return 'fhir-xml'
  if (atna >= 0) return 'atna'
  if (XML_START.test(text)) refuseMarkup(text)
  // The reader of tables says what a header lacks.
  return text.includes('"resourceType"') ? 'fhir-json' : 'csv'
}

function isBinary(sample: string): boolean {
  return sample.replace(/\P{Cc}|\s/gu, '').length > sample.length / 20
}

function refuseMarkup(text: string): never {
  if (/<(?:!doctype html|html|table)[\s>]/i.test(text)) refuse(`This is a web page. If it holds a table: ${SAVE_AS}`)
  if (/urn:schemas-microsoft-com:office|urn:oasis:names:tc:opendocument/.test(text))
    refuse(`This is a spreadsheet in XML. ${SAVE_AS}`)
  return refuse('This XML starts with no FHIR AuditEvent and no ATNA AuditMessage. If they come later, set --format.')
}

function refuse(message: string): never {
  throw new PtnError('invalid-input', message)
}
