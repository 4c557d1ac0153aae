// The audit route's pages that need no session.
import { PAGE_HEADERS, pageFrame } from '@ptn/host'
import type { DeskParts } from '../desk/parts.ts'
import type { Reply } from './reply.ts'

export function pageReply(title: string, script: string, { folder, connection }: DeskParts): Reply {
  const { network, organization: home, gateways } = folder.settings
  const organization = connection.view?.members.namesOf(home)[0] ?? home
  const body = pageFrame(title, script, { network, home, organization, gateways: JSON.stringify(gateways) })
  return { status: 200, headers: { ...PAGE_HEADERS, 'cache-control': 'no-cache' }, body }
}
