// `ptn audit --follow`: the history, and then each new record once, until it is stopped.
import { AuditFeed, type News, type Wallet } from '@ptn/client'
import { type AuditAccess, sleep, systemEnvironment } from '@ptn/core'
import { ndjsonLines } from '@ptn/interop/write'
import { stopSignal } from '../lifetime.ts'
import { EXIT, tell } from '../output.ts'

export async function follow(
  cards: AuditAccess | Wallet,
  resource: string | undefined,
  everyMs: number,
): Promise<void> {
  const signal = stopSignal()
  const feed = new AuditFeed(cards, resource)
  let told = ''
  process.exitCode = EXIT.unconfirmed
  while (!signal.aborted) {
    const news = await nextOrExit(feed, signal)
    process.exitCode = news.complete ? EXIT.done : EXIT.unconfirmed
    // A slow reader holds up the next pass, and a signal never cuts a line short.
    await new Promise((resolve) => process.stdout.write(ndjsonLines(news), resolve))
    const standing = standingOf(news)
    if (standing !== told) tell(standing)
    told = standing
    await sleep(systemEnvironment, everyMs, signal)
  }
}

/** Reading changes nothing, so there is no need to wait for a gateway that is slow to answer. */
function nextOrExit(feed: AuditFeed, signal: AbortSignal): Promise<News> {
  const exit = (): void => process.exit()
  signal.addEventListener('abort', exit)
  return feed.next().finally(() => signal.removeEventListener('abort', exit))
}

function standingOf({ complete, known, problems }: News): string {
  const messages = [...new Set(problems.map(({ message }) => message))].slice(0, 3)
  if (!complete) return ['ptn: The audit could not be confirmed. Still trying.', ...messages].join(' ')
  return [known ? 'Up to date.' : 'No log is known for this subject yet.', ...messages].join(' ')
}
