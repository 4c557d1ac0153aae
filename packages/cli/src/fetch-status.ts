import { fetchBytes, parseGatewayUrl } from '@ptn/client'
import { PtnError } from '@ptn/core'
import type { NodeStatus } from '@ptn/node/status'

const TIMEOUT_MS = 5000

export async function fetchStatus(gateway: string): Promise<NodeStatus> {
  const url = parseGatewayUrl(gateway)
  const body = await fetchBytes(url, '/v1/status', TIMEOUT_MS)
  try {
    const status: NodeStatus = JSON.parse(new TextDecoder().decode(body))
    if (typeof status.id === 'string' && Array.isArray(status.peers)) return status
  } catch {
    // Reported below.
  }
  throw new PtnError('malformed', `${url} does not answer like a gateway. Check the address.`)
}
