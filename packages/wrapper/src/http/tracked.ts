import type { Intentions } from '@ptn/client/httpa'
import type { PtnError } from '@ptn/core'
import type { Access } from '../access.ts'
import type { FolderProvider } from '../folder-provider.ts'
import type { Member } from '../transfer/envoy.ts'
import type { TrackerOptions, TrackOptions } from './options.ts'
import type { Exchange, Incoming } from './tracker.ts'

/** What all of a request's entries have in common. */
export type Common = Omit<Access, 'resource'>

/** What is known of one tracked request. It fills in as the request goes on. */
export interface Tracked<Context extends unknown[]> extends Readonly<Exchange<Context>> {
  readonly provider: FolderProvider
  readonly tracker: TrackerOptions<Context>
  readonly route: TrackOptions<Context>
  readonly incoming: Incoming
  /** The check of a member's signature, if the request has one. */
  readonly recognition: Promise<Member | PtnError> | undefined
  intentions: Intentions
  member: Member | undefined
  /** Set at the release, or when a consent is asked about. */
  common: Common | undefined
  acknowledged: true | undefined
}
