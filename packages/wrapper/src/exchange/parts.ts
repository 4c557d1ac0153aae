import type { Ledger } from '@ptn/consent/exchange'
import type { FolderProvider } from '../folder-provider.ts'
import type { Follower } from './follower.ts'
import type { Peers } from './peers.ts'
import type { Store } from './store.ts'

/** What each of an organization's roles in one exchange works with. */
export interface ExchangeParts {
  self: string
  provider: FolderProvider
  store: Store
  follower: Follower
  ledger: Ledger
  peers: Peers
  stop: AbortSignal
}

export function now(): string {
  return new Date().toISOString()
}
