// A notice file, from the disk to a signature.
import { admit, ask, type Instrument, type Mandate } from '@ptn/consent'
import { type NoticeDraft, readNotice } from '@ptn/consent/notice-file'
import { type Membership, PtnError } from '@ptn/core'
import { decodeText, parseJson, readBounded } from '@ptn/host'
import { toNotice } from '@ptn/wrapper'
import { hintAtPurposes } from '../../purpose-hint.ts'
import { firstThatServes } from './agent-file.ts'
import { expectFuture, expectMembers } from './desk.ts'

const MAX_BYTES = 1024 * 1024

export async function readNoticeFile(path: string): Promise<NoticeDraft> {
  const text = decodeText(await readBounded(path, MAX_BYTES), path)
  const notice = readNotice(parseJson(text, path), path)
  expectDistinctNames(text, path)
  for (const { label, terms } of notice.offers) expectFuture(terms.expires, `In ${path}, "${label}"`)
  hintAtPurposes(notice.offers.flatMap(({ terms }) => terms.purposes ?? []))
  return notice
}

/** JSON.parse keeps the last of two attributes of one name, and drops the other without a word. */
function expectDistinctNames(json: string, path: string): void {
  const objects: Set<string>[] = []
  for (const { 0: token, 1: quoted = '', 2: colon, index } of json.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === '{') objects.push(new Set())
    if (token === '}') objects.pop()
    if (!colon) continue
    const name: string = JSON.parse(quoted)
    if (objects.at(-1)?.has(name)) {
      const line = json.slice(0, index).split('\n').length
      throw new PtnError('invalid-input', `${path} is not valid: ${name} is given again at line ${line}.`)
    }
    objects.at(-1)?.add(name)
  }
}

export function recipientsOf({ offers }: NoticeDraft): string[] {
  return offers.flatMap(({ terms }) => terms.to)
}

export interface Asking {
  notice: NoticeDraft
  home: string
  subject: string
  members: Membership
  outside?: boolean | undefined
}

/** Tried here as the subject's provider will try it, whose refusal would come late or not at all. */
export function signNotice(
  mandates: readonly Mandate[],
  { notice, home, subject, members, outside }: Asking,
): Instrument[] {
  if (!outside) expectMembers(recipientsOf(notice), members)
  const body = { ...toNotice(notice, members), home, subject }
  // An agent who works for two organizations asks in the name of the one that gets the data.
  const fitting = mandates.filter(({ root }) => body.offers.some(({ terms }) => terms.to.includes(root)))
  return firstThatServes([...new Set([...fitting, ...mandates])], (mandate) => {
    const instruments = ask(mandate, body)
    admit({ home, members, filed: [], claims: [] }, { subject, instruments, now: new Date().toISOString() })
    return instruments
  })
}
