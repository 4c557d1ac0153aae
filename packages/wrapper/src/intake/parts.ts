import type { FolderProvider } from '../folder-provider.ts'
import type { Doorkeeper } from './doorkeeper.ts'
import type { IntakeLimits } from './limits.ts'
import type { Tally } from './tally.ts'

/** What the two feeds and the search share. */
export interface IntakeParts {
  provider: FolderProvider
  doorkeeper: Doorkeeper
  tally: Tally
  limits: IntakeLimits
}
