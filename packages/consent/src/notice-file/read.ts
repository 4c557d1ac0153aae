// From a notice file to a notice. What can be enforced becomes terms, and the rest is declared.
import { PtnError, parse } from '@ptn/core'
import { touches } from '../fields.ts'
import type { FieldInfo, Notice } from '../instruments.ts'
import { DEFAULT_TTL_SECONDS } from '../limits.ts'
import type { Declarations, Offer } from '../terms.ts'
import { type NoticeFile, noticeFileSchema, type Process, RECORDED } from './schema.ts'

/** It is addressed to nobody yet, and names organizations as the file does. */
export type NoticeDraft = Omit<Notice, 'type' | 'home' | 'subject' | 'under'>

type Refuse = (fault: string) => never

/** Takes a notice file's parsed JSON. An attribute that it does not know is an error. `what` begins its messages. */
export function readNotice(json: unknown, what: string = 'The notice'): NoticeDraft {
  const file = parse(noticeFileSchema, json, what, 'invalid-input')
  const refuse: Refuse = (fault) => {
    throw new PtnError('invalid-input', `${what} is not valid: ${fault}.`)
  }
  const offers = file.hasProcess.map((process, n) =>
    offerOf({ ...file.overlays?.defaults, ...stated(process) }, (fault) => refuse(`hasProcess.${n}.${fault}`)),
  )
  return stated({
    title: file.title,
    text: file.description,
    language: file.language,
    policyUrl: file.hasPolicy,
    jurisdiction: file.hasJurisdiction,
    replaces: file.replaces,
    fields: fieldsOf(file, offers, refuse),
    offers,
  })
}

function stated<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined)) as T
}

function offerOf(process: Process, refuse: Refuse): Offer {
  // Left out, each of these would allow anything, which is for the author to say.
  const needed = <Name extends keyof Process>(name: Name): NonNullable<Process[Name]> =>
    process[name] ?? refuse(`${name} is missing, here and in overlays.defaults`)
  const { expires, lastsSeconds } = needed('hasDuration')
  const fields = needed('hasPersonalData')
  const stray = process.apart?.flat().find((field) => !touches(field, fields))
  if (stray) refuse(`apart names ${JSON.stringify(stray)}, which is not in hasPersonalData`)
  const declares = Object.entries(process).filter(([name]) => name in RECORDED)
  return stated({
    label: process.title,
    required: process.hasNecessity === 'Required' || undefined,
    lastsSeconds,
    terms: stated({
      to: needed('hasRecipient'),
      purposes: needed('hasPurpose'),
      fields,
      dataset: process.dataset,
      apart: process.apart,
      expires,
      keepSeconds: process.StorageDuration,
      countries: process.StorageLocation,
      noShare: process.noShare || undefined,
      ...process.hasFrequency,
      ttlSeconds: process.validityTTL ?? DEFAULT_TTL_SECONDS,
      authority: process.hasAuthority,
    }),
    declares: declares.length > 0 ? (Object.fromEntries(declares) as Declarations) : undefined,
  })
}

function fieldsOf({ overlays = {} }: NoticeFile, offers: readonly Offer[], refuse: Refuse): FieldInfo[] | undefined {
  const { sensitive, fields: described = [] } = overlays
  if (!sensitive && described.length === 0) return undefined
  const asked = offers.flatMap(({ terms }) => terms.fields ?? [])
  const names = described.map(({ name }) => name)
  // A misspelt name would leave the field that was meant unmarked.
  const stray = [...(sensitive ?? []), ...names].find((name) => !touches(name, asked))
  if (stray) refuse(`an overlay names the field ${JSON.stringify(stray)}, which no process asks for`)
  const repeated = names.find((name, n) => names.indexOf(name) < n)
  if (repeated) refuse(`overlays.fields has ${JSON.stringify(repeated)} twice`)
  return [...new Set([...asked, ...(sensitive ?? []), ...names])].map((name) =>
    stated({
      name,
      ...described.find((each) => each.name === name),
      sensitive: sensitive && touches(name, sensitive),
    }),
  )
}
