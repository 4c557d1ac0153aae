// The flags that say how another system's log is to be read.
import type { ReadOptions } from '@ptn/interop/read'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { filled, repeated } from './options.ts'

type Name = keyof ReadOptions

function columns(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  // A comma parts two pairs only before another `field=`, since a column's name may hold one.
  const pairs = text.split(/,(?=\s*\w+\s*=)/).map((pair) => /^\s*(\w+)\s*=\s*(.*?)\s*$/s.exec(pair))
  if (pairs.includes(null)) throw new InvalidArgumentError('It must be field=column, such as subject="Case No".')
  return { ...earlier, ...Object.fromEntries(pairs.map((pair) => [pair?.[1]?.toLowerCase(), pair?.[2]])) }
}

function prefixes(text: string, earlier: [string, string][] = []): [string, string][] {
  // The last, since a system's URL may hold one.
  const at = text.lastIndexOf('=')
  if (at < 0) throw new InvalidArgumentError('It must be from=to, such as "urn:oid:1.2.3|=Patient/".')
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]]
}

const FLAGS: Record<Name, () => Option> = {
  format: () =>
    new Option('--format <format>', 'if it is not to be detected').choices([
      'fhir-json',
      'fhir-xml',
      'atna',
      'csv',
      'xlsx',
    ]),
  encoding: () => new Option('--encoding <name>', 'if it is not to be detected, such as iso-8859-2').argParser(filled),
  timeZone: () =>
    new Option('--time-zone <zone>', 'for times without one: UTC, Europe/Zurich or +01:00').argParser(filled),
  repeatedHour: () =>
    new Option('--repeated-hour <which>', 'what a local time means when clocks go back').choices(['earlier', 'later']),
  dateOrder: () => new Option('--date-order <order>', 'what 01/02/03 means').choices(['dmy', 'mdy', 'ymd']),
  map: () => new Option('--map <field=column>', "a table's column for a field; may be repeated").argParser(columns),
  sheet: () => new Option('--sheet <name>', "a workbook's sheet").argParser(filled),
  patientPath: () =>
    new Option('--patient-path <path>', 'a further place in an AuditEvent that names the patient').argParser(repeated),
  mapSubject: () =>
    new Option('--map-subject <from=to>', "replaces the start of subjects, to make them this provider's own").argParser(
      prefixes,
    ),
}

const ALL = Object.keys(FLAGS) as Name[]

export function withReadFlags(command: Command, names: readonly Name[] = ALL): Command {
  for (const name of names) command.addOption(FLAGS[name]())
  return command
}

export function readOptionsOf(flags: ReadOptions): ReadOptions {
  return Object.fromEntries(ALL.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]])))
}
