// Faults to plant in the real source, one at a time, to show that the simulation finds them.
import { registerHooks } from 'node:module'

/** By name: the file, the text that is there, and the text to put in its place. */
export const BUGS = {
  'unsynced-writes': ['node/src/store/store.ts', '{ sync: true }', '{ sync: false }'],
  'one-receipt-is-enough': ['client/src/put.ts', 'keepers.size >= this.view.charter.quorum', 'keepers.size >= 1'],
  'always-caught-up': ['node/src/replica/standing.ts', '!this.#awaited.has(region)', 'true'],
  'no-fence': ['node/src/replica/replica.ts', 'standing.mayAcknowledge(bucket)', 'true'],
  'one-epoch-for-ever': [
    'node/src/store/timeline.ts',
    'this.#environment.randomBytes(EPOCH_BYTES)',
    'new Uint8Array(EPOCH_BYTES)',
  ],
  'delete-before-custody': ['node/src/upkeep/handover.ts', 'canMove(bucket) ? replicasOf(bucket) : []', '[]'],
  'any-page-convicts': ['core/src/evidence.ts', '!covers(answer, position)', 'false'],
  'marks-do-not-spread': ['node/src/upkeep/reconciler.ts', '(erased && !here[n].erased)', 'false'],
  'no-retention-floor': ['node/src/upkeep/eraser.ts', 'standing.view.charter.retention.floorSeconds', '0'],
}

/** Call before the source is imported. */
export function plant(name) {
  const [file, sound, faulty] = BUGS[name]
  registerHooks({
    load(url, context, nextLoad) {
      const loaded = nextLoad(url, context)
      if (!url.endsWith(`/packages/${file}`)) return loaded
      const parts = String(loaded.source).split(sound)
      if (parts.length !== 2) throw new Error(`${file} must hold "${sound}" exactly once.`)
      return { ...loaded, source: parts.join(faulty) }
    },
  })
}
