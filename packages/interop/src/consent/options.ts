import type { Membership } from '@ptn/core'
import type { ReadOptions } from '../read/reading.ts'

/** Each is a flag of `ptn consent import`, which is how messages name it. */
export interface ConsentOptions extends Pick<ReadOptions, 'encoding' | 'timeZone' | 'mapSubject'> {
  /** What a root provision without a type means. */
  root?: 'permit' | 'deny' | undefined
  /** An actor's reference, identifier or display, and the organization or the agent's id that it stands for. */
  mapActor?: readonly (readonly [from: string, to: string])[] | undefined
}

/** What one resource is read with. */
export interface Context extends ConsentOptions {
  members: Membership
  /** The id of the provider that imports. */
  home: string
  contained: ReadonlyMap<string, unknown>
  /** Tells the user of something that was decided for them. */
  note(sentence: string): void
}
