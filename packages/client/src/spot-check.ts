import {
  covers,
  encodeEvidence,
  expected,
  type Finding,
  logKeyOf,
  type Pledge,
  PtnError,
  receipts,
  spotCheckNonce,
} from '@ptn/core'
import type { Connection } from './connection.ts'
import { PAGE_ENTRIES, PageReader, type Round } from './page.ts'
import { reportEvidence } from './report.ts'

/**
 * Reads a log as any reader would, and holds one node's answer against its receipt. Returns, and reports, what that
 * proves against the node: nothing if it serves the entry, and nothing if it does not answer.
 */
export async function spotCheck(
  connection: Connection,
  pledge: Pledge,
  token: Uint8Array,
): Promise<Finding | undefined> {
  const { view, deadlineMs, environment } = connection
  const receipt = view && (await receipts.open(pledge.receipt, view.members).catch(expected))
  if (!view || !receipt || receipt instanceof PtnError) return undefined
  const { node, kept } = receipt
  const position = kept.find(([index]) => index === pledge.index)?.[1]
  const replicas = view.replicasOf(logKeyOf(token))
  if (position === undefined || !replicas.includes(node)) return undefined

  const reader = new PageReader(connection, view)
  const readAfter = async (after: number): Promise<Round & { salt: Uint8Array }> => {
    const salt = environment.randomBytes(32)
    const nonce = spotCheckNonce(pledge.receipt, salt)
    const cursors = new Map((after === 0 ? replicas : [node]).map((replica) => [replica, after]))
    return {
      salt,
      ...(await reader.read({
        token,
        nonce,
        limit: PAGE_ENTRIES,
        deadlineMs,
        cursors,
        enough: (pages) => pages.has(node),
      })),
    }
  }

  let round = await readAfter(0)
  const firstPage = round.pages.get(node)
  if (firstPage && !covers(firstPage.answer, position)) round = await readAfter(position - 1)
  const answer = round.pages.get(node)?.answerBytes
  const evidence = answer
    ? encodeEvidence({ type: 'omission', answer, pledge, salt: round.salt })
    : round.forgeries.get(node)
  return evidence && reportEvidence(connection, evidence)
}
