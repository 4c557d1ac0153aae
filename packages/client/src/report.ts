import { expected, type Finding, judge, PtnError } from '@ptn/core'
import type { Connection } from './connection.ts'

/** Judges evidence and, if it holds, hands it to the network. A failure to deliver it is left to the next contact. */
export async function reportEvidence(connection: Connection, evidence: Uint8Array): Promise<Finding | undefined> {
  const { view } = connection
  const finding = view && (await judge(evidence, view.network, view.charters).catch(expected))
  if (!view || !finding || finding instanceof PtnError) return undefined
  if (finding.fault === 'lost') {
    // Never "done", so that the accused's own gateway is not the only one to hear of it.
    await connection.failOver((gateway) => connection.call(gateway, 'loss', evidence).then(() => false))
  } else {
    // From here on our view differs from any gateway's that lacks the evidence, and each request passes it on.
    await connection.learn({ charters: [...view.charters], evidence: [evidence] }).catch(expected)
    await connection.syncView().catch(expected)
  }
  return finding
}
