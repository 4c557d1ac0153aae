// `--patient-path`: a small part of FHIRPath.
import { getOrCreate, PtnError, RecentMap } from '@ptn/core'
import { all, asText, fromBase64, isSame, text } from '../record/fields.ts'
import { extensionsOf, valueIn } from './values.ts'

type Step = (nodes: unknown[]) => unknown[]

const QUOTED = `'[^']*'|"[^"]*"|[^'"()]+`
const STEP = new RegExp(
  `(?:extension\\((?<url>${QUOTED})\\)|where\\((?<field>[\\w.]+) *= *(?<value>${QUOTED})\\)|(?<name>[a-z]\\w*))` +
    '(?:\\[(?<index>\\d+)\\])?(?:\\.(?!$)|$)',
  'giy',
)

const parsed = new RecentMap<string, Step[]>(64)

/** Throws if it is no path. */
export function stepsOf(path: string): Step[] {
  return getOrCreate(parsed, path, () => {
    const rest = path.trim().replace(/^AuditEvent\./i, '')
    const matches = [...rest.matchAll(STEP)]
    if (!rest || matches.map(([step]) => step).join('') !== rest)
      throw new PtnError(
        'invalid-input',
        `--patient-path cannot read "${path}". Write names with dots between, extension('URL') or where(name='text').`,
      )
    return matches.flatMap(({ groups = {} }) => {
      const pick: Step = (nodes) => nodes.slice(Number(groups.index), Number(groups.index) + 1)
      return groups.index ? [stepOf(groups), pick] : [stepOf(groups)]
    })
  })
}

/** References, identifiers and strings. An extension or a detail stands for its value. */
export function valuesAt(event: unknown, path: string): unknown[] {
  return follow(event, stepsOf(path)).map((node) => {
    if (text(node, 'value') !== undefined) return node
    return fromBase64(text(node, 'valueBase64Binary')) ?? valueIn(node) ?? node
  })
}

function follow(start: unknown, steps: readonly Step[]): unknown[] {
  return steps.reduce<unknown[]>((nodes, step) => step(nodes), [start])
}

function stepOf({ url, field, value = '', name = '' }: Record<string, string | undefined>): Step {
  if (url) return (nodes) => nodes.flatMap((node) => extensionsOf(node, unquoted(url)))
  if (field) {
    const steps = stepsOf(field)
    return (nodes) => nodes.filter((node) => follow(node, steps).some((each) => isSame(asText(each), unquoted(value))))
  }
  if (isSame(name, 'valueBase64Binary')) return (nodes) => nodes.flatMap((node) => fromBase64(text(node, name)) ?? [])
  // An identifier's value would lose its system.
  if (isSame(name, 'value')) return (nodes) => nodes.filter((node) => valueIn(node) !== undefined)
  return (nodes) => nodes.flatMap((node) => all(node, name))
}

function unquoted(argument: string): string {
  return argument.trim().replace(/^(['"])(.*)\1$/s, '$2')
}
