import type { Snapshot } from '../../engine/snapshot.js'
import { Done } from '../../values/loading/loading.js'
import { Some } from '../../values/maybe/maybe.js'
import { ageNow } from '../store/age.js'
import type { Entry } from '../store/entry.js'
import { NO_LAYERS } from '../store/layers.js'
import { isEqual } from '../../engine/share.js'

/**
 * Applies one reader's `initial` option. If the input changes and `initial` does not, that value
 * still belongs to the old input, so it is not stored for the new one.
 */
export class Seed {
  /** The option, as it was at the last commit. */
  #committed: unknown
  /** Kept, so that looking twice gives the same objects. */
  #preview: Pick<Snapshot, 'state' | 'previous'> | undefined

  /** What a render shows for an entry with this snapshot, before the commit stores `initial`. */
  preview(snapshot: Snapshot, initial: unknown): Snapshot {
    if (!this.#seeds(snapshot, initial)) return snapshot
    if (!this.#preview || !Object.is(this.#preview.state.val, initial)) {
      this.#preview = { state: Done(initial), previous: Some(initial) }
    }
    return { ...snapshot, ...this.#preview }
  }

  /** @param arrival The reader's new entry, if this commit moves it to one. */
  commit(initial: unknown, arrival: Entry | undefined): void {
    const seeds = arrival && this.#seeds(arrival.snapshot, initial)
    this.#committed = initial
    if (!seeds) return
    const age = ageNow({ stale: false })
    arrival.apply({ type: 'store', cause: 'initial', value: initial, age, included: NO_LAYERS })
  }

  #seeds({ state, done }: Snapshot, initial: unknown) {
    if (initial === undefined || done || !state.isPending()) return false
    return !isEqual(this.#committed, initial)
  }
}
