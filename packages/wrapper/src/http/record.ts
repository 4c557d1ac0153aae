// Writes a request's entries, and words the reply for when that fails.
import { HEADER } from '@ptn/client/httpa'
import { hasCode, PtnError } from '@ptn/core'
import type { Use } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Page } from '../logbook.ts'
import { spellTerms } from '../terms.ts'
import { PARCEL_HEADER } from '../transfer/messages.ts'
import { prepareTransfer } from '../transfer/prepare.ts'
import { termsOn } from './handshake.ts'
import { isDisclosure } from './meanings.ts'
import { type Release, type Reply, textReply } from './reply.ts'
import { shortened } from './shorten.ts'
import type { Tracked } from './tracked.ts'

const NOT_RECORDED = 'This access could not be recorded, so the data was not sent.'

/** Writes the entries, and returns the headers that go with them. */
export async function record<Context extends unknown[]>(
  tracked: Tracked<Context>,
  uses: readonly Use[],
  isSuccess: boolean,
): Promise<Release['headers']> {
  const { provider, member } = tracked
  const headers: Release['headers'] = isSuccess
    ? { [HEADER.restrictions]: spellTerms(await termsOn(tracked, uses)) }
    : {}
  const delivered = uses.filter(({ event }) => event.action === 'transfer' && event.outcome === 'success')
  if (member && delivered.length > 0) {
    try {
      headers[PARCEL_HEADER] = await prepareTransfer(provider, member, delivered)
    } catch (error) {
      for (const { event } of uses) Object.assign(event, { outcome: 'failed', transfer: undefined })
      await write(tracked, uses)
      throw error
    }
  }
  await write(tracked, uses)
  return headers
}

/** Resolves once the entries are on disk. Only break-glass gets past a disk that has failed. */
export async function write<Context extends unknown[]>(tracked: Tracked<Context>, uses: readonly Use[]): Promise<void> {
  const { provider } = tracked
  const pages = uses.map((use) => pageOf(tracked, use))
  const results = await Promise.allSettled(pages.map((page) => provider.logbook.write(page)))
  const failures = results.flatMap((result, n) =>
    result.status === 'rejected' ? [{ page: pages[n] as Page, error: result.reason }] : [],
  )
  if (!failures[0]) return
  const fatal = failures.find(({ error }) => !tracked.intentions.breakGlass || !hasCode(error, 'disk-failed'))
  if (fatal) throw fatal.error
  for (const { page } of failures) provider.logbook.writeLater(page)
  const sentence =
    'A break-glass access went through while the disk had failed. Its entry is in memory only, until the disk is back.'
  provider.report(new PtnError('unlogged-access', sentence, { cause: failures[0].error }))
}

function pageOf<Context extends unknown[]>({ provider, member }: Tracked<Context>, use: Use): Page {
  const { authorship, logbook } = provider
  const page = authorship.pageOf(use, use.event.transfer && member?.organization)
  return isDisclosure(use.event.action) || logbook.fits(page.content) ? page : authorship.pageOf(shortened(use))
}

/** Tells the app why, and returns what the caller gets in place of the response. */
export function withhold(provider: FolderProvider, error: unknown): Reply {
  // An app's own error may quote its data.
  const problem =
    error instanceof PtnError
      ? error
      : new PtnError('internal', "One of a tracked route's functions threw.", { cause: error })
  provider.report(new PtnError(problem.code, `A response was withheld. ${problem.message}`, { cause: problem.cause }))
  return ['disk-failed', 'closed', 'in-use'].includes(problem.code) ? tryLater() : textReply(500, NOT_RECORDED)
}

export function tryLater(): Reply {
  return textReply(503, NOT_RECORDED, { 'retry-after': '5' })
}
