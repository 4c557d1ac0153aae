import type { Connection } from '@ptn/client'
import { CONTROL_RESOURCE, type Content, KIND, type View } from '@ptn/core'
import type { Cards, Holder } from '../cards.ts'
import { type ControlLogs, checkControl } from '../control-logs.ts'
import type { ProviderFolder } from '../folder.ts'
import type { Keyring } from '../keyring.ts'
import type { Logbook } from '../logbook.ts'

import type { PostOffice } from './post-office.ts'

/** How long a step waits for the network when the next depends on it. */
export const FLUSH_TIMEOUT_MS = 5000

export interface DeskParts {
  folder: ProviderFolder
  connection: Connection
  keyring: Keyring
  logbook: Logbook
  cards: Cards
  control: ControlLogs
  post: PostOffice
}

export async function viewOf({ connection }: Pick<DeskParts, 'connection'>): Promise<View> {
  return connection.view ?? connection.syncView()
}

/** Writes to a card's control log, and lets this folder's workers know at once. */
export async function writeControl(
  { logbook, control, cards }: DeskParts,
  holder: Holder,
  content: Content,
): Promise<{ id: string }> {
  checkControl(content)
  const { id, body } = await logbook.write({
    channel: () => cards.current(holder),
    resource: CONTROL_RESOURCE,
    kind: KIND.control,
    content,
  })
  await control.keep((await cards.first(holder)).channel, body)
  return { id }
}
