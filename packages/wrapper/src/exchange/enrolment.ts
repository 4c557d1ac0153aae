import type { Proof, Revocation, Standing } from '@ptn/consent'
import type { DeskParts } from '../desk/parts.ts'

/** Called at the subject's provider for each consent that is new or has ended, before its status log is told `news`. */
export async function shareStanding(
  _parts: DeskParts,
  _subject: string,
  _standing: Standing,
  _news: readonly (Proof | Revocation)[],
): Promise<void> {}
