import { type Letter, type Message, messageSchema, PtnError, parse, sealMail, toHex } from '@ptn/core'
import type { Opened } from './card-reader.ts'
import type { Visit } from './visit.ts'

export interface Draft {
  entry: string
  kind: 'question' | 'flag'
  text: string
}

/** A message as a provider's audit route takes it: for the subject's own record, and sealed for its recipient. */
export interface Posting {
  message: Message
  /** The organization's id. */
  to: string
  letter: string
}

export async function postingFor(
  { connection, found, opened }: Visit & { opened: Opened },
  draft: Draft,
): Promise<Posting> {
  const { environment, view } = connection
  const { content, entry, salt } = opened
  if (content.type !== 'access' || !found.home || !view)
    throw new PtnError('not-found', 'Only a use can be questioned.')
  const stamp = { type: 'message', id: toHex(environment.randomBytes(16)), time: new Date().toISOString() }
  const message = parse<Message>(messageSchema, { ...draft, ...stamp }, 'The message', 'invalid-input')
  const card = { ...found.home, salt: toHex(salt), claims: found.claims.at(-1)?.keys ?? [] }
  const letter: Letter = {
    message,
    card,
    subject: content.subject,
    resource: content.origin?.resource ?? content.resource,
  }
  const to = view.members.organization(entry.header.writer)
  return { message, to: to.id, letter: toHex(await sealMail(to, letter, environment.randomBytes(32))) }
}
